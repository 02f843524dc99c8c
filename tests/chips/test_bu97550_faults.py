# SPDX-License-Identifier: GPL-2.0-only
"""The BU97550 after faults, at the end of its life, and with a bad node."""

import ctypes
import errno
import itertools
import subprocess
import time

import harness
from bu97550case import (EXAMPLE, OUTPUTS, Bu97550Case, Pwm, children, digit,
                         digits, keypad, shuffled, write)

CUT_SHORT = "^framing: (a write of|key read of)"
# A refresh must not flicker, so it cannot begin as a power-on does.
UNNOTICED_POWER_ON = "the first BU must be 111"
RB_POWER_OFF = 0x4321FEDC


def icon(number):
    return children("icons", "led", {number: {}})


class Faults(Bu97550Case):
    def start(self, props={}, **options):
        """A chip with all its functions in use."""
        board = self.make({**OUTPUTS, **keypad(), **props},
                          extra=digits(digit(41)), **options)
        self.listen()
        self.open().show(self.image({100, 276}))
        self.set("message", "1")
        self.set("contrast", 2)
        self.pwm = Pwm(board, 0)
        self.pwm.set(period=5_120_000, duty_cycle=1_280_000, enable=1)
        Pwm(board, 8).set(polarity="inversed")
        return board

    def assert_whole(self, duty=64):
        self.assert_lit({42, 43, 100, 276})
        self.assert_state(contrast=13, out1_duty=duty, out9_duty=256, km=0,
                          pwm_period_ns=5_120_000)

    def assert_press_ends(self, key):
        self.hold()
        self.assertEqual(self.key_events(), [key, -key])

    def test_each_transfer_of_a_start_up_fails(self):
        board = self.make(frames=shuffled(4, 3, 2), extra=digits(digit(41)))
        board.allow(CUT_SHORT)
        for nth in itertools.count(1):
            self.set("message", "\n")
            board.fail_transfer(nth, errno.ETIMEDOUT, after_bytes=nth % 3)
            self.set("message", "1")
            time.sleep(0.1)
            self.assert_lit({42, 43})
            if board.counters().failures < nth:
                break
        board.heal()
        self.assertGreater(nth, 8)
        self.assertEqual(board.counters().garbage, 0)

    def test_each_transfer_of_a_change_fails(self):
        board = self.start()
        board.allow(CUT_SHORT)
        for nth in 1, 2:
            self.set("message", "8")
            board.fail_transfer(nth, after_bytes=2)
            self.set("message", "1")
            time.sleep(0.1)
            self.assert_whole(64 if nth == 1 else 1)

            board.fail_transfer(nth, after_bytes=2)
            self.pwm.set(duty_cycle=nth * 20_000)
            time.sleep(0.1)
            self.assert_whole(nth)

            board.fail_transfer(nth, after_bytes=2)
            self.hold(9)
            self.assert_press_ends(9)
        self.assertEqual(self.device.counter("errors"), 6)
        self.assertEqual(self.device.counter("recoveries"), 6)
        self.assert_state(out9_changes=1)

    def test_a_dead_bus(self):
        board = self.start({"interrupts-extended": "<&board 15 8>"})
        self.card.commit(active=False)
        self.hold(4)
        board.reset_counters()
        board.fail_transfer(lasting=True)
        time.sleep(5)
        self.pwm.set(duty_cycle=20_000)
        self.assertLess(board.counters().failures, 20)
        self.assertEqual(self.key_events(), [4, -4])
        self.assertEqual(sum("retrying" in line
                             for line in harness.kernel_log()), 1)

        board.heal()
        time.sleep(1)
        self.assert_state(out1_duty=1, lit="")
        self.assert_press_ends(4)
        self.card.commit(active=True)
        self.assert_whole(1)

    def test_sdo_stuck_low_makes_no_storm(self):
        level = {"interrupts-extended": "<&board 15 8>"}
        for props, omit in (level, []), (level, ["sdo-gpios"]), ({}, []):
            with self.subTest(props=props, omit=omit):
                board = self.make({**keypad(), **props}, omit=omit)
                board.allow("^order: key read while SDO was high")
                self.listen()
                board.short_sdo()
                time.sleep(0.2)
                # One at once, and then one for each 66 ms of a repeated scan
                self.assertIn(board.state()["key_reads"], range(2, 6))
                self.assertEqual(self.key_events(), [])

                board.short_sdo(False)
                time.sleep(0.2)
                self.assert_keys_work()

    def test_refresh_and_reinit(self):
        board = self.start()
        self.set("refresh_ms", 200)
        board.reset_counters()
        time.sleep(0.7)
        self.assertGreaterEqual(board.counters().messages, 3 * len(EXAMPLE))
        self.assertEqual(board.counters().disturbances, 0)
        self.assert_state(out1_changes=1, out9_changes=1)

        for seed in range(3):
            board.scramble(seed)
            time.sleep(0.3)
            self.assert_whole()

        board.unplug()
        board.replug()
        time.sleep(0.3)
        self.assert_whole()
        for breach in board.take_breaches():
            self.assertIn(UNNOTICED_POWER_ON, breach)

        self.card.commit(active=False)
        board.scramble()
        time.sleep(0.3)
        self.assert_state(lit="", out1_duty=64, out9_duty=256)
        self.assert_keys_work()
        self.card.commit(active=True)

        self.set("refresh_ms", 0)
        board.unplug()
        board.replug()
        self.set("reinit", 1)
        self.assert_whole()
        self.assert_keys_work()

    def test_suspend_restores_everything(self):
        board = self.start()
        board.suspend(5)
        self.assertEqual(board.counters().power_ons, 2)
        self.assert_whole()
        self.assert_keys_work()
        self.assert_state(output_garbage=0)
        self.assertEqual(board.counters().garbage, 0)

    def test_unbind_while_all_is_in_use(self):
        board = self.start({"wakeup-source": True}, always_on=True)
        self.hold(2)
        board.unbind()
        self.assert_state(lit="", bu=7, km=7, out1_duty=0)
        self.assertRaises(OSError, self.card.show, self.image({40}))

    def test_soak(self):
        board = self.make({**OUTPUTS, **keypad(), "wakeup-source": True},
                          extra=digits(digit(41)) + icon(100))
        self.hold(2)
        for count in range(1000 if harness.SOAK else 2):
            pwm = Pwm(board, 0)
            pwm.set(enable=1)
            self.set("message", "7")
            self.assert_lit({41, 42, 43})
            time.sleep(count % 20 / 1000)  # to any point of a key scan
            if count % 10:
                board.unbind()
            else:
                pwm.close()
                subprocess.run(["rmmod", "bu97550"], check=True)
            self.assert_state(vdd_on=0)
            self.assertTrue(board.bind())

    @harness.needs(options="stnlcd_test=bu97550")
    def test_poweroff(self):
        board = self.start({"wakeup-source": True, "clocks": "<&board>"},
                           chip_props={"stnlcd,external-clock-hz": 600_000,
                                       "#clock-cells": 0})
        self.hold(1)
        self.assert_whole()
        harness.expect_last_words(f"{board.name}: shut down: picture=0 "
                                  "backlight=0 breaches=0 ")
        ctypes.CDLL(None).reboot(RB_POWER_OFF)
        self.fail("the machine is still running")

    def test_a_late_or_failing_supply(self):
        with self.wiring({**OUTPUTS, **keypad()}, extra=digits(digit(41)),
                         late=["vdd"]) as self.board:
            board, self.commons = self.board, 4
            self.assertFalse(board.bound)
            board.appear("vdd")
            self.assertTrue(board.bound)
            board.unbind()
            self.assert_state(vdd_on=0)

            board.fail_supply("vdd")
            self.assertFalse(board.bind())
            self.assertIn("vdd-supply", "\n".join(harness.kernel_log()))
            board.fail_supply("vdd", 0)
            self.assertTrue(board.bind())
            write(board.sysfs / "message", "1")
            self.assert_lit({42, 43})


