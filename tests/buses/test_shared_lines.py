# SPDX-License-Identifier: GPL-2.0-only
"""Two panels on one SPI bus with the same D/C line, reset line, or both."""

import contextlib
import time

import harness
from faultcase import SETTLE, FaultCase, threads
from panelcase import DRAINED


class SharedLines(FaultCase):
    @contextlib.contextmanager
    def two(self, tied, chips=("st7565r", "upd16686"), always_on=True):
        options = {"always_on": always_on, "wire_time": True}
        with (self.lit(chips[0], **options) as first,
              self.lit(chips[1], share=first.board, tied=tied,
                       **options) as second):
            time.sleep(2 * SETTLE[chips[0]])
            yield first, second

    @harness.needs(cpus=2)
    def test_both_draw_at_once_with_one_dc(self):
        def drawing(panel):
            def run():
                for seed in range(6):
                    self.draw(panel, panel.noise(seed))
                    self.assert_shows(panel, panel.image)

            return run

        with self.two(["dc"]) as panels, threads(*map(drawing, panels)):
            pass

    def test_restarting_one_does_not_disturb_the_other(self):
        with self.two(["dc", "reset"]) as panels:
            for one, other in panels, panels[::-1]:
                self.assert_well(other)
                other.board.reset_counters()
                one.set("reinit", 1)
                self.switch_off(one)
                one.card.commit(active=True)
                self.assert_well(one)
                self.assertEqual(other.board.counters().disturbances, 0)
            for panel in panels:
                self.switch_off(panel)
            for panel in panels:
                panel.card.commit(active=True)
            for panel in panels:
                self.assert_well(panel)

    def test_a_chip_that_gets_its_power_restarts_both(self):
        """It needs a pulse. Until then the shared line feeds it."""
        with self.two(["reset"], ("st7565r", "st7565r"), False) as panels:
            one, other = panels
            for panel in panels:
                panel.board.allow("^unpowered: lines")
            self.switch_off(one)
            self.assert_well(other)
            one.card.commit(active=True)
            time.sleep(DRAINED)
            for panel in panels:
                self.assert_well(panel)

    def test_the_line_outlasts_the_panel_that_took_it(self):
        with self.two(["dc", "reset"]) as (first, second):
            first.board.unbind()
            second.set("reinit", 1)
            self.draw(second, second.noise(3))
            self.assert_well(second)
