# SPDX-License-Identifier: GPL-2.0-only
"""The BU97550's keys."""

import contextlib
import re
import select
import subprocess
import time

from bu97550case import OUTPUTS, Bu97550Case, digit, digits, keypad, write

IDLE_HIGH = {"spi-cpol": True, "spi-cpha": True}
LEVEL = {"interrupts-extended": "<&board 15 8>"}


class Keys(Bu97550Case):
    def test_evtest(self):
        self.make(keypad())
        with subprocess.Popen(["stdbuf", "-oL", "evtest", self.event_path()],
                              stdout=subprocess.PIPE, text=True) as evtest:
            try:
                while "Testing" not in evtest.stdout.readline():
                    self.assertIsNone(evtest.poll())
                self.hold(1)
                self.hold(1, 27)
                self.hold()
            finally:
                evtest.terminate()
            seen = re.findall(r"\((KEY_\w+)\), value (\d)",
                              evtest.stdout.read())
        self.assertEqual(seen, [("KEY_1", "1"), ("KEY_ENTER", "1"),
                                ("KEY_1", "0"), ("KEY_ENTER", "0")])

    def test_each_way_of_noticing_a_key(self):
        for props, omit in ((IDLE_HIGH, []), (LEVEL, ["sdo-gpios"]),
                            (IDLE_HIGH, ["sdo-gpios"]),
                            ({}, ["interrupts-extended"])):
            with self.subTest(props=props, omit=omit):
                board = self.make({**keypad(), **props}, omit=omit)
                self.listen()
                self.hold(1, 7, 30)
                self.hold(7, 18, 30)
                time.sleep(0.3)
                self.assertEqual(self.key_events(), [1, 7, 30, -1, 18])
                self.hold()
                self.assertEqual(self.key_events(), [-7, -18, -30])
                self.assert_state(power_mode="saving")

                board.reset_counters()
                time.sleep(0.2)
                self.assertEqual(board.counters().messages, 0)

    def test_every_key(self):
        self.make(keypad())
        self.listen()
        for key in range(1, 31):
            self.hold(key)
            self.assertEqual(self.key_events(), [1 - key, key][key == 1:])

    def test_a_held_key_stays_down_on_a_slow_clock(self):
        self.make({**keypad(), "clocks": "<&board>"}, chip_props={
            "stnlcd,external-clock-hz": 30_000, "#clock-cells": 0})
        self.listen()
        self.hold(3)
        time.sleep(2)
        self.assertEqual(self.key_events(), [3])
        self.hold()
        time.sleep(1)
        self.assertEqual(self.key_events(), [-3])

    def test_a_small_keypad_leaves_segments(self):
        self.make(keypad(2, 3), chip_props={"stnlcd,oscillator-hz": 300_000})
        self.listen()
        card = self.open()
        card.show(self.image(range(1, 281)))
        self.assert_lit({*range(1, 225), *range(253, 281)})
        self.hold(1, 21, 24, 28)
        self.assertEqual(self.key_events(), [1, 6])
        card.commit(active=False)
        time.sleep(0.3)
        self.hold()
        self.assertEqual(self.key_events(), [-1, -6])

    def test_the_ghost_filter(self):
        bare = {"stnlcd,no-diodes": True}
        self.make(keypad(), chip_props=bare)
        self.listen()
        self.hold(1, 2, 6)
        self.assertEqual(self.key_events(), [1, 2, 6, 7])

        self.make({**keypad(), "rohm,needs-ghost-filter": True},
                  chip_props=bare)
        self.listen()
        for keys, events in (((1, 2), [1, 2]), ((1, 2, 6), []),
                             ((2, 6), [-1, 6]), ((6, 11, 12), [-2]),
                             ((6, 12, 18), []),
                             ((6, 11, 16), [11, 16]), ((), [-6, -11, -16]),
                             ((1, 2, 3, 4), [1, 2, 3, 4])):
            self.hold(*keys)
            self.assertEqual(self.key_events(), events, keys)


class Sleep(Bu97550Case):
    def start(self, props):
        self.make({**keypad(), **OUTPUTS, **props}, extra=digits(digit(41)))
        self.listen()
        self.set("message", "1")

    def sleep(self, seconds, key=5):
        """Suspend with a key to come in 5 s, and return how long it lasted."""
        start = time.monotonic()
        self.board.control(f"keys {1 << key - 1} 5000")
        self.board.take_events()
        self.board.suspend(seconds)
        return time.monotonic() - start

    def test_only_the_last_rows_wake_it(self):
        self.start({"wakeup-source": True, "rohm,wakeup-rows": 2})
        self.assertLess(self.sleep(20, key=21), 10)
        self.hold()
        self.assertEqual(self.key_events(), [21, -21])
        self.assertGreater(self.sleep(20, key=20), 19)

        # Awake, and even blank, it sees them all.
        self.set("message", "\n")
        self.hold(1)
        self.assertIn(1, self.key_events())

    def test_a_key_wakes_the_system(self):
        for props in LEVEL, {}:
            self.start({"wakeup-source": True, **props})
            self.assertLess(self.sleep(20), 10)
            self.hold()
            self.assertEqual(self.key_events(), [5, -5])
            self.assertEqual([name for name, _ in self.board.take_events()],
                             ["picture off", "picture on"])
            self.assert_lit({42, 43})

        # A request that stayed unread would leave SDO no edge to wake by.
        self.hold(6)
        start = time.monotonic()
        with contextlib.suppress(OSError):
            self.board.suspend(20)
        self.assertLess(time.monotonic() - start, 10)
        self.hold()
        self.assertEqual(self.key_events(), [6, -6])

        write(self.board.sysfs / "power/wakeup", "disabled")
        self.assertGreater(self.sleep(20), 19)
        self.assertIn("vdd off", dict(self.board.take_events()))
        self.hold(5)
        self.assertEqual(self.key_events(), [5])
        self.assert_lit({42, 43})

    def test_the_waking_key_may_have_been_released_just_before(self):
        self.start({"wakeup-source": True})
        self.hold(5)
        self.board.control("keys 0")
        time.sleep(0.03)  # too soon for the driver to know
        self.assertLess(self.sleep(20), 10)
        self.hold(5)
        self.hold()
        self.assertEqual(self.key_events(), [5, -5, 5, -5])

    def test_a_key_that_awaits_its_poll_is_not_lost(self):
        self.make({**keypad(), "poll-interval": 1000},
                  omit=["interrupts-extended"])
        self.listen()
        self.hold(5)
        self.hold()
        while -5 not in self.key_events():
            self.assertTrue(select.select([self.events], [], [], 3)[0])

        # The next poll is a second away.
        self.hold(7)
        self.hold()
        self.board.suspend(2)
        time.sleep(3)
        self.assertEqual(self.key_events(), [7, -7])
