# SPDX-License-Identifier: GPL-2.0-only
"""The UC1682's model, against its datasheet."""

import sim
from modelcase import ModelCase
from simraw import drive
from simtree import CS, DC, E

RED, BLUE, WHITE = (255, 0, 0), (0, 0, 255), (255, 255, 255)
ON, OFF = "AB", "AA"  # with 32 shades and no dither

# "VLCD quick reference": bias command, PM, volts; and the typical point
VOLTAGES = [(0xE8, 0, 4.47), (0xE8, 255, 7.66), (0xE9, 0, 6.21),
            (0xE9, 255, 10.67), (0xEA, 0, 7.07), (0xEA, 255, 12.17),
            (0xEB, 0, 7.93), (0xEB, 255, 13.67), (0xEA, 142, 9.91)]


class Case(ModelCase):
    chip = "uc1682"
    ground = "black"

    def send(self, text):
        self.raw.command(*bytes.fromhex(text))

    def put(self, x, y, text=""):
        self.raw.command(x & 15, 0x10 | x >> 4, 0x60 | y & 15, 0x70 | y >> 4)
        if text:
            self.raw.data(bytes.fromhex(text))

    def run_blank(self):
        """Clear the RAM, and run with RGB order and 256 colours."""
        self.send("E2 D1 D4")
        self.raw.data(bytes(104 * 80))
        self.send(ON)


class Display(Case):
    def test_colour_modes(self):
        self.start()
        self.run_blank()
        # Each is R = 1010, G = 01101, B = 110, or as near as its bits allow.
        colour = (170, 107, 219)
        for mode, data, colours in (
                ("AB D4", "AE", [(187, 107, 182)]),
                ("AB D5", "A6 EF 00", [colour, RED]),
                ("AF D5", "A6 CF 00", [(170, 99, 219), RED]),
                ("AB D6", "A3 58", [colour]),
                ("AF D6", "AB 7A", [colour]),  # (22)'s way round the dither
                ("AB D7", "A0 68 C0", [colour]),
                ("A9 D7", "A0 68 C0", [(182, 109, 219)])):  # 8 shades
            with self.subTest(mode):
                self.send("D4")
                self.put(0, 0, "00 00")
                self.send(mode)
                self.put(0, 0, data)
                self.assertEqual(list(self.colours().values()), colours)

    def test_a_command_restarts_the_pixel(self):
        self.start()
        self.run_blank()
        self.send("D5")
        self.put(0, 0, "FF")
        self.put(0, 0, "F0 0F")
        self.send("E3")
        self.raw.data(bytes.fromhex("00 70 00"))
        self.assertEqual(self.colours(), {(0, 0): RED, (1, 0): BLUE})
        self.expect_state(cut_pixels=2, column=3)

    def test_mask_order_and_inversion(self):
        self.start(chip_props={"stnlcd,bgr": True})
        self.run_blank()
        self.put(0, 0, "E6")  # the example of (19)
        self.send("B4")
        self.put(0, 0, "00")
        self.assertEqual(self.colours(), {(0, 0): BLUE})
        self.send("D0")
        self.assertEqual(self.colours(), {(0, 0): RED})
        self.send("A7")
        self.assertEqual(self.board.glass().getpixel((0, 0)), (0, 255, 255))
        self.send("A5")
        self.assertEqual(self.board.glass().getcolors(), [(8320, WHITE)])
        self.send("E2")
        self.assertEqual(self.colours(), {})

    def test_rows(self):
        self.start()
        self.run_blank()
        self.put(0, 0, "FF")
        self.send("C2")
        self.put(0, 16, "FF")  # MX acts on writes alone
        # The first four are from the datasheet's map of the RAM.
        for commands, rows in (("C0", (0, 16)), ("40 51", (64, 0)),
                               ("50 C4", (79, 63)), ("51", (15, 79)),
                               ("50 F1 3F", (63, 47)),
                               ("F1 4F C0 92 45", (0, 11)),
                               ("F2 0B F3 14 86", (None, 11)),
                               ("C1", (0, 11)), ("F2 0A F3 13 47", (0, None))):
            self.send(commands)
            self.assertEqual(
                set(self.colours()),
                {dot for dot in zip((0, 103), rows) if dot[1] is not None},
                commands)

    def test_on_off_partial_display(self):
        self.start()
        self.run_blank()
        self.put(0, 0, "8D")
        self.send("E8 F3 1F 87")
        self.assertEqual(self.colours(), {(0, 0): RED})
        self.expect_state(mux_rate=32, partial=1)

    def test_address_counter(self):
        self.start()
        self.send("D4 F4 0A F5 14 F6 0C F7 15")
        for commands, start, count, end in (
                ("89", (103, 79), 1, (0, 0)), ("88", (102, 3), 3, (103, 3)),
                ("8D", (103, 0), 1, (0, 79)), ("8B", (5, 79), 1, (6, 0)),
                ("F9 89", (10, 20), 4, (11, 21)),
                ("89", (10, 20), 6, (10, 20)),
                ("8B", (10, 20), 3, (11, 21)), ("8F", (10, 21), 3, (11, 20)),
                ("8A", (10, 20), 5, (10, 21)),
                ("89 EF", (11, 20), 3, (12, 20))):
            self.send(commands)
            self.put(*start, "00" * count)
            self.expect_state(column=end[0], row=end[1])
        self.send("EE")
        self.expect_state(column=10)

    def test_garbage_and_flicker(self):
        self.start()
        self.send(ON)
        self.assertEqual(self.board.counters().garbage, 1)
        self.run_blank()
        self.send("F1 3F F9")
        self.board.reset_counters()
        self.send("24 29 2F 40 50 81 55 84 89 90 A2 A4 A6 AB B0 C2 D1 EB F1 3F"
                  "F2 05 F4 00 F6 67")
        self.put(0, 64, "FF")
        self.assertEqual(self.board.counters().disturbances, 0)
        self.put(0, 63, "FF")
        self.assertEqual(self.board.counters().disturbances, 1)

    def test_boot_loader_and_surge(self):
        self.make(left_running=True)
        self.expect_state(showing=1, window=1, start_line=21)
        for seed in range(3):
            self.board.scramble(seed)
            self.board.glass()
            self.expect()
            self.raw.reset()
            self.run_blank()
            self.assertEqual(self.colours(), {})


