# SPDX-License-Identifier: GPL-2.0-only
"""Every dot-matrix chip on every bus: frames arrive pixel for pixel."""

import sim
from faultcase import said_by_driver
from panelcase import PanelCase
from simchips import DOT_MATRIX


class Matrix(PanelCase):
    def check(self, chip, bus, **options):
        with self.panel(chip, bus, **options) as panel:
            image = panel.noise()
            fb = panel.card.show(image)
            self.assert_shows(panel, image)

            image.paste(panel.noise(1, (9, 11)), (21, 13))
            fb.draw(image)
            panel.card.commit(fb)
            self.assert_shows(panel, image)
            self.assertEqual(panel.board.counters().garbage, 0)
            self.assertEqual(said_by_driver(panel.board), [])


def _add(chip, bus):
    name = f"test_{chip}_{bus}".replace("-", "_")
    setattr(Matrix, name, lambda self: self.check(chip, bus))


for _chip in DOT_MATRIX:
    for _bus in sim.CHIPS[_chip].buses:
        _add(_chip, _bus)
