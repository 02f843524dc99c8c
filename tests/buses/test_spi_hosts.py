# SPDX-License-Identifier: GPL-2.0-only
"""Every SPI chip behind the kernel's spi-gpio, and on hosts with habits."""

import contextlib
import threading
import time

import harness
import sim
from bu97550case import OUTPUTS, Bu97550Case, keypad
from panelcase import SAMPLE
from simchips import CHIPS, SEGMENTED
from simtree import CS, buses

# The BU97550 stands for the segment chips.
ON_SPI = [(chip, bus) for chip in (*SAMPLE, "bu97550")
          for bus in buses(chip, "spi")]
IDLE_HIGH = {"spi-cpol": True, "spi-cpha": True}
ADVICE = "give select-gpios"

# Each host's habits, and the chips that it cannot drive by its own chip select
FRAMED = {chip for chip, _ in ON_SPI if CHIPS[chip].framing != "dc"}
ADDRESSED = {chip for chip in FRAMED if CHIPS[chip].framing == "address"}
HOSTS = {
    "spi_gpio": ({"spi_gpio": True}, set()),
    "allwinner": ({"late_clock": True}, set()),
    "designware": ({"late_clock": True, "gated_clock": True,
                    "host_cs_gpios": True}, FRAMED),
    "gated_clock": ({"gated_clock": True, "host_cs_gpios": True}, ADDRESSED),
    "auto_select": ({"auto_select": True, "max_transfer": 4}, FRAMED),
    "no_cpha": ({"no_cpha": True, "auto_select": True, "only_8_bits": True,
                 "host_cs_gpios": True}, set()),
}


def neighbour(board, data=b"\xa5"):
    """Another device talks, in mode 0."""
    with open(board.spidev_path, "wb", buffering=0) as file:
        file.write(data)


def logged(text):
    return text in "\n".join(harness.kernel_log())


class Case(Bu97550Case):
    @contextlib.contextmanager
    def pictures(self, chip, bus="spi", props={}, **options):
        """A board, and a function that shows a picture: did it arrive?"""
        harness.forget_kernel_log()
        if chip in SEGMENTED:
            board = self.make(props, **options)
            card = self.open()

            def arrives(seed):
                bits = self.some_bits(seed)
                card.show(self.image(bits))
                try:
                    self.assert_lit(bits)
                except AssertionError:
                    return False
                return True

            yield board, arrives
            self.assertEqual(board.breaches(), [])
            self.doCleanups()
        else:
            with self.panel(chip, bus, glass=(32, 8), props=props,
                            **options) as panel:
                def arrives(seed):
                    image = panel.noise(seed)
                    panel.card.show(image)
                    return panel.picture().tobytes() == image.tobytes()

                yield panel.board, arrives

    def right(self, board, arrives):
        """Alone, after a neighbour, and after the host has been idle."""
        results = [arrives(0)]
        if board.spidev:
            neighbour(board)
        results.append(arrives(1))
        time.sleep(2.1)
        return all([*results, arrives(2)])


class Habits(Case):
    def check(self, host, chip, bus):
        habits, beyond = HOSTS[host]
        # A chip whose select is tied has the bus to itself.
        with self.pictures(chip, bus, spidev=bus != "spi-no-cs",
                           **habits) as (board, arrives):
            self.assertEqual(logged(ADVICE), chip in beyond)
            self.assertEqual(self.right(board, arrives), chip not in beyond)
            if chip in beyond:
                board.remove_panel()
                board.take_breaches()

    def check_select(self, host, chip):
        with self.pictures(chip, select=True, spidev=True,
                           **HOSTS[host][0]) as (board, arrives):
            self.assertTrue(self.right(board, arrives))
            self.assertFalse(logged(ADVICE))

    def test_mode_0_where_there_is_no_mode_3(self):
        for no_cpha, mode in (True, 0), (False, 3):
            with self.pictures("upd16680",
                               no_cpha=no_cpha) as (board, arrives):
                self.assertTrue(arrives(0))
                self.assertEqual(board.state()["spi_mode"], mode)
                self.assertEqual(logged("has no mode 3"), no_cpha)

    def test_packed_tokens_need_a_steady_select(self):
        for select in False, True:
            with self.pictures("uc1682", "spi-9bit", only_8_bits=True,
                               auto_select=True, max_transfer=16,
                               select=select) as (board, arrives):
                self.assertEqual((arrives(0), logged(ADVICE)),
                                 (select, not select))
                if not select:
                    board.allow(".")

    def test_spi_gpio_is_said_to_ignore_the_clock_rate(self):
        with sim.Board("upd16680", spi_gpio=True):
            self.assert_logged("spi-gpio .* clock .* 1100000 Hz")


