# SPDX-License-Identifier: GPL-2.0-only
"""The order of the supplies, blanking, standby and system sleep."""

import contextlib
import time

from faultcase import (CONTRAST, ICONS, SETTLE, FaultCase, bare, led, only,
                       per_chip, varied_bus)
from panelcase import DRAINED, RETAIN, noise, real_time
from simchips import CHIPS, DOT_MATRIX, TYPICAL

SUPPLIES = {name: chip.supplies for name, chip in CHIPS.items()}
DRAIN = {name: chip.drain for name, chip in CHIPS.items()}


@per_chip
class Sequence(FaultCase):
    def check_order(self, chip, supplies):
        with self.lit(chip, **{f"{name}_mv": mv
                               for name, mv in supplies.items()}) as panel:
            board = panel.board
            board.take_events()
            panel.card.commit(active=False)
            if not CHIPS[chip].brief_drain:
                self.assertEqual(board.state()["powered"], bool(DRAIN[chip]),
                                 "blanking waited for the discharge")
            time.sleep(DRAINED)
            off = board.take_events()
            cuts = [f"{name} off" for name in reversed(supplies)]
            early = CHIPS[chip].drains_in_reset
            cuts.insert(0 if early else cuts.index("vdd off"), "reset on")
            self.assertEqual(
                [name for name, _ in off],
                ["backlight off", "picture off", *cuts])
            self.assertGreaterEqual(off[2 + early][1] - off[1 + early][1],
                                    DRAIN[chip])

            panel.card.commit(active=True)
            on = board.take_events()
            starts = [*(f"{name} on" for name in supplies), "reset off"]
            if CHIPS[chip].late_vlcd:
                starts.sort(key="vlcd on".__eq__)
            self.assertEqual([name for name, _ in on],
                             [*starts, "picture on", "backlight on"])
            self.assertGreaterEqual(on[-2][1] - on[-3][1], SETTLE[chip])
            self.assert_well(panel)
            self.assert_unseen(board)

    @only([chip for chip in CHIPS if "vlcd" in SUPPLIES[chip]])
    def each_external_lcd_supply(self, chip):
        self.check_order(chip, SUPPLIES[chip])

    def each_blanking(self, chip):
        supplies = {name: mv for name, mv in SUPPLIES[chip].items()
                    if name != "vlcd"}
        self.check_order(chip, supplies)


@per_chip
class Blanking(FaultCase):
    def each_change_of_mind(self, chip):
        with self.lit(chip) as panel:
            self.check_unblank_while_draining(panel)
            self.check_standby(panel)
            self.assert_unseen(panel.board)

    def check_unblank_while_draining(self, panel):
        board = panel.board
        for part in 0, 0.5, 0.99, 1.01:
            panel.card.commit(active=False)
            time.sleep(part * DRAIN[board.chip])
            panel.card.commit(active=True)
            board.take_events()
            time.sleep(DRAINED)
            self.assertEqual(board.take_events(), [])
        self.assert_well(panel)

    def check_standby(self, panel):
        board, chip = panel.board, panel.board.chip
        panel.set("blank_mode", "standby")
        self.switch_off(panel)
        state = board.state()
        self.assertEqual((state["powered"], state["showing"],
                          state["backlight"], state["lcd_mv"]), (1, 0, 0, 0))
        self.assertEqual(board.icons(), {
            icon: look for icon, look in zip(CHIPS[chip].icons,
                                             ("on", "blink"))
            if icon in CHIPS[chip].static_icons})

        # The RAM is kept, so it is not sent again.
        board.reset_counters()
        panel.card.commit(active=True)
        self.assertLess(board.counters().bytes, 100)
        self.assert_well(panel)
        self.assert_unseen(board)

        # The mode takes effect on a blank panel, and so do other changes.
        for modes in ("off", "standby"), ("standby", "off"):
            panel.set("contrast", 9)
            self.switch_off(panel)
            for mode in modes:
                panel.set("blank_mode", mode)
                time.sleep(DRAINED)
                state = board.state()
                self.assertEqual((state["powered"], state["showing"]),
                                 (mode == "standby", 0))
            panel.set("contrast", CONTRAST[chip])
            panel.image = panel.noise(len(modes[0]))
            panel.fb.draw(panel.image)
            panel.card.commit(active=True)
            self.assert_well(panel)

    def each_supply_that_stays_on(self, chip):
        with self.lit(chip, **bare(chip)) as panel:
            board = panel.board
            self.switch_off(panel)
            self.assert_off(board)
            self.assertEqual(board.state()["power_mode"], CHIPS[chip].resting)

            # Nothing wakes a chip that is off.
            board.reset_counters()
            panel.set("contrast", CONTRAST[chip])
            panel.set("refresh_ms", 50)
            if chip in ICONS:
                (led(board, ICONS[chip][0]) / "brightness").write_text("1")
            time.sleep(1)
            self.assertEqual(board.counters().transfers, 0)


