# SPDX-License-Identifier: GPL-2.0-only
"""The drivers on hosts with limits, and with or without a chip."""

import harness
import sim
from panelcase import DOT_MATRIX, PanelCase

PARALLEL = [(chip, bus) for chip in DOT_MATRIX
            for bus in sim.CHIPS[chip].buses if sim.BUSES[bus].data_lines]

# The uPD16680 has no R/W pin, but this line says that its bus can be read.
READABLE = {"rw-gpios": "<&board 13 0>"}


def readable(chip):
    return READABLE if chip == "upd16680" else {}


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
        for chip in DOT_MATRIX:
            self.check(chip, "spi", max_transfer=61)

    def test_small_messages(self):
        self.check("upd16680", "spi", max_message=61)
        self.check("upd16680", "spi", max_message=16, max_transfer=2)
        self.check("uc1682", "spi-no-cs", max_message=61)

    def test_9_bit_tokens(self):
        self.check("uc1682", "spi-9bit", only_8_bits=True)
        self.check("uc1682", "spi-9bit", only_8_bits=True, max_message=61)
        self.check("uc1682", "spi-9bit", max_transfer=61)

    def test_a_host_too_small_is_refused(self):
        with sim.Board("upd16680", max_message=8) as board:
            self.assertFalse(board.bound)
            self.assert_logged("SPI host must take .* messages of 16")

    def test_the_clock_and_mode_are_the_chips(self):
        hasty = {"spi-max-frequency": 50_000_000, "spi-cpha": True}
        for chip, vdd_mv, hz, mode in (
                ("upd16680", 3000, 1_100_000, 3),
                ("upd16682a", 2500, 2_500_000, 0),
                ("upd16686", 3000, 6_666_666, 0),
                ("uc1682", 2400, 6_250_000, 0)):
            state = self.check(chip, "spi", props=hasty, vdd_mv=vdd_mv,
                               glass=(16, 16))
            self.assertEqual((state["sclk_hz"], state["spi_mode"]), (hz, mode))

    def test_sleeping_gpios(self):
        self.check("upd16682a", "8080", gpio_sleep_us=0)
        self.check("upd16680", "stb", gpio_sleep_us=50, props=READABLE)

    def test_two_gpio_writes_a_byte(self):
        with self.panel("upd16682a", "8080", glass=(128, 64)) as panel:
            fb = panel.card.show(panel.noise())
            fb.draw(panel.noise(1))
            panel.board.reset_counters()
            panel.card.commit(fb)
            counters = panel.board.counters()
            # Each transfer also sets D/C, selects and deselects.
            self.assertEqual(counters.gpio_writes, 2 * counters.bytes + 3 * 16)


class Detection(PanelCase):
    def test_a_missing_chip_is_reported(self):
        for n, (chip, bus) in enumerate(PARALLEL):
            harness.forget_kernel_log()
            with sim.Board(chip, bus, absent=True, props=readable(chip),
                           floating=("hold", "low", "high")[n % 3]) as board:
                self.assertFalse(board.bound, (chip, bus))
                self.assertFalse(board.state()["vdd_on"])
                self.assert_logged("the chip does not answer")

    def test_a_bus_that_cannot_read_is_trusted(self):
        for bus, line in ("8080", "rd-gpios"), ("6800", "rw-gpios"):
            with self.panel("upd16682a", bus, omit=[line]) as panel:
                image = panel.noise()
                panel.card.show(image)
                self.assert_shows(panel, image)
                self.assertNotIn("status", dict(panel.board.log()))


FAST = [sim.Board(chip, bus, vdd_mv=mv, props=readable(chip),
                  extra=sim.panel_timing(16, 16))
        for chip, bus, mv in (("upd16680", "stb-4", 3000),
                              ("upd16682a", "8080", 2400),
                              ("upd16686", "6800", 2400),
                              ("uc1682", "8080-4", 2400))]


@harness.needs(stock=True, overlays=sim.boot_overlay(*FAST))
class FastCpu(PanelCase):
    """Debian's kernel is quick enough at a GPIO call to need the delays."""

    def test_parallel_timings(self):
        for board in FAST:
            with self.panel_on(board.attach()) as panel:
                image = panel.noise()
                panel.card.show(image)
                self.assert_shows(panel, image)
