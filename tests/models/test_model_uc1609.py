# SPDX-License-Identifier: GPL-2.0-only
"""The UC1609's model, against its datasheet."""

import sim
from familycase import FamilyCase
from simraw import drive
from simtree import DC


class Uc1609Case(FamilyCase):
    chip = "uc1609"

    def run_clear(self, bus="spi", **props):
        self.start_chip("uc1609", bus, **props)
        self.raw.data(bytes(8 * 192))
        self.put(8, 0, bytes(192))
        self.send("AF")


class Ram(Uc1609Case):
    def test_each_bus(self):
        for bus in sim.CHIPS["uc1609"].buses:
            with self.subTest(bus):
                self.start_chip("uc1609", bus)
                self.put(1, 190, b"\x01\x82")
                self.send("C2 AF")
                self.wait(1)
                glass = self.board.glass().convert("L")
                self.assertEqual(glass.crop((190, 8, 192, 10)).tobytes(),
                                 b"\x00\xff\xff\x00")
                if not self.board.spi:
                    self.assertEqual(self.raw.read(False, 2), b"\x58\x00")
                    self.send("C0 B1 1B 0E")
                    self.assertEqual(self.raw.read(True, 3)[1:], b"\x01\x82")

    def test_address_control(self):
        self.run_clear()
        for control, start, end in [
                (1, (7, 191), (0, 0)), (1, (2, 191), (3, 0)),
                (0, (2, 191), (2, 191)), (5, (0, 191), (7, 0)),
                (3, (2, 5), (3, 5)), (3, (7, 5), (0, 6)), (2, (7, 5), (7, 5)),
                (7, (0, 191), (7, 0))]:
            self.raw.command(0x88 | control)
            self.put(*start, b"\0")
            self.expect_state(page=end[0], column=end[1])
        self.put(0, 192, b"\0")
        self.expect("^command: data at column 192")

    def test_scrolling_mirrors_and_icons(self):
        self.run_clear()
        self.put(2, 3, b"\x01")
        self.put(8, 191, b"\xff")
        for commands, rows in [
                ("40", {16}), ("50", {0}), ("51", {63}), ("40 C6", {47}),
                ("50", {63}), ("40 F1 1F", {15}), ("C0 F1 0F", set()),
                ("F1 3F F2 10 F3 19 85", {16}), ("F3 1F F2 11", set())]:
            self.send(commands)
            self.assertEqual(self.dots(), {(3, y) for y in rows} | {(191, 64)},
                             commands)
        self.assertEqual(self.board.icons(), {191: "on"})
        self.send("F3 19", "^command: CEN 63, DST 17 and DEN 25")
        self.send("84 C2")
        self.put(0, 1, b"\x01")
        self.assertEqual(self.dots(), {(3, 16), (190, 0), (191, 64)})
        self.send("A7")
        self.assertEqual(len(self.dots()), 192 * 65 - 3)
        self.send("A5")
        self.assertEqual(len(self.dots()), 192 * 65)


class Commands(Uc1609Case):
    def test_forbidden_bytes(self):
        self.start_chip("uc1609")
        for code in "F4 F5 F6 F7 F8 F9".split():
            self.send(code + " 45", f"^command: {code}h is for the trim")
        for commands in "30 45", "E4 45", "20", "B9", "C1", "C8", "FA":
            self.send(commands, f"^command: {commands[:2]}h")
        self.expect_state(start_line=0)
        self.send("FE", "^contention")
        self.send("81")
        self.raw.data(b"\0")
        self.expect("^order")

    def test_the_resets(self):
        cleared = dict(contrast=73, bias=9, my=0, start_line=0, display_on=0)
        kept = dict(contrast=5, bias=6, my=1, start_line=3, display_on=1)
        for full, state in (False, kept), (True, cleared):
            self.start_chip("uc1609", full_reset=full)
            self.send("81 05 E8 C4 43 AF 8A B3 05 E2")
            self.expect_state(page=0, column=0, address_control=1, **state)
            self.raw.reset()
            self.expect_state(**cleared)

    def test_a_stop_must_follow_the_reset_command(self):
        for bus in "i2c", "i2c-gpio":
            self.start_chip("uc1609", bus)
            self.raw.i2c(b"\xb1", ("+", b"\x01"), b"\xe2")
            self.send("E3")
            self.send("E2 E3", "^framing: no STOP after E2h")
            self.raw.i2c(b"\xe2", ("+", b"\x01"))
            self.expect("^framing: no STOP after E2h")

    def test_i2c_limits(self):
        self.start("i2c", i2c_hz=3_200_000, address=0x38)
        self.send("E3")
        self.raw.read(False, 1)
        self.expect("^clock: 3200000 Hz, over 1639344")
        with self.assertRaises(ValueError):
            self.make("i2c", address=0x39)


class Power(Uc1609Case):
    def test_voltage(self):
        self.start_chip("uc1609")
        self.send("81 FF 81 49 AF")
        self.expect_state(lcd_mv=8558)
        self.send("81 E9")
        self.send("81 EA", "^voltage: VLCD set to 11517 mV, over 11500")
        self.send("E8 81 FC")
        self.send("81 FD", "^voltage: .* 1/6: VD over 1320")
        self.start_chip("uc1609", celsius=-15)
        self.send("27 AF")
        self.expect_state(lcd_mv=9072)

    def test_a_trimmed_part_is_slow_to_start(self):
        self.start_chip("uc1609", mtp_offset=0x20 | 9)
        self.send("AF")
        self.expect_state(display_on=0)
        self.wait(150)
        self.send("AF")
        self.expect_state(lcd_mv=8393)

    def test_waits(self):
        self.make().raw.supply("vdd", True)
        self.send("E3", "^wait: first byte")
        self.raw.reset(wait_ns=1_000_000)
        self.send("E3", "^reset: recovery")
        self.raw.pins(drive({DC: 0}))
        for command in 0xAF, 0xAE, 0xE2:
            self.raw.spi(bytes([command, 0xE3]), hz=8_000_000)
            self.expect(f"^wait: .* 10 us after {command:02X}h")

    def test_power_off(self):
        for commands, ms, *breach in [
                ("E3", 5, "^power-off"), ("E2", 5, "^power-off"),
                ("AE", 0, "^wait: VDD cut"), ("AE", 3), ("", 0)]:
            self.start_chip("uc1609")
            self.send("AF")
            if commands:
                self.raw.command(int(commands, 16))
            else:
                self.raw.reset()
            self.wait(ms)
            self.raw.supply("vdd", False)
            self.expect(*breach)
        self.wait(10)
        self.raw.supply("vdd", True)
        self.raw.supply("vdd", False)
        self.raw.supply("vdd", True)
        self.expect("^wait: VDD back")
