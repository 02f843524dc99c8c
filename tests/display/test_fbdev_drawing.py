# SPDX-License-Identifier: GPL-2.0-only
"""All that a program draws in /dev/fbN is shown, with or without a console."""

import contextlib
import errno
import fcntl
import os
import random
import time

from PIL import Image

import drm_uapi as drm
import harness
import kms
from fbdevcase import (POWERDOWN, SHOWN, STARTED, UNBLANK, FbdevCase, Screen,
                       mapped)
from panelcase import RETAIN, noise

KDSETMODE = 0x4B3A
KD_TEXT, KD_GRAPHICS = 0, 1


class Writes(FbdevCase):
    def scribble(self, screen, seed):
        """Draw in random ranges, many with an end at a row's or a page's."""
        rng, length = random.Random(seed), len(screen.memory)

        def near(at, reach):
            at += rng.randint(-reach, reach)
            at -= at % rng.choice((1, screen.pitch, screen.pitch, 4096))
            return min(max(at, 0), length)

        screen.blank(UNBLANK)
        visible = screen.pitch * screen.size[1]
        start = screen.top * screen.pitch
        last = start + visible
        ranges = [(start, last), (last - screen.pitch, last), (last - 4, last)]
        while len(ranges) < (200 if harness.SOAK else 12):
            at = near(start + visible // 2, visible // 2)
            to = near(at, screen.pitch * rng.choice((1, 1, 20)))
            ranges += [sorted((at, to))] * (at != to)

        # In RGB565, half a pixel would leave a green that is near mid-grey.
        unit = 2 if screen.bits == 16 else 1
        for first, end in ranges:
            first, end = first - first % unit, end + -end % unit
            for draw in screen.write, screen.store:
                with self.subTest(draw.__name__, size=screen.size,
                                  first=first, end=end):
                    draw(first, screen.noise(rng.random())[first:end])
                    self.assert_shown(screen)

    def test_row_by_row_as_dd_does(self):
        with self.screen() as screen:
            screen.blank(UNBLANK)
            for row in range(64):
                screen.write(512 * row, b"\xff" * 512)
            time.sleep(SHOWN)
            self.assert_same(screen.glass(), Image.new("L", (128, 64), 255))

    def test_random_ranges(self):
        # The last page of 128x57 is one row, and that of 61x17 a part of one.
        for seed, glass in enumerate(((128, 57), (61, 17), (132, 65), (1, 3))):
            with self.screen(glass) as screen:
                self.scribble(screen, seed)

    @harness.needs(options="video=SPI-2:61x35-16 "
                   "drm_kms_helper.drm_fbdev_overalloc=200")
    def test_16_bits_and_panning(self):
        for glass, bits in ((61, 35), 16), ((128, 64), 32):
            with contextlib.ExitStack() as stack:
                if bits == 32:  # take the connector that has the option
                    stack.enter_context(self.screen())
                screen = stack.enter_context(self.screen(glass))
                self.assertEqual((screen.bits, screen.rows),
                                 (bits, 2 * glass[1]))
                for top in glass[1], 9:
                    screen.pan(top)
                    self.scribble(screen, top)

                # Draw out of sight, and then turn to it.
                screen.pan(0)
                half = len(screen.memory) // 2
                screen.write(half, screen.noise(0)[half:])
                time.sleep(SHOWN)
                screen.pan(glass[1])
                self.assert_shown(screen)

    def test_stores_to_two_panels_at_once(self):
        with self.screen() as one, self.screen((61, 17)) as other:
            for seed in range(2):
                for screen in other, one:
                    screen.store(0, screen.noise(seed))
                for screen in one, other:
                    self.assert_shown(screen, STARTED)

    def test_stores_through_two_device_nodes(self):
        with self.screen() as screen:
            screen.memory.close()
            self.check_two_nodes(screen.board)

    def test_stores_after_a_child_has_left_the_mapping(self):
        with self.screen() as screen:
            screen.memory.read()
            if not os.fork():
                os._exit(0)
            os.wait()
            with mapped(screen.board, own_node=True) as other:
                other.memory.read()
                self.check_stores_by_turns(screen, other)

    def test_the_end_of_the_device(self):
        with self.screen() as screen:
            end = len(screen.memory)
            self.assertEqual(os.pwrite(screen.fd, b"\xff" * 9, end - 4), 4)
            self.assertEqual(os.pwrite(screen.fd, b"", end), 0)
            for at, error in (end, errno.ENOSPC), (end + 1, errno.EFBIG):
                with self.assertRaises(OSError) as caught:
                    screen.write(at, b"\xff")
                self.assertEqual(caught.exception.errno, error)
            self.assert_shown(screen, STARTED)
            self.assertEqual(screen.glass().getbbox(), (127, 63, 128, 64))


class SecondDisplay(FbdevCase):
    def test_drawing_lights_it(self):
        for draw in Screen.write, Screen.store:
            with self.subTest(draw.__name__), self.screen() as screen:
                screen.memory.read()
                self.assert_dark(screen)
                draw(screen, 0, screen.noise(0))
                self.assert_shown(screen, STARTED)

    def test_blanking_holds(self):
        with self.screen() as screen:
            for seed in range(2):  # before it was ever lit, and after
                screen.blank(POWERDOWN)
                screen.write(0, screen.noise(seed))
                screen.store(0, screen.noise(9)[:5000])
                self.assert_dark(screen)
                screen.blank(UNBLANK)
                self.assert_shown(screen)

    def test_only_unblanking_ends_a_blank(self):
        with self.screen() as screen:
            self.check_blanking_holds(screen)

    def test_its_backlight_ignores_the_blanking_of_another(self):
        with self.screen(backlight=True) as screen, self.screen() as other:
            self.check_backlight(screen, other)

    def test_a_kms_program_keeps_it(self):
        with self.screen() as screen:
            with kms.Card(screen.board.sysfs) as card:
                screen.write(0, screen.noise(0))
                self.assert_dark(screen)

                image = noise(card.size, 1)
                card.show(image)
                screen.write(0, screen.noise(2))
                screen.store(0, screen.noise(3))
                time.sleep(SHOWN)
                self.assert_same(screen.glass(), image)

                # The card stays open, so the kernel restores nothing.
                drm.DropMaster().call(card.fd)
                screen.write(0, screen.noise(4))
                self.assert_shown(screen)

    @harness.needs(options="video=SPI-2:128x64,rotate=180")
    def test_the_command_line_turns_it(self):
        with self.screen() as screen, kms.Card(screen.board.sysfs) as card:
            drm.DropMaster().call(card.fd)
            for seed in range(2):
                screen.write(0, screen.noise(seed))
                time.sleep(STARTED)
                self.assert_same(screen.glass(), screen.contents().rotate(180))

                # A program that leaves the frame buffer on the plane, upright
                drm.SetMaster().call(card.fd)
                card.atomic({(card.plane, "rotation"): 1})
                drm.DropMaster().call(card.fd)

    def test_a_store_just_before_sleep(self):
        with self.screen() as screen:
            screen.store(0, screen.noise(0))
            screen.board.suspend(2)
            self.assert_shown(screen, STARTED)

    def test_a_retained_picture_is_the_last_that_was_drawn(self):
        with self.screen(props=RETAIN, wire_time=True) as screen:
            draws = screen.store, screen.store, screen.write  # dark at first
            for seed, draw in enumerate(draws):
                self.check_retained(screen, draw, seed)

    def test_drawing_just_before_removal(self):
        with self.screen() as screen:
            screen.store(0, screen.noise(0))
            screen.write(0, screen.noise(1))
            screen.board.unbind()
            self.assert_dark(screen)


class ConsoleDisplay(FbdevCase):
    def test_a_return_to_text_mode_unblanks_it(self):
        """The console does not learn of a blank in graphics mode."""
        with mapped(self.console) as screen, open("/dev/tty1", "wb") as tty:
            fcntl.ioctl(tty, KDSETMODE, KD_GRAPHICS)
            try:
                screen.blank(POWERDOWN)
                self.assert_dark(screen)
            finally:
                fcntl.ioctl(tty, KDSETMODE, KD_TEXT)
            self.assertTrue(self.console.state()["showing"])
