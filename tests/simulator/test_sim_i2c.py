# SPDX-License-Identifier: GPL-2.0-only
"""The I2C hosts, with their limits and faults, and the control bytes."""

import contextlib
import errno
import time

import sim
from modelcase import ModelCase
from simraw import drive
from simtree import RESET

HOSTS = "i2c", "i2c-gpio"
RUN = bytes.fromhex("80 B2 80 11 80 03 40 AA 55")
RUN_LOG = [("command", b"\xb2\x11\x03"), ("data", b"\xaa\x55")]


class I2cCase(ModelCase):
    chip = "st7567s"

    @contextlib.contextmanager
    def fails(self, error):
        with self.assertRaises(OSError) as caught:
            yield
        self.assertEqual(caught.exception.errno, error)

    def take_log(self):
        log = self.board.log()
        self.board.clear_log()
        return log


class Protocol(I2cCase):
    def test_commands_and_data_in_one_message(self):
        for bus in HOSTS:
            with self.subTest(bus):
                self.start(bus).reset_counters()
                self.assertTrue(self.board.sysfs.exists())
                self.raw.i2c(RUN, b"\x00\x45\xe2\x46")
                self.assertEqual(self.take_log(),
                                 [*RUN_LOG, ("command", b"\x45\xe2\x46")])
                self.expect_state(start_line=6, selected=0)
                self.assertEqual(self.board.counters()[:4], (15, 1, 2, 0))

    def test_breaches(self):
        for bus in HOSTS:
            self.start(bus)
            for message, *breach in [
                    (b"",), (b"\x00",), (b"\xc0\x01\x00\xe3",),
                    (b"\x01\xe3", "^framing: 01h is no control byte"),
                    (b"\x80", "^framing: .* Co set"),
                    (b"\x80\xe3", "^framing: .* Co set"),
                    (("ri", b"\0"), "^framing: a read")]:
                with self.subTest(bus, message=message):
                    self.raw.i2c(message)
                    self.expect(*breach)

    def test_addresses(self):
        for bus in HOSTS:
            self.start(bus, address=0x3C)
            self.raw.command(0xE3)
            with self.fails(errno.ENXIO):
                self.raw.i2c(RUN, address=0x3D)
            self.assertEqual(self.take_log(), [("command", b"\xe3")])
        with self.assertRaises(ValueError):
            self.make("i2c", address=0x3B)

    def test_two_chips_on_one_bus(self):
        self.start("i2c")
        with sim.Board("uc1609", "i2c", driver=False,
                       share=self.board) as other:
            other.raw.start()
            other.raw.data(b"\x7e")
            self.raw.i2c(RUN)
            self.assertEqual(other.log(), [("data", b"\x7e")])
            self.assertEqual(self.take_log(), RUN_LOG)

    def test_a_chip_in_reset_or_without_power_is_silent(self):
        self.make("i2c")
        with self.fails(errno.ENXIO):
            self.raw.i2c(RUN)
        self.raw.start()
        self.raw.pins(drive({RESET: 0}))
        with self.fails(errno.ENXIO):
            self.raw.i2c(RUN)
        self.expect("^unpowered", "^reset: traffic")


class Limits(I2cCase):
    def test_clock_and_wire_time(self):
        self.start("i2c", i2c_hz=100_000, wire_time=True).reset_counters()
        before = time.monotonic()
        self.raw.data(bytes(98))
        self.assertGreater(time.monotonic() - before, 0.009)
        self.assertEqual(self.board.counters().wire_ns, 9_020_000)
        self.start("i2c", i2c_hz=401_000).raw.command(0xE3)
        self.expect("^clock: 401000 Hz, over 400000")

    def test_quirks(self):
        self.start("i2c", max_write=len(RUN), one_message=True)
        self.raw.i2c(RUN)
        for messages in [RUN + b"\0"], [b"\0", b"\0"]:
            with self.fails(errno.EOPNOTSUPP):
                self.raw.i2c(*messages)
        self.assertEqual(self.take_log(), RUN_LOG)

    def test_smbus(self):
        self.start("i2c", smbus_only=["block"])
        self.raw.smbus(RUN)
        with self.fails(errno.EOPNOTSUPP):
            self.raw.i2c(RUN)
        with self.fails(errno.EOPNOTSUPP):
            self.raw.smbus(b"\0")
        self.expect("^host: SMBus write")
        self.assertEqual(self.take_log(), RUN_LOG)
        self.start("i2c", smbus_only=["byte"]).raw.smbus(b"\0")

    def test_no_mangling(self):
        self.start("i2c", mangling=False)
        with self.fails(errno.EOPNOTSUPP):
            self.raw.i2c(("i", RUN))
        self.expect("^host: flags")


class Faults(I2cCase):
    def test_a_failed_transfer(self):
        self.start("i2c").fail_transfer(2, errno.ETIMEDOUT, after_bytes=3)
        self.raw.i2c(b"")
        with self.fails(errno.ETIMEDOUT):
            self.raw.i2c(RUN)
        self.assertEqual(self.take_log(), [("command", b"\xb2")])
        self.expect_state(failed_length=len(RUN))
        self.raw.i2c(RUN)
        self.assertEqual(self.board.counters().failures, 1)

    def test_a_missing_acknowledge(self):
        for bus in HOSTS:
            with self.subTest(bus):
                self.start(bus).withhold_ack(after_bytes=3)
                with self.fails(errno.EIO):
                    self.raw.i2c(RUN)
                self.assertEqual(self.take_log(), [("command", b"\xb2")])

                self.board.withhold_ack(2, lasting=True)
                self.raw.i2c(RUN)
                with self.fails(errno.ENXIO):
                    self.raw.i2c(RUN)
                self.raw.i2c(("i", RUN))
                self.board.heal()
                self.raw.i2c(RUN)
                self.assertEqual(self.take_log(), RUN_LOG * 2)

    def test_a_weak_acknowledge(self):
        for bus in HOSTS:
            self.start(bus, weak_ack=True)
            with self.fails(errno.ENXIO):
                self.raw.i2c(RUN)
            self.raw.i2c(("i", RUN))
            self.assertEqual(self.take_log(), RUN_LOG)

    def test_unplugging(self):
        for bus in HOSTS:
            self.start(bus, omit=["reset-gpios"]).raw.command(0x2F, 0xAF)
            self.board.unplug()
            with self.fails(errno.ENXIO):
                self.raw.i2c(RUN)
            self.board.replug()
            self.raw.i2c(RUN)
            self.expect_state(display_on=0, power_control=0, column=0x15)
