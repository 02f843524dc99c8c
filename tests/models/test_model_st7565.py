# SPDX-License-Identifier: GPL-2.0-only
"""The models of the uPD16682A's relatives, against their datasheets."""

import harness
from familycase import FamilyCase
from simraw import data_levels, drive
from simtree import CS, DC, E, WR

FAMILY = "st7565r", "st7565p", "st7567a", "st7567s", "uc1701x"


class Commands(FamilyCase):
    def refused(self, codes):
        """Those of these bytes that are a breach after a reset."""
        found = []
        for code in codes:
            self.raw.reset()
            self.raw.command(code)
            found += [code] * bool(self.board.take_breaches())
        return bytes(found).hex(" ").upper()

    def test_which_bytes_each_takes(self):
        codes = bytes.fromhex("30 84 85 AC AD B9 F0 F8 FA FB FC FE FF")
        for chip, props, refused in [
                ("st7565r", {}, "30 84 85 B9 F0 FA FB FC FE FF"),
                ("st7565p", {}, "30 84 85 AC AD B9 F0 FA FB FC FE FF"),
                ("st7567a", {}, "30 AC AD B9 F0 FA FB FC"),
                ("st7567a", {"also_st7567": True},
                 "30 84 85 AC AD B9 F0 FA FB FC FE FF"),
                ("st7567s", {}, "30 84 85 AC AD B9 F0 FA FB FC FE FF"),
                ("uc1701x", {}, "B9 FB FC FE FF")]:
            with self.subTest(chip, **props):
                self.start_chip(chip, **props)
                self.assertEqual(self.refused(codes), refused)

    def test_second_bytes(self):
        for chip, harmless, bad, pattern in [
                ("st7565r", "AD 43 F8 40", "F8 02", "F8h 02h"),
                ("st7567a", "85 0C 84 F8 01", "F8 02", "F8h 02h"),
                ("uc1701x", "AD 43 F8 03 FA 13", "FA 80", "FAh 80h")]:
            self.start_chip(chip)
            self.send(harmless)
            self.expect_state(start_line=0, column=0, half_command=0)
            self.assertEqual(self.board.icons(),
                             {132: "on"} if chip == "st7565r" else {})
            self.send(bad, f"^command: {pattern}")
        self.send("FC 45", "^command: FCh enters test mode")
        self.expect_state(start_line=0, test_mode=1)

    def test_the_two_resets(self):
        settings = "A1 A3 A7 C8 45 23 81 07 2F AF A5 E2"
        kept = dict(adc_reverse=1, bias=7, inverted=1, power_control=7,
                    display_on=1, all_on=1)
        cleared = {**dict.fromkeys(kept, 0), "bias": 9}
        both = dict(com_reverse=0, start_line=0, ratio=4, contrast=32)
        for chip in FAMILY:
            with self.subTest(chip):
                self.start_chip(chip)
                self.send(settings)
                self.expect_state(**kept, **both)
                self.raw.reset()
                self.expect_state(**cleared, **both)
        self.start_chip("uc1701x", full_reset=True)
        self.send(settings)
        self.expect_state(**cleared, **both)

    def test_status(self):
        for chip, bus, props, statuses in [
                ("st7565r", "8080", {}, "20 60 40"),
                ("st7565r", "6800", {"corrected_status": True}, "60 20 00"),
                ("st7565p", "6800", {}, "60 20 00"),
                ("st7567a", "8080", {}, "20 60 40"),
                ("uc1701x", "6800", {}, "00 40 60")]:
            self.start_chip(chip, bus, **props)
            got = b""
            for command in "E3", "A1", "AF":
                self.send(command)
                got += self.raw.read(False, 1)
            self.assertEqual(got.hex(" "), statuses, chip)

    def test_the_end_of_a_page(self):
        for chip, commands, page, column in [
                ("st7565r", "E3", 2, 131), ("st7565p", "E3", 2, 131),
                ("st7567a", "E3", 2, 1), ("uc1701x", "E3", 2, 131),
                ("uc1701x", "FA 92", 2, 1), ("uc1701x", "FA 93", 3, 1),
                ("uc1701x", "FA 93 E0", 2, 131)]:
            self.start_chip(chip)
            self.send(commands)
            self.put(2, 130, bytes(3))
            self.expect_state(page=page, column=column)
        self.start_chip("st7567a", also_st7567=True)
        self.put(2, 130, bytes(2))
        self.put(3, 130, bytes(2))
        self.expect()
        self.raw.data(bytes(1))
        self.expect("^command: data after column 83h is not for the ST7567")

    def test_duty(self):
        for duty, biases in (53, (8, 6)), (33, (6, 5)):
            self.start_chip("st7565r", duty=duty)
            self.clear()
            self.put(0, 7, b"\x01")
            self.put(7, 7, b"\x80")  # beyond the rows that are driven
            self.put(8, 9, b"\x01")
            self.send("2F AF")
            self.assertEqual(self.dots(), {(7, 0), (9, 64)})
            self.expect_state(bias=biases[0])
            self.send("C8 A3")
            self.assertEqual(self.dots(), {(7, duty - 2), (9, 64)})
            self.expect_state(bias=biases[1])

    def test_the_extension_table(self):
        self.start_chip("st7567a")
        self.send("FF 72 D6 95 99 70 6B")
        self.expect_state(duty=33, bias=6, high_power=1, start_line=0)
        self.send("D4 E2", "^command: D4h is not in the extension", "E2h")
        self.send("FE E2 6B")
        self.expect_state(duty=33, extension=0, start_line=0x2B)
        self.raw.reset()
        self.expect_state(duty=65, bias=9, high_power=0)

    def test_left_running(self):
        self.chip = "st7565p"
        self.make(left_running=True, vdd_mv=2700,
                  chip_props={"stnlcd,boost": 5})
        self.expect_state(showing=1, boost=5, indicator=0)

    def test_a_duty_that_the_chip_lacks(self):
        with self.assertRaisesRegex(ValueError, "refused the board"):
            self.start_chip("uc1701x", duty=53)
        self.assertIn("the uc1701x has no duty of 1/53",
                      "\n".join(harness.kernel_log()))

    def test_surges(self):
        for chip, props, key, values in [
                ("st7567a", {}, "extension", {0, 1}),
                ("st7567a", {"also_st7567": True}, "extension", {0}),
                ("st7567a", {}, "boost", {4, 5}),
                ("st7565p", {}, "indicator", {0}),
                ("uc1701x", {}, "wrap", {0, 1, 2, 3})]:
            self.start_chip(chip, **props)
            seen = set()
            for _ in range(24):
                self.board.scramble()
                seen.add(self.board.state()[key])
            self.assertEqual(seen, values, key)