class Bus(Case):
    def test_every_bus(self):
        for bus in sim.CHIPS["uc1682"].buses:
            self.start(bus, chip_props={"stnlcd,id": True})
            self.send("C4 D1 D5 AB")
            self.put(103, 6, "A6 EF 00")
            glass = self.board.glass()
            self.assertEqual([glass.getpixel((103, 73)), glass.getpixel(
                (0, 72))], [(170, 107, 219), RED], bus)
            if self.board.parallel:
                self.assertEqual(self.raw.read(False, 1), b"\xB8")
                self.put(103, 6)
                self.assertEqual(self.raw.read(True, 5)[1:].hex(), "a6e0f000")

    def test_limits_follow_the_supply(self):
        for mv, hz, ns in (2500, 12_500_000, 40), (2400, 6_250_000, 80):
            self.start(vdd_mv=mv)
            for extra, breaches in (0, []), (1, ["^clock"]):
                self.raw.spi(b"\xE3", hz=hz + extra)
                self.expect(*breaches)
            self.start("6800", vdd_mv=mv)
            for pulse, breaches in (ns, []), (ns - 20, ["^timing"]):
                self.raw.pins(drive(dict.fromkeys((*range(8), CS, DC), 0)),
                              drive({E: 1}, pulse), drive({E: 0}),
                              drive({CS: 1}))
                self.expect(*breaches)
        self.raw.reset(pulse_ns=499_000)
        self.expect("^reset: pulse")


