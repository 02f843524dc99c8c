# SPDX-License-Identifier: GPL-2.0-only
"""What only the UC1609's driver does."""

from faultcase import FaultCase


class Uc1609(FaultCase):
    def test_every_setting_is_safe_at_its_highest_contrast(self):
        """The model judges: a voltage over a limit is a breach."""
        for bias, ppm, least_mv in ((9, 0, 11480), (9, 1500, 11400),
                                    (6, 0, 7900)):
            with self.lit("uc1609", chip_props={"stnlcd,celsius": -30}, props={
                    "ultrachip,bias": bias,
                    "ultrachip,temperature-coefficient": ppm}) as panel:
                most = int(panel.get("max_contrast")) + 31
                self.assert_refuses(panel, "contrast", [most + 1], "a number")
                panel.set("contrast", most)
                self.assertGreater(panel.board.state()["lcd_mv"], least_mv)

    def test_a_part_that_reads_its_trim_still_lights(self):
        with self.lit("uc1609", chip_props={"stnlcd,mtp-offset": 3}) as panel:
            self.assert_well(panel)
            panel.set("reinit", 1)
            self.assert_well(panel)

    def test_either_reading_of_the_reset_command(self):
        for full in False, True:
            with self.lit("uc1609", omit=["reset-gpios"], left_running=True,
                          chip_props={"stnlcd,full-reset": full}) as panel:
                self.assert_well(panel)

    def test_the_frame_rate_is_the_mode_s(self):
        with self.lit("uc1609",
                      props={"ultrachip,frame-rate-hz": 132}) as panel:
            self.assertEqual(panel.card.mode.vrefresh, 132)
