# SPDX-License-Identifier: GPL-2.0-only
"""What only the PCD8544's driver does."""

import sim
from faultcase import FaultCase


class Pcd8544(FaultCase):
    def test_it_needs_its_reset_line(self):
        with sim.Board("pcd8544", omit=["reset-gpios"]) as board:
            self.assertFalse(board.bound)
            self.assert_logged("reset-gpios is missing")

    def test_the_highest_contrast_is_safe_in_the_cold(self):
        for microvolts, most in (1000, 89), (9000, 82), (24000, 69):
            slope = {"nxp,temperature-coefficient-microvolt": microvolts}
            with self.lit("pcd8544", props=slope,
                          chip_props={"stnlcd,celsius": -25}) as panel:
                self.assert_refuses(panel, "contrast", [most + 1],
                                    f"a number from 0 to {most}")
                panel.set("contrast", most)
                self.assertIn(panel.board.state()["lcd_mv"], range(8380, 8501))

    def test_a_clone_with_more_ram(self):
        with self.lit("pcd8544", glass=(84, 48),
                      chip_props={"stnlcd,clone": True}) as panel:
            self.assert_well(panel)

    def test_no_lost_byte_makes_a_column_a_voltage(self):
        """Replay what the driver sent, without each command in turn."""
        with self.lit("pcd8544", glass=(84, 16)) as panel:
            panel.board.clear_log()
            panel.set("contrast", 60)
            self.draw(panel, panel.noise(1))
            commands = b"".join(run for kind, run in panel.board.log()
                                if kind == "command")
        self.assertGreater(len(commands), 8)
        for lost in range(len(commands)):
            extended, voltages = False, set()
            for byte in commands[:lost] + commands[lost + 1:]:
                if byte & 0xf8 == 0x20:
                    extended = byte & 1
                elif extended and byte & 0x80:
                    voltages.add(byte & 0x7f)
            self.assertLessEqual(voltages, {60}, lost)

    def test_power_off_clears_the_ram(self):
        with self.lit("pcd8544", always_on=True) as panel:
            self.switch_off(panel)
            self.assertEqual(panel.board.state()["ram_clear"], 1)