class Breaches(Case):
    def test_voltage_table(self):
        self.start()
        for bias, pm, volts in VOLTAGES:
            self.raw.command(0xE2, bias, 0x81, pm)
            self.expect()
            self.send(ON)
            self.assertAlmostEqual(self.board.state()["lcd_mv"], volts * 1000,
                                   delta=5)
            self.expect(*["^voltage: VLCD"] * (volts > 10.3))
        self.send("81 69 EB")
        self.expect()
        self.send("81 6A")
        self.expect("^voltage: VLCD is 10316")

    def test_commands(self):
        self.start()
        for text, pattern in (
                ("20", "command: 20h is not"), ("FA", "command: FAh is not"),
                ("30 FF", "command: 30h is for"), ("E7 FF", "command: E7h"),
                ("2E", "command: 2Eh"), ("B8 10", "command: B8h is only"),
                ("B9 00", "command: B9h"), ("F1 50", "command: F1h takes"),
                ("F6 68", "command: F6h takes"), ("F9 F4 01", "order: F4h"),
                ("55 AB", "command: SL 80"), ("91 4E 54 AB", "command: SL 78"),
                ("86 F1 3F AB", "command: CEN 63"),
                ("86 F2 47 AB", "command: CEN 79 >= DEN 79 >= DST 71"),
                ("86 91 C1 AB", "command: the partial display overlaps"),
                ("F3 1F 87 AB", "voltage: a partial mux rate of 32")):
            self.send("E2" + text)
            self.expect("^" + pattern)
        self.send("E2 D4")
        for x, y in (104, 0), (0, 80):
            self.put(x, y, "00")
            self.expect("^command: .* outside the RAM")
        self.send("00 10 60 70 F4 02 F9")
        self.raw.data(b"\0")
        self.expect("^command: CA 0, RA 0 is outside the window")
        self.send("E2 81")
        self.raw.data(b"\0")
        self.expect("^order: data instead of the second byte of 81h")

    def test_otp(self):
        self.start("8080", chip_props={"stnlcd,otp": True,
                                       "stnlcd,otp-offset": 22})
        self.send("B8 19 AB")
        self.assertEqual(self.raw.read(False, 1), b"\x1E")
        self.expect_state(lcd_mv=9619, otp_trim=1)
        self.send("81 09")
        self.expect("^voltage: VLCD is 13668", "^voltage: PM with its .* -1")
        self.send("B8 00 81 55")
        self.expect_state(lcd_mv=9844, otp_trim=0)
        self.send("B8 0A")
        self.expect("^command: B8h 0Ah would alter")

    def test_cold(self):
        self.start(chip_props={"stnlcd,celsius": -25})
        self.send("AB")
        self.expect_state(lcd_mv=10090)
        self.send("27")
        self.expect("^voltage: VLCD is 10827 mV, not under 10500")

    def test_an_external_supply_takes_time_to_fall(self):
        self.make(vlcd_mv=9000, chip_props={"stnlcd,drain-ms": 100})
        for ms, breaches in (50, ["^power-off: .* external VLCD"]), (100, []):
            self.raw.start()
            self.raw.supply("vlcd", False)
            self.wait(ms)
            self.raw.supply("vdd", False)
            self.expect(*breaches)

    def test_sleep(self):
        self.start()
        for text, ms, breaches in (("AA", 20, []), ("AB AA", 1, []),
                                   ("AB AA E2", 20, []),
                                   ("AB AA", 11, ["^wait: asleep"])):
            self.send(text)
            self.wait(ms)
            self.send("E2")
            self.expect(*breaches)

    def test_power_on(self):
        self.make(vdd2_mv=3000)
        self.raw.supply("vdd", True)
        self.wait(1)
        self.send("E3")
        self.expect("^order: VDD came on before VDD2", "^wait: first byte")
        for vdd, vdd2 in (1800, 3000), (3600, 3600), (3000, 2800):
            self.start(vdd_mv=vdd, vdd2_mv=vdd2)
            self.expect(f"^voltage: VDD {vdd}")
        self.make(vdd2_mv=3000, always_on=True)
        self.expect_state(powered=1)

    def test_power_off(self):
        self.make(vdd2_mv=3000)
        for text, ms, supply, breaches in (
                ("AB", 1, "vdd", ["^power-off: VDD cut without a reset"]),
                ("AB AA", 1, "vdd", ["^power-off: VDD cut without a reset"]),
                ("AB E2", 1, "vdd", []),
                ("AB", 1, "vdd2", ["^power-off: VDD2 cut without",
                                   "^power-off: vdd2 cut while VDD"])):
            self.raw.start()
            self.send(text)
            self.wait(ms)
            self.raw.supply(supply, False)
            self.expect(*breaches)

    def test_power_off_too_soon(self):
        self.make(vdd2_mv=3000)
        # The guest may be busy with something else for longer than the limit.
        for _ in range(20):
            self.raw.start()
            self.send("AB E2")
            self.raw.supply("vdd", False)
            if self.board.breaches():
                break
        self.expect("^power-off: VDD cut within 1 ms")

    def test_external_supply(self):
        self.start(vlcd_mv=9000)
        self.send("2C AB")
        self.expect_state(lcd_mv=9000)
        self.send("2F E2")
        self.wait(1)
        self.raw.supply("vdd", False)
        self.expect("^voltage: the pump runs", "^power-off: .* external VLCD")