def _add(name, method, *args):
    setattr(Habits, name.replace("-", "_"), lambda self: method(self, *args))


for _host in HOSTS:
    for _chip, _bus in ON_SPI:
        # The buses with a D/C bit or line differ only in their decoding.
        if _host == "spi_gpio" or _bus == "spi":
            _add(f"test_{_host}_{_chip}_{_bus}", Habits.check, _host, _chip,
                 _bus)
    for _chip in sorted(FRAMED):
        _add(f"test_{_host}_{_chip}_select", Habits.check_select, _host, _chip)


class Select(Case):
    def test_a_busy_neighbour_stays_outside(self):
        for chip in sorted(FRAMED):
            with self.pictures(chip, select=True, spidev=True,
                               wire_time=True) as (board, arrives):
                done = threading.Event()

                def talk():
                    while not done.is_set():
                        neighbour(board, b"\xa5" * 200)

                thread = threading.Thread(target=talk)
                thread.start()
                try:
                    self.assertTrue(all(map(arrives, range(3))))
                finally:
                    done.set()
                    thread.join()

    def test_a_failed_message_deselects(self):
        for nth in 1, 2:
            with self.pictures("upd16680", select=True) as (board, arrives):
                self.assertTrue(arrives(0))
                board.fail_transfer(nth, lasting=True)
                self.assertFalse(arrives(1))
                self.assertFalse(board.state()["selected"])
                board.heal()
                time.sleep(1)
                self.assertTrue(arrives(1))

    def test_s8uc_finds_its_bytes_again(self):
        with self.pictures("uc1682", "spi-no-cs", select=True,
                           omit=["reset-gpios"]) as (board, arrives):
            self.assertTrue(arrives(0))
            board.fail_transfer(after_bits=3)
            arrives(1)
            time.sleep(1)
            self.assertEqual(board.take_breaches(),
                             ["framing: byte cut off after 3 bits"])
            self.assertTrue(arrives(2))

    def test_a_line_behind_the_locked_bus_is_refused(self):
        # A reference gives the node a phandle.
        first = self.make({**OUTPUTS, "stnlcd,parts": "<&panel>"})
        with sim.Board("upd16680", share=first, panel=False) as board:
            path = f"{sim.TREE}/{first.host}/panel@0/phandle"
            with open(path, "rb") as file:
                board.props = {"select-gpios": f"<0x{file.read().hex()} 0 1>"}
            board.add_panel()
            self.assertFalse(board.bound)
            self.assert_logged("select-gpios cannot come from .* same SPI bus")

    def test_a_parallel_bus_refuses_it(self):
        props = {"select-gpios": f"<&board {CS} 1>"}
        with sim.Board("upd16680", "stb", props=props) as board:
            self.assertFalse(board.bound)
            self.assert_logged("select-gpios is for SPI")


class Keys(Case):
    def check(self, props={}, **options):
        self.make({**keypad(), **props}, **options)
        self.listen()
        self.hold(2, 9, 30)
        self.hold()
        self.assertEqual(self.key_events(), [2, 9, 30, -2, -9, -30], options)

    def test_spi_gpio(self):
        for props in {}, IDLE_HIGH:
            self.check(props, spi_gpio=True)

    def test_select(self):
        for props, omit in ({}, ["sdo-gpios"]), (IDLE_HIGH, []):
            self.check(props, omit=omit, select=True, **HOSTS["designware"][0])

    def test_a_host_that_selects_for_a_single_word(self):
        self.check(omit=["sdo-gpios"], auto_select_word=True)

    def test_a_weak_pull_up(self):
        self.check(chip_props={"stnlcd,sdo-rise-ns": 3000})

    def test_a_host_with_a_lowest_rate(self):
        self.check(min_hz=250_000)
        self.assertFalse(logged("keys"))
        self.check(min_hz=325_000)
        self.assert_logged("cannot clock below 325000 Hz, .* keys")
        self.assertRegex(self.board.take_breaches()[0], "^clock: key read")
