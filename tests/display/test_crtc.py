# SPDX-License-Identifier: GPL-2.0-only
"""The CRTC's modes, and its CRC source."""

import contextlib
import errno
import signal
import time
from pathlib import Path

from PIL import ImageOps

import drm_uapi as drm
from panelcase import SAMPLE, PanelCase


def set_mode(card, **timings):
    mode = drm.Mode.from_buffer_copy(card.mode)
    for name, value in timings.items():
        setattr(mode, name, value)
    card.atomic({(card.connector, "CRTC_ID"): card.crtc,
                 (card.crtc, "MODE_ID"): bytes(mode),
                 (card.crtc, "ACTIVE"): 1}, drm.ATOMIC_ALLOW_MODESET)


def unset_mode(card):
    card.atomic({(card.connector, "CRTC_ID"): 0, (card.crtc, "MODE_ID"): 0,
                 (card.crtc, "ACTIVE"): 0}, drm.ATOMIC_ALLOW_MODESET)


class Modes(PanelCase):
    def test_the_plane_keeps_its_framebuffer_without_a_mode(self):
        with self.panel("upd16680") as panel:
            card = panel.card
            card.show(panel.noise())
            unset_mode(card)
            self.assertFalse(panel.board.state()["showing"])
            set_mode(card)
            self.assert_shows(panel, panel.noise())

            unset_mode(card)
            card.show(panel.noise(1))
            panel.set("dither", "none")
            self.assertFalse(panel.board.state()["showing"])
            set_mode(card)
            self.assert_shows(panel, panel.noise(1))

    def test_timings(self):
        with self.panel("upd16680") as panel:
            card, image = panel.card, panel.noise()
            card.show(image)
            khz = card.mode.htotal * card.mode.vtotal // 1000  # for 1 Hz
            for timings in ({"clock": 2 ** 31 - 1}, {"clock": 1001 * khz},
                            {"clock": 1}, {"vscan": 65535},
                            {"htotal": 32768, "vtotal": 32768, "vscan": 4}):
                with self.assertRaises(OSError, msg=timings) as caught:
                    set_mode(card, **timings)
                self.assertEqual(caught.exception.errno, errno.EINVAL)
            for hz in 1, 60, 1000:
                set_mode(card, clock=hz * khz)
                self.assert_shows(panel, image)


class Signals(PanelCase):
    def test_they_cost_no_frame_and_cut_no_wait_short(self):
        signal.signal(signal.SIGALRM, lambda *_: None)
        self.addCleanup(signal.setitimer, signal.ITIMER_REAL, 0)
        with self.panel("upd16682a", glass=(64, 32)) as panel:
            card, images = panel.card, [panel.noise(0), panel.noise(1)]
            fbs = [card.show(image) for image in images]
            signal.setitimer(signal.ITIMER_REAL, 0.002, 0.002)

            sequences = []
            for n in range(20):
                card.page_flip(fbs[n % 2])
                sequences.append(card.read_event().sequence)
            self.assertEqual(sequences[-1] - sequences[1], 18)

            card.commit(active=False)
            card.commit(fbs[0], active=True)
            signal.setitimer(signal.ITIMER_REAL, 0)
            self.assert_shows(panel, images[0])


class Crc(PanelCase):
    @contextlib.contextmanager
    def reader(self, panel):
        (panel.debugfs / "crtc-0/crc/control").write_text("auto")
        with open(panel.debugfs / "crtc-0/crc/data", "rb", 0) as self.data:
            yield

    def entry(self):
        """The next frame number and CRC."""
        return [int(word, 16) for word in self.data.read(100).split()[:2]]

    def crc_from(self, sequence):
        while (entry := self.entry())[0] < sequence:
            pass
        return entry[1]

    def crc(self, panel):
        return self.crc_from(panel.card.wait_vblank().sequence)

    def test_it_tells_pictures_apart(self):
        for chip in SAMPLE:
            with self.panel(chip) as panel:
                card, image = panel.card, panel.noise()
                corner = card.width - 1, card.height - 1
                image.putpixel(corner, (0, 0, 0))
                first = card.show(image)
                with self.reader(panel):
                    _, crc = self.entry()
                    card.show(image, "ARGB8888")
                    self.assertEqual(self.crc(panel), crc)

                    image.putpixel(corner, (255, 255, 255))
                    card.show(image)
                    self.assertNotEqual(self.crc(panel), crc)

                    # A flip's own vertical blank has its picture.
                    card.page_flip(first)
                    sequence = card.read_event().sequence
                    self.assertEqual(self.crc_from(sequence), crc)

    def test_it_follows_all_that_changes_the_glass(self):
        with self.panel("upd16682a") as panel:
            card, image = panel.card, panel.noise()
            card.show(image)
            with self.reader(panel):
                crc = self.crc(panel)
                card.show(ImageOps.invert(image))
                card.commit(gamma=[(0xffff - 257 * i,) * 3
                                   for i in range(256)])
                self.assertEqual(self.crc(panel), crc)

                card.commit(active=False)
                card.commit(active=True)
                self.assertEqual(self.crc(panel), crc)

                card.atomic({(card.plane, "FB_ID"): 0,
                             (card.plane, "CRTC_ID"): 0})
                black = self.crc(panel)
                (panel.debugfs / "test_card").write_text("1")
                self.assertEqual(len({crc, black, self.crc(panel)}), 3)
                (panel.debugfs / "test_card").write_text("0")
                self.assertEqual(self.crc(panel), black)

    def test_one_for_each_frame_while_it_is_read(self):
        def timers():
            return Path("/proc/timer_list").read_text().count("stnlcd_vblank")

        with self.panel("upd16680") as panel:
            panel.card.show(panel.noise())
            time.sleep(0.1)
            with self.reader(panel):
                first, crc = self.entry()
                self.assertEqual([self.entry() for _ in range(5)],
                                 [[first + n, crc] for n in range(1, 6)])
                self.assertEqual(timers(), 1)
            time.sleep(0.1)
            self.assertEqual(timers(), 0)

    def test_an_unknown_source_is_refused(self):
        with self.panel("upd16680") as panel:
            control = panel.debugfs / "crtc-0/crc/control"
            with self.assertRaises(OSError) as caught:
                control.write_text("glass")
            self.assertEqual(caught.exception.errno, errno.EINVAL)
            self.assertEqual(control.read_text(), "auto*\n")
