# SPDX-License-Identifier: GPL-2.0-only
"""The drivers on hosts with limits, and with or without a chip."""

import time

import harness
import sim
from panelcase import SAMPLE, PanelCase, readable
from simchips import DOT_MATRIX, each_case
from simtree import buses

PARALLEL = [(chip, bus) for chip in DOT_MATRIX
            for bus in buses(chip, "parallel")]


class Hosts(PanelCase):
    def check(self, chip, bus, **options):
        with self.panel(chip, bus, **options) as panel:
            image = panel.noise()
            panel.card.show(image)
            self.assert_shows(panel, image)
            state = panel.board.state()
            self.assertEqual(state.get("cut_pixels", 0), 0)
            return state

    def test_small_transfers(self):
        for chip in SAMPLE:
            for bus in buses(chip, "spi")[:1]:
                self.check(chip, bus, max_transfer=61)

    def test_small_messages(self):
        self.check("upd16680", "spi", max_message=61)
        self.check("upd16680", "spi", max_message=16, max_transfer=2)

    def test_a_message_holds_whole_pairs_of_pixels(self):
        with self.panel("uc1682", max_message=61) as panel:
            panel.card.show(panel.noise())
            self.assert_shows(panel, panel.noise())
            lengths = [len(run) for kind, run in panel.board.log()[-200:]
                       if kind == "data"]
            self.assertEqual(max(lengths), 60)
            self.assertEqual({length % 3 for length in lengths}, {0})

    def test_9_bit_tokens(self):
        self.check("uc1682", "spi-9bit", only_8_bits=True)
        self.check("uc1682", "spi-9bit", only_8_bits=True, max_message=40)
        self.check("uc1682", "spi-9bit", max_transfer=61)

    def test_a_host_too_small_is_refused(self):
        with sim.Board("upd16680", max_message=8) as board:
            self.assertFalse(board.bound)
            self.assert_logged("SPI host must take .* messages of 16")

    def test_the_clock_and_mode_are_the_chips(self):
        hasty = {"spi-max-frequency": 50_000_000, "spi-cpha": True}
        for chip, case in each_case("fastest_spi"):
            state = self.check(chip, "spi", props=hasty, glass=(16, 16),
                               vdd_mv=case["vdd_mv"])
            self.assertEqual((state["sclk_hz"], state["spi_mode"]),
                             (case["hz"], sim.CHIPS[chip].spi_mode))

    def test_sleeping_gpios(self):
        self.check("upd16682a", "8080", gpio_sleep_us=0)
        self.check("upd16680", "stb", gpio_sleep_us=50, props=readable("stb"))

    def test_two_gpio_writes_a_byte(self):
        with self.panel("upd16682a", "8080", glass=(128, 64)) as panel:
            fb = panel.card.show(panel.noise())
            fb.draw(panel.noise(1))
            panel.board.reset_counters()
            panel.card.commit(fb)
            counters = panel.board.counters()
            # 16 transfers select and deselect, and D/C changes between them.
            self.assertEqual(counters.gpio_writes,
                             2 * counters.bytes + 2 * 16 + 15)

    def test_only_lines_that_change_are_written_one_by_one(self):
        with self.panel("upd16682a", "8080", glass=(128, 64),
                        gpio_single_writes=True) as panel:
            fb = panel.card.show(panel.noise())
            fb.draw(panel.noise(1))
            panel.board.reset_counters()
            panel.board.clear_log()
            panel.card.commit(fb)
            self.assert_shows(panel, panel.noise(1))
            counters = panel.board.counters()
            sent = b"".join(run for _, run in panel.board.log())
            changes = sum((a ^ b).bit_count() for a, b in zip(sent, sent[1:]))
            # The first byte follows one that is not in the log.
            self.assertIn(counters.gpio_writes
                          - (changes + 2 * len(sent) + 2 * 16 + 15), range(9))
            self.assertEqual(counters.late_data, 0)

    def test_a_failed_write_leaves_no_line_stale(self):
        with self.panel("upd16682a", "8080", glass=(16, 16),
                        gpio_single_writes=True) as panel:
            panel.board.allow(".")
            fb = panel.card.show(panel.noise())
            for nth in range(3, 9):
                fb.draw(panel.noise(nth))
                panel.board.fail_transfer(nth)
                panel.card.commit(fb)
                panel.set("reinit", 1)
                self.assert_shows(panel, panel.noise(nth))

    def test_posted_writes_line_by_line(self):
        """As on a Raspberry Pi 5"""
        for chip, bus in (("upd16680", "stb"), ("upd16680", "stb-4"),
                          ("upd16682a", "8080"), ("uc1682", "6800-4")):
            state = self.check(chip, bus, glass=(16, 16), props=readable(bus),
                               gpio_single_writes=True, gpio_posted_ns=20_000)
            self.assertGreater(state["shortest_dc_ns"], 1000)


class Detection(PanelCase):
    def test_a_missing_chip_is_reported(self):
        for n, (chip, bus) in enumerate(PARALLEL):
            harness.forget_kernel_log()
            with sim.Board(chip, bus, absent=True, props=readable(bus),
                           floating=("hold", "low", "high")[n % 3]) as board:
                self.assertFalse(board.bound, (chip, bus))
                self.assertFalse(board.state()["vdd_on"])
                self.assert_logged("the chip does not answer")

    def test_the_upd16680_answers_at_either_fall_of_e(self):
        for bus, floating in ("stb", "low"), ("stb-4", "high"):
            for late in False, True:
                with self.panel("upd16680", bus, props=readable(bus),
                                chip_props={"stnlcd,late-read": late},
                                floating=floating) as panel:
                    self.assertIn("status", dict(panel.board.log()))
                    if late and bus == "stb-4":
                        # Each read ends within a byte, which STB drops (3.2).
                        self.assertEqual(
                            panel.board.take_breaches(),
                            ["framing: byte cut off after 4 bits (2 times)"])

    def test_a_bus_that_cannot_read_is_trusted(self):
        for bus, line in ("8080", "rd-gpios"), ("6800", "rw-gpios"):
            with self.panel("upd16682a", bus, omit=[line]) as panel:
                image = panel.noise()
                panel.card.show(image)
                self.assert_shows(panel, image)
                self.assertNotIn("status", dict(panel.board.log()))


class Timing(PanelCase):
    """A GPIO call in the guest outlasts a bus cycle, so the model would not
    miss a delay. But the guest's clock counts instructions: a chip's slower
    grade must add what its datasheet adds to each cycle."""

    def cycle_ns(self, vdd_mv):
        with self.panel("upd16682a", "6800", vdd_mv=vdd_mv) as panel:
            fb = panel.card.show(panel.noise())
            fb.draw(panel.noise(1))
            panel.board.reset_counters()
            began = time.thread_time_ns()
            panel.card.commit(fb)
            spent = time.thread_time_ns() - began
            return spent / panel.board.counters().bytes

    def test_a_low_supply_lengthens_the_cycle(self):
        self.assertGreater(self.cycle_ns(2400) - self.cycle_ns(3000),
                           0.9 * (1000 - 300))
