# SPDX-License-Identifier: GPL-2.0-only
"""A module's overlay drives the glass as the module's own software does.

The expected values are the bytes that such software sends, and owe nothing to
dts/modules/modules.txt. Documentation/st7565.rst names it.
"""

from typing import NamedTuple

from PIL import Image, ImageChops

from faultcase import said_by_driver
from panelcase import PanelCase
from simchips import CHIPS, DOT_MATRIX
from simpresets import OVERLAYS, board_options, names

A0, A1, A2, A3, C0, C8 = 0xa0, 0xa1, 0xa2, 0xa3, 0xc0, 0xc8
BIAS = {65: {A2: 9, A3: 7}, 33: {A2: 6, A3: 5}}  # by duty (ST7565R p.43)


class Module(NamedTuple):
    chips: str  # the models that it may be
    size: tuple[int, int]
    seg: int
    com: int
    column: int  # the first that is written
    bias: int
    ratio: int
    volume: int
    volts: float
    negative: bool = False

    @property
    def duty(self):
        return self.size[1] + 1  # inferred, for 32 rows


R, UC, EITHER = "st7565r", "uc1701x", "st7565r st7565p"
MINI = Module("st7567a", (128, 64), A0, C8, 0, A2, 3, 63, 9.45)
MODULES = {
    "gfx-hat": Module("st7567a", (128, 64), A0, C8, 0, A3, 3, 58, 9.2),
    "ea-dogm128": Module(R, (128, 64), A1, C0, 0, A2, 7, 22, 10.2),
    "ea-dogl128": Module(R, (128, 64), A1, C0, 0, A2, 7, 16, 9.7),
    "ea-dogm132": Module(R, (132, 32), A1, C0, 0, A2, 3, 31, 7.6),
    "ea-dogs102": Module(UC, (102, 64), A1, C0, 0, A2, 7, 16, 9.7),
    "nhd-c12832": Module(EITHER, (128, 32), A0, C8, 0, A2, 1, 32, 5.9),
    "nhd-c12864": Module(EITHER, (128, 64), A0, C8, 0, A2, 6, 17, 9.0),
    "mini12864": Module(R, (128, 64), A0, C8, 0, A2, 3, 40, 8.1),
    "fysetc-mini12864": MINI,
    "btt-mini12864": MINI,
    "mks-mini12864-v3": MINI._replace(negative=True),
    "jlx12864g": Module(UC, (128, 64), A0, C8, 0, A2, 3, 40, 8.1),
    "erc12864": Module(EITHER, (128, 64), A0, C8, 0, A2, 7, 5, 8.8),
    "gmg12864": Module(R, (128, 64), A0, C8, 0, A2, 7, 17, 9.8),
    "gm12864-59n": Module("st7567s", (128, 64), A0, C8, 0, A2, 5, 32, 9.3),
    # These chips have no ratio, and give their bias as it is.
    "erm19264": Module("uc1609", (192, 64), A0, C8, 0, 9, None, 73, 8.6),
    "nokia5110": Module("pcd8544", (84, 48), A0, C0, 0, 7, None, 64, 6.9),
}


def upright(module, glass):
    """The dots on which the module's software puts its picture."""
    width, height = module.size
    if module.seg == A1:
        glass = glass.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
    glass = glass.crop((module.column, 0, module.column + width, height))
    if module.com == C8:
        glass = glass.transpose(Image.Transpose.FLIP_TOP_BOTTOM)
    # The model's glass is positive.
    return ImageChops.invert(glass) if module.negative else glass


class Modules(PanelCase):
    def check(self, module, chip, options):
        straps = {**CHIPS[chip].strict, "stnlcd,duty": module.duty}
        with self.panel(chip, chip_props=straps, **options) as panel:
            self.assertEqual(panel.card.size, module.size)
            picture = panel.noise()
            panel.card.show(picture)
            self.assert_same(upright(module, panel.board.glass()), picture)

            state = panel.board.state()
            self.assertEqual(
                (state["bias"], state.get("ratio"), state["contrast"]),
                (BIAS.get(module.duty, {}).get(module.bias, module.bias),
                 module.ratio, module.volume))
            self.assertAlmostEqual(state["lcd_mv"] / 1000, module.volts,
                                   delta=0.05)
            self.assertEqual(said_by_driver(panel.board), [])

    def test_each_has_its_picture_upright_at_its_voltage(self):
        for name, module in MODULES.items():
            options = board_options(name)
            for chip in module.chips.split():
                with self.subTest(module=name, chip=chip):
                    self.check(module, chip, options)

    def test_none_is_left_out(self):
        self.assertCountEqual(names(), MODULES)

    def test_the_chips_own_overlays_get_no_warning(self):
        for path in OVERLAYS.glob("*.dtbo"):
            chip, _, bus = path.stem.partition("-")
            if chip in DOT_MATRIX and bus in ("spi", "i2c"):
                with self.panel(chip, **board_options(path.stem)) as panel:
                    # The board may be wired for a lower VDD than a Pi's.
                    panel.board.allow("^voltage: VLCD")
                    # Only its owner knows a uPD16682A's boost.
                    self.assertEqual(
                        [line for line in said_by_driver(panel.board)
                         if not line.startswith("nec,boost is missing")],
                        [], path)
