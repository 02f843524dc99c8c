# SPDX-License-Identifier: GPL-2.0-only
"""Text on a BU97550's digits: colons, tied segments, and scrolling."""

import errno
import time

from bu97550case import Bu97550Case, digit, digits, write

FONT = {" ": "", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg",
        "7": "abc", "°": "abfg"}
STEP = 0.5
COLON = 100


def bits(*cells):
    """What digit(41), digit(49) and so on light, each for "7" or "7."."""
    return {41 + 8 * place + "abcdefg.".index(name)
            for place, cell in enumerate(cells)
            for name in FONT[cell[0]] + cell[1:]}


class Clock(Bu97550Case):
    def test_a_colon_joins_the_digit_before_it(self):
        self.make(extra=digits(digit(41), {**digit(49), "rohm,colon": COLON},
                               digit(57), digit(65)))
        for text, lit in (("12:34", bits(*"1234") | {COLON}),
                          ("1234", bits(*"1234")),
                          ("12.:34", bits("1", "2.", "3", "4") | {COLON}),
                          ("12:.34", bits("1", "2.", "3", "4") | {COLON}),
                          ("1:34", bits(*"1 34") | {COLON})):
            self.set("message", text)
            time.sleep(1.5 * STEP)
            self.assert_lit(lit)

    def test_segments_and_colons_share_bits(self):
        tens = {"rohm,segments": [90, 91, 92, 90, 90, 0, 90]}
        self.make(extra=digits(tens, {**digit(41), "rohm,colon": COLON},
                               {**digit(49), "rohm,colon": COLON}))
        for text, lit in (("1", {91, 92}), ("2", {90, 91}),
                          ("7", {90, 91, 92}),
                          (" 1:2", bits(*"12") | {COLON}),
                          (" 12:", bits(*"12") | {COLON})):
            self.set("message", text)
            self.assert_lit(lit)


class Scrolling(Bu97550Case):
    def start(self, text="1234", props={}):
        """Return halfway between the message and its first step."""
        self.make(props, extra=digits(digit(41), digit(49)))
        self.open().show(self.image(()))
        self.set("message", text)
        time.sleep(STEP / 2)

    def assert_steps(self, *steps, pace=STEP):
        for cells in steps:
            due = time.monotonic() + pace
            self.assert_lit(bits(*cells))
            time.sleep(max(due - time.monotonic(), 0))

    def test_a_long_text_goes_round(self):
        self.start("1.2°4 \n")
        self.assert_steps(("1.", "2"), "2°", "°4", "4 ", (" ", "1."),
                          ("1.", "2"))
        self.assertEqual(self.get("message"), "1.2°4 \n")
        self.assertEqual(self.get("scroll_step_ms"), "500\n")

        # A new text starts at its start, and a refused one changes nothing.
        self.set("message", "347" + "1" * 3997)
        self.assert_refused(errno.EINVAL, "printable", self.set, "message",
                            "1\t")
        time.sleep(STEP / 2)
        self.assert_steps("34", "47")

        self.set("message", "12   ")
        self.assert_steps("12", "12", "12")

    def test_the_pace(self):
        self.start()
        self.set("scroll_step_ms", 2000)
        time.sleep(1)
        self.assert_steps("12", "23", pace=2)

        self.set("scroll_step_ms", 0)
        self.assert_steps("34", "34", pace=3)
        self.set("message", "7123")
        self.assert_steps("71", "71", pace=3)

        for text in "-1", "fast", 2 ** 32:
            self.assert_refused(errno.EINVAL, "scroll_step_ms must", self.set,
                                "scroll_step_ms", text)
        self.assertEqual(self.get("scroll_step_ms"), "0\n")

        self.set("scroll_step_ms", 2 ** 32 - 1)
        self.assert_steps("71", "71")
        self.set("scroll_step_ms", 500)
        time.sleep(STEP / 2)
        self.assert_steps("71", "12")

    def test_other_updates_do_not_change_the_pace(self):
        self.start()
        end = time.monotonic() + 2 * STEP
        while time.monotonic() < end:
            self.set("contrast", 2)
            time.sleep(0.05)
        self.assert_lit(bits(*"34"))

    def test_it_waits_while_it_cannot_be_seen(self):
        for name, hide in (
                ("blank", lambda on: self.card.commit(active=not on)),
                ("test card", lambda on: write(self.debugfs("test_card"), on)),
                ("segment", lambda on: write(self.debugfs("segment"), on))):
            with self.subTest(name):
                self.start()
                hide(1)
                time.sleep(2 * STEP)
                hide(0)
                time.sleep(STEP / 2)
                self.assert_steps("12", "23")

    def test_it_goes_on_after_a_sleep(self):
        for retain in False, True:
            with self.subTest(retain=retain):
                self.start(props={"retain-state-suspended": retain})
                self.set("scroll_step_ms", 4000)
                self.board.suspend(5)
                seen = set()
                for _ in range(9):
                    seen.add(self.board.state()["lit"])
                    time.sleep(2)
                self.assertEqual(len(seen), 4)

    def test_unbinding_waits_for_no_step(self):
        self.start()
        for pace in 1, 300, 60_000:
            self.set("scroll_step_ms", pace)
            self.set("message", "1234")
            time.sleep(0.05)
            began = time.monotonic()
            self.board.unbind()
            self.assertLess(time.monotonic() - began, 1)
            time.sleep(1)
            self.assert_state(lit="", vdd_on=0)
            self.assertTrue(self.board.bind())