class Voltages(FamilyCase):
    def test_the_uc1701x_against_its_table(self):
        self.start_chip("uc1701x")
        self.send("2F AF")
        for ratio, (low, volume, high) in enumerate([
                (3.87, 63, 6.33), (4.51, 63, 7.38), (5.15, 63, 8.43),
                (5.79, 63, 9.48), (6.43, 63, 10.53), (7.08, 62, 11.51),
                (7.72, 48, 11.46), (8.36, 37, 11.48)]):
            for setting, volts in (0, low), (volume, high):
                self.raw.command(0x81, setting, 0x20 | ratio)
                self.assertAlmostEqual(self.board.state()["lcd_mv"],
                                       1000 * volts, delta=10)
            self.expect()
            if volume < 63:
                self.send(f"81 {volume + 1:02X}", "^voltage: .* over 11510")
        self.send("AE")
        self.expect_state(power_mode="sleep", lcd_mv=0)

    def test_the_uc1701x_limits_its_data_voltage(self):
        self.start_chip("uc1701x")
        self.send("A3 27 81 0A 2F AF")  # 9.20 V, of 7 x 1.32 V
        self.send("81 0B", "^voltage: .* 1/7: VD over 1320 mV")
        self.send("A2")
        self.send("A3", "^voltage: .* 1/7: VD over 1320 mV")

    def test_the_st7565_stops_at_12_volts(self):
        for chip in "st7565r", "st7565p":
            self.start_chip(chip)
            self.send("2F 27 81 2B")
            self.expect_state(lcd_mv=11964)  # 6.5 x 142/162 x 2.1 V
            self.send("81 2C", "^voltage: VLC1 set to 12049 mV, over 12000")

    def test_the_st7565s_booster(self):
        for boost, vdd, commands, *breach in [
                (5, 2700, "F8 01 2F"), (3, 3300, "F8 00 2F"),
                (5, 2700, "2F", "code 0 with capacitors for x5"),
                (4, 3300, "2F F8 03", "code 3 with capacitors for x4"),
                (5, 3300, "F8 01 2F", "x5 booster on with VDD2 at 3300"),
                (6, 2400, "F8 03 2F", "x6 booster on with VDD2 at 2400"),
                (2, 3300, "2F", "set to 8490 mV with VLCD at 6600")]:
            self.start_chip("st7565r", vdd_mv=vdd, boost=boost)
            self.send(commands, *breach)

    def test_the_st7567as_boosters(self):
        self.start_chip("st7567a")
        self.send("2F 27 81 34")  # 12.72 V, of 3 x 3.3 V x 9/7
        self.send("81 35", "^voltage: .* beyond the negative booster")
        self.send("F8 01 81 3F")
        self.expect_state(lcd_mv=13650)
        self.send("81 1D A3")  # 10.79 V, of (3.3 V - 0.2 V) x 7/2
        self.send("81 1E", "^voltage: .* 1/7 without high power mode")
        self.send("FF 6B FE 81 30")

    def test_supplies(self):
        for chip, vdd, vdd2, *breach in [
                ("st7565r", 1800, 3300),
                ("st7565r", 3400, 3300, "VDD of 3400"),
                ("st7565p", 3300, 3700, "VDD2 of 3700 mV, over its absolute"),
                ("st7567a", 3600, 3600),
                ("st7567a", 1600, 3300, "VDD of 1600"),
                ("uc1701x", 1800, 3000),
                ("uc1701x", 1800, 3300, "VDD2 of 3300 mV with VDD at 1800"),
                ("uc1701x", 3300, 3000, "VDD2 of 3000 mV with VDD at 3300")]:
            self.start_chip(chip, vdd_mv=vdd, vdd2_mv=vdd2)
            self.send("2F", *breach)


