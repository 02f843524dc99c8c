# SPDX-License-Identifier: GPL-2.0-only
"""Unbinding, removal and shutdown, also under a client's feet."""

import ctypes
import errno
import time

import harness
from faultcase import BARE, FaultCase, opened, per_chip, threads
from panelcase import no_console

STAY = {"retain-state-shutdown": True}
RB_AUTOBOOT = 0x01234567
RB_POWER_OFF = 0x4321FEDC


@per_chip
class Removal(FaultCase):
    def each_under_a_flipping_client(self, chip):
        with self.lit(chip) as panel:
            board, card = panel.board, panel.card
            fbs = panel.fb, card.show(panel.noise(1))
            flips = []

            def flip():
                with self.assertRaises(OSError) as refusal:
                    while True:
                        fb = fbs[len(flips) % 2]
                        fb.write(b"\xff" * 4)
                        card.commit(fb, nonblock=True, event=True)
                        flips.append(card.read_event())
                self.assertEqual(refusal.exception.errno, errno.ENODEV)

            with threads(flip):
                time.sleep(0.04)
                board.unbind()
            self.assertTrue(flips)
            self.assert_off(board)

            # Nor does the old card come back with the device.
            with no_console():
                self.assertTrue(board.bind())
            for call in (lambda: card.commit(panel.fb), panel.fb.dirty,
                         card.framebuffer, card.wait_vblank):
                with self.assertRaises(OSError) as refusal:
                    call()
                self.assertEqual(refusal.exception.errno, errno.ENODEV)
            panel.fb.draw(panel.image)
            card.close()

            with opened(board) as panel:
                self.light(panel)
                self.assert_well(panel)
                board.remove_panel()
            self.assert_off(board)
            self.assert_unseen(board)

    def test_in_every_state(self):
        def starting():
            panel.card.commit(active=False)
            panel.card.commit(active=True, nonblock=True)
            time.sleep(0.1)

        def draining():
            panel.card.commit(active=False)

        def standby():
            panel.set("blank_mode", "standby")
            panel.card.commit(active=False)

        def retrying():
            panel.board.fail_transfer(lasting=True)
            panel.set("contrast", 9)
            time.sleep(2)
            panel.board.heal()

        def test_card():
            (panel.debugfs / "test_card").write_text("1")
            panel.card.request_vblank(1000)

        for state in starting, draining, standby, retrying, test_card:
            with (self.subTest(state.__name__),
                  self.lit("upd16682a") as panel):
                state()
                panel.board.unbind()
                self.assert_off(panel.board)
                panel.board.reset_counters()
                time.sleep(2)
                self.assertEqual(panel.board.counters().transfers, 0)


class Shutdown(FaultCase):
    """The boards log how they were left when their power goes."""

    def add(self, *args, end="picture=0 backlight=0 breaches=0 ", **options):
        panel = self.enterContext(self.lit(*args, **options))
        self.assert_well(panel)
        harness.expect_last_words(f"{panel.board.name}: shut down: {end}")
        return panel

    def shut_down(self, command, words):
        harness.expect_last_words(words)
        ctypes.CDLL(None).reboot(command)
        self.fail("the machine is still running")

    @harness.needs(options="stnlcd_test=poweroff")
    def test_poweroff(self):
        self.add("upd16680", "stb")
        # Its turn comes after the uPD16686's 1.2 s, but it stops with that.
        self.add("upd16682a", **BARE,
                 end=r"picture=0 backlight=0 breaches=0 dark_ms=1\d{3}$")
        self.add("upd16686")
        self.add("uc1682")
        self.add("bu97550")
        self.shut_down(RB_POWER_OFF, "reboot: Power down")

    @harness.needs(options="stnlcd_test=reboot")
    def test_reboot_during_a_discharge(self):
        self.add("upd16686").card.commit(active=False)
        for chip in "st7565r", "lc75853":
            self.add(chip, props=STAY, end="picture=1 backlight=1")
        self.add("uc1682", props=STAY).card.commit(active=False)
        self.shut_down(RB_AUTOBOOT, "reboot: Restarting system")