NO_IRQ = {"interrupts-extended": False}
# The properties, more source, and the message
BAD_NODES = [
    ({"rohm,needs-ghost-filter": True}, "", "linux,keymap is missing"),
    ({**keypad(), "rohm,wakeup-rows": 1}, "", "wakeup-source is missing"),
    ({**keypad(3), "wakeup-source": True, "rohm,wakeup-rows": 4}, "",
     "rohm,wakeup-rows must be one number from 1 to 3"),
    ({"lines-initial-states": 1}, "", "rohm,outputs is missing"),
    ({**OUTPUTS, "rohm,outputs": 2, "lines-initial-states": 4}, "",
     "lines-initial-states must be one number from 0 to 3"),
    ({"rohm,commons": False}, "", "rohm,commons is missing"),
    ({"rohm,commons": 6}, "", "rohm,commons must be 1, 3, 4, 5, 7 or 8"),
    ({"rohm,commons": 5}, "", 'rohm,frames: no frame has "D281-D345"'),
    ({"rohm,commons": 3}, "", 'rohm,frames: frame 3, word 1 "D145-D212"'),
    ({"rohm,frames": False, "rohm,commons": 7}, "",
     "bu97550-7.frames is missing from /lib/firmware"),
    ({"rohm,frames": False, "firmware-name": ["a", "b"]}, "",
     "firmware-name must be the name of one file"),
    ({"rohm,frames": [*EXAMPLE, " " * 16384]}, "", "and may have 16384"),
    ({"rohm,frames": "[41 42]"}, "", "rohm,frames must be a string"),
    ({"rohm,frames": [*EXAMPLE, "0" * 200]}, "", "messages of 26 bytes"),
    ({"rohm,bias": 5}, "", "rohm,bias must be 3, 1, 4 or 2"),
    ({"rohm,frame-divider": 80}, "", "1920, 1728 or 1536"),
    ({"rohm,contrast": 12}, "", "contrast must be one number from 0 to 11"),
    ({"spi-cs-high": False}, "", "spi-cs-high is missing"),
    ({"spi-cpol": True}, "", "both spi-cpol and spi-cpha"),
    ({"rotation": 180}, "", "rotation has no meaning"),
    ({"clocks": "<&board>"}, "", "clocks gives 1000001 Hz"),
    ({"vdd-supply": "<&vdd2>"}, "", "vdd-supply gives 1800 mV"),
    ({**OUTPUTS, "rohm,outputs": 10}, "", "rohm,outputs must be one number"),
    ({**OUTPUTS, "#pwm-cells": 2}, "", "#pwm-cells must be 3"),
    ({"rohm,outputs": 1}, "", "rohm,outputs needs gpio-controller"),
    ({**keypad(), "keypad,num-rows": 7}, "", "keypad,num-rows must be one"),
    ({**keypad(), "keypad,num-rows": 5}, "", "must have 1 to 25 keys"),
    ({"linux,keymap": 0x50001}, "", "0x00050001 must have a row to 5"),
    ({"linux,keymap": 0xffff}, "", "and a code to 767"),
    ({"linux,keymap": [1, 2]}, "", "row 0, column 0 twice"),
    ({"wakeup-source": True}, "", "linux,keymap is missing"),
    ({**keypad(), **NO_IRQ, "sdo-gpios": False}, "",
     "needs interrupts or sdo-gpios"),
    ({**keypad(), **NO_IRQ, "wakeup-source": True}, "",
     "wakeup-source needs interrupts"),
    ({}, digits(digit(1, 8)), "digit@0: rohm,segments must be 7 or 14"),
    ({}, digits(digit(275)), "must be 7 numbers from 0 to 280"),
    ({}, digits(digit(1), digit(8)), "D8 is already part of a digit"),
    ({}, digits(digit(1), {**digit(9), "rohm,colon": 7}),
     "D7 is already part of a digit"),
    (OUTPUTS, digits({**digit(41), "rohm,colon": 36}),
     "rohm,colon: the pin of D36 is an output"),
    ({}, digits({**digit(1), "rohm,colon": 281}),
     "rohm,colon must be one number from 0 to 280"),
    ({}, digits(digit(1), {**digit(9), "reg": 0}), "taken by another digit"),
    (OUTPUTS, digits(digit(36)), "the pin of D36 is an output"),
    (keypad(1), icon(252), "led@fc: reg: the pin of D252"),
    ({}, icon(0), "reg must be one number from 1 to 280"),
    ({}, digits(digit(1)) + icon(8), "D8 is already part of a digit"),
]


class BadNodes(Bu97550Case):
    def test_each_is_named_and_touches_nothing(self):
        clock = {"stnlcd,external-clock-hz": 1_000_001, "#clock-cells": 0}
        with self.wiring(panel=False, vdd2_mv=1800, max_message=24,
                         chip_props=clock) as board:
            self.assert_nodes_refused(board, BAD_NODES)