class Sleep(FaultCase):
    # Each has a part to play. The third takes long to discharge.
    CAST = "upd16680", "upd16682a", "upd16686", "uc1682"

    def suspend(self, panels):
        """Every supply must be off by the time the alarm rings."""
        for panel in panels:
            panel.board.take_events()
        first = panels[0].board
        first.suspend()
        timelines = [panel.board.take_events() for panel in panels]
        alarm = dict(timelines[0])["alarm on"]
        for panel, events in zip(panels, timelines):
            asleep = [name for name, when in events if when < alarm]
            self.assertIn("vdd off", asleep, panel.board.chip)
            self.assertNotIn("vdd on", asleep, panel.board.chip)

    def test_the_other_chips(self):
        panels = [self.enterContext(self.lit(chip)) for chip in DOT_MATRIX
                  if chip not in self.CAST]
        self.suspend(panels)
        for panel in panels:
            self.assert_well(panel)

    def test_suspend_and_resume(self):
        with contextlib.ExitStack() as stack:
            panels = [stack.enter_context(self.lit(chip, varied_bus(chip)))
                      for chip in self.CAST]
            panels[1].set("refresh_ms", 1000)
            self.suspend(panels)
            for panel in panels:
                self.assert_well(panel)
                self.draw(panel, panel.noise(1))
                self.assert_well(panel)

            # Two are in standby, one is discharging, and one has a dead bus.
            for panel in panels[:2]:
                panel.set("blank_mode", "standby")
            for panel in panels[:3]:
                panel.card.commit(active=False)
            panels[3].board.fail_transfer(lasting=True)
            self.suspend(panels)
            self.assertEqual(
                [(state["powered"], state["showing"]) for state
                 in (panel.board.state() for panel in panels)],
                [(1, 0), (1, 0), (0, 0), (1, 0)])

            panels[3].board.heal()
            for panel in panels[:3]:
                panel.card.commit(active=True)
            time.sleep(1)
            for panel in panels:
                self.assert_well(panel)
                self.assert_unseen(panel.board)


class Retained(FaultCase):
    def test_the_picture_outlasts_a_suspend(self):
        panels = [self.enterContext(self.lit(chip, props=RETAIN))
                  for chip in (*TYPICAL, "bu97550")]
        panels[1].set("refresh_ms", 1000)
        for panel in panels:
            panel.board.take_events()
        panels[0].board.suspend()
        for panel in panels:
            self.assertEqual([name for name, _ in panel.board.take_events()
                              if not name.startswith(("alarm", "backlight"))],
                             [], panel.board.chip)
            self.assert_well(panel)
            self.draw(panel, panel.noise(1))
            self.assert_well(panel)

    def test_a_commit_that_is_under_way_is_sent_first(self):
        with self.lit("upd16686", glass=(128, 128), props=RETAIN) as panel:
            board, fb = panel.board, panel.card.framebuffer()
            panel.set("dither", "diffusion")  # slower than the freezer
            fb.draw(noise(fb.size, 1, (5, 5, 5)))
            board.reset_counters()
            with real_time():
                panel.card.commit(fb, nonblock=True)
                board.suspend(2)
            self.assertGreater(board.counters().bytes_at_alarm, 4000)

    def test_a_blank_panel_stays_as_it_was(self):
        off, resting = (
            self.enterContext(self.lit("upd16686", props=RETAIN))
            for _ in range(2))
        resting.set("blank_mode", "standby")
        for panel in off, resting:
            panel.card.commit(active=False)
            panel.board.take_events()
        off.board.suspend()
        self.assert_off(off.board)
        self.assertEqual(resting.board.take_events(), [])
        self.assertEqual(len(resting.board.icons()), 2)
        for panel in off, resting:
            panel.card.commit(active=True)
            self.assert_well(panel)