class Times(FamilyCase):
    def test_serial_clock(self):
        for chip, vdd, hz in [
                ("st7565r", 3300, 20e6), ("st7565p", 2700, 10e6),
                ("st7567a", 3000, 10e6), ("st7567a", 2700, 5e6),
                ("uc1701x", 2500, 33.3e6), ("uc1701x", 2400, 16.6e6)]:
            self.start_chip(chip, vdd_mv=vdd)
            self.raw.pins(drive({DC: 0}))
            self.raw.spi(b"\xE3", hz=int(hz))
            self.expect()
            self.raw.spi(b"\xE3", hz=int(hz * 1.01))
            self.expect("^clock")

    def test_the_pulse_is_shorter_on_a_6800_bus(self):
        for bus, pin, active, *breach in [
                ("8080", WR, 0, "^timing: strobe .* under 360"),
                ("6800", E, 1)]:
            self.start_chip("st7565r", bus, vdd_mv=1800)
            self.raw.pins(drive({CS: 0, DC: 0, **data_levels(0xE3)}),
                          drive({pin: active}, 290), drive({pin: 1 - active}),
                          drive({CS: 1}))
            self.expect(*breach)

    def test_only_the_uc1701x_resets_itself(self):
        for chip, ms, *breach in [
                ("st7565r", 20, "^order: no pulse on /RESET"),
                ("st7567a", 20, "^order: no pulse on /RESET"),
                ("uc1701x", 0, "^wait: first byte"), ("uc1701x", 6)]:
            self.start_chip(chip)
            self.raw.supply("vdd", False)
            self.wait(11)
            self.raw.supply("vdd", True)
            self.wait(ms)
            self.send("E3", *breach)

    def test_the_uc1701xs_waits(self):
        self.start_chip("uc1701x")
        self.raw.reset(wait_ns=1_000_000)
        self.send("E3", "^reset: recovery .* under 6000000")
        self.raw.reset(wait_ns=6_000_000)
        self.send("E2")
        self.send("E3")
        self.raw.supply("vdd", False)
        self.raw.supply("vdd", True)
        self.expect("^wait: VDD back after")

    def test_power_off(self):
        plain = {"also_st7567": True}
        for chip, props, shutdown, ms, *breach in [
                ("st7565r", {}, "AE A5", 0), ("st7565p", {}, "pin", 0),
                ("st7565r", {}, "AE E2", 0, "^power-off"),
                ("st7565r", {"drain_ms": 100}, "AE A5", 80, "^wait"),
                ("st7567a", {}, "AE A5", 230, "^wait: VDD .* under 250"),
                ("st7567a", {}, "pin", 250),
                ("st7567a", plain, "AE A5", 250),
                ("st7567a", plain, "pin", 250, "^power-off"),
                ("uc1701x", {}, "AE A5", 20, "^power-off: .* without a reset"),
                ("uc1701x", {}, "E2 AF", 20, "^power-off"),
                ("uc1701x", {}, "E2", 0, "^wait: VDD .* under 3"),
                ("uc1701x", {}, "E2", 3), ("uc1701x", {}, "pin", 0)]:
            with self.subTest(chip, shutdown=shutdown, ms=ms, **props):
                self.start_chip(chip, **props)
                self.send("2F AF")
                if shutdown == "pin":
                    self.raw.reset()
                else:
                    self.raw.command(*bytes.fromhex(shutdown))
                self.wait(ms)
                self.raw.supply("vdd", False)
                self.expect(*breach)

    def test_the_st7567as_vdd2_waits_too(self):
        self.start_chip("st7567a", vdd2_mv=3300)
        self.send("2F AF AE A5")
        self.raw.supply("vdd2", False)
        self.expect("^wait: VDD2 cut")
