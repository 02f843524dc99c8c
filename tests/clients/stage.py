# SPDX-License-Identifier: GPL-2.0-only
"""A panel on which to run a program, and ways to wait for its picture."""

import contextlib
import os
import random
import signal
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from PIL import Image

import kms
import manual
import sim
from simchips import TYPICAL

OUTPUT = Path("/build/clients")
PATIENCE_S = 30  # on the guest's clock
POLL_S = 0.1

# The manual's panel comes first, so that it is spi0.0 and has the console.
PANEL = sim.Board("upd16682a", extra=sim.panel_timing(128, 64))
# Another chip of its module would be probed next, and take /dev/fb1.
BOARDS = [PANEL, *(sim.Board(chip) for chip in TYPICAL
                   if sim.CHIPS[chip].module != sim.CHIPS[PANEL.chip].module)]


class Failure(Exception):
    """A program did not do what it should."""


def end(program: "subprocess.Popen[bytes]") -> None:
    """Stop a process group, and wait until the last of it has gone."""
    with contextlib.suppress(ProcessLookupError):
        for number in signal.SIGTERM, signal.SIGKILL:
            os.killpg(program.pid, number)
            for _ in range(50):
                time.sleep(POLL_S)
                program.poll()
                os.killpg(program.pid, 0)


class Stage(contextlib.ExitStack):
    """What a check leaves on this stack is undone when the check ends."""

    def __init__(self, board: sim.Board, name: str):
        super().__init__()
        self.board, self.name = board, name
        self.log = OUTPUT / f"{name}.log"
        self._programs: list["subprocess.Popen[bytes]"] = []
        with kms.Card(board.sysfs) as card:
            self.card, self.size = card.path, card.size
            self.hz = card.mode.vrefresh
        self.card_name = os.path.basename(self.card)
        self.fbdev, = os.listdir(board.sysfs / "graphics")
        connector, = board.sysfs.glob("drm/card*/card*")
        self.connector = connector.name.partition("-")[2]

    def recipe(self, phrase: str) -> str:
        """A block of the manual, with this panel's names for its panel's."""
        names = {"spi0.0": self.board.sysfs.name, "card0": self.card_name,
                 "fb0": self.fbdev, "SPI-1": self.connector,
                 "128x64": "%dx%d" % self.size}
        text = manual.block(phrase)
        for theirs, ours in names.items():
            text = text.replace(theirs, ours)
        return text

    def install(self, text: str) -> None:
        """Write a block to the file that its first line names."""
        path = Path(text.splitlines()[0].removeprefix("# "))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text + "\n")
        self.callback(path.unlink, missing_ok=True)

    def glass(self) -> Image.Image:
        return self.board.glass().crop((0, 0, *self.size))

    def picture(self, seed: int) -> Image.Image:
        """Random dots in colours that the glass shows exactly."""
        rng = random.Random(f"{self.name} {seed}")
        bands = [Image.frombytes("1", self.size, rng.randbytes(4096)
                                 ).convert("L") for _ in "RGB"]
        colour = len(sim.CHIPS[self.board.chip].depth) > 1
        return Image.merge("RGB", bands if colour else bands[:1] * 3)

    @contextlib.contextmanager
    def running(self, command: str) -> Iterator["subprocess.Popen[bytes]"]:
        """Run a shell's command, and all it starts, until the block ends."""
        with self.log.open("ab", buffering=0) as log:
            log.write(f"$ {command}\n".encode())
            # Unlike dash, bash becomes a lone command. As a child, Xorg would
            # leave the process group.
            program = subprocess.Popen(
                ["bash", "-ec", command], stdin=subprocess.PIPE, stdout=log,
                stderr=log, start_new_session=True)
        self._programs.append(program)
        try:
            yield program
        finally:
            self._programs.remove(program)
            end(program)

    def run(self, command: str) -> None:
        with self.running(command) as program:
            if status := program.wait(PATIENCE_S):
                raise Failure(f"{command}: exit status {status}")

    def wait_for(self, what: str, done: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE_S
        pace = random.Random(0)
        while not done():
            if any(program.poll() is not None for program in self._programs):
                raise Failure(f"the program ended before {what}")
            if time.monotonic() > deadline:
                raise Failure(f"gave up waiting for {what}")
            # A steady pace can meet the same buffer of a flipping program.
            time.sleep(POLL_S * pace.uniform(0.5, 1.5))

    def expect(self, what: str, picture: Image.Image, top: int = 0) -> None:
        """Wait until the glass shows a picture at its left edge, exactly."""
        box = (0, top, picture.width, top + picture.height)
        try:
            self.wait_for(what, lambda: self.board.glass().crop(box).tobytes()
                          == picture.tobytes())
        finally:
            self.board.glass().save(OUTPUT / f"{self.name}.ppm")

    def expect_lasting(self, what: str, picture: Image.Image) -> None:
        """As expect(), and it must then stay for several blinks."""
        self.expect(what, picture)
        for _ in range(10):
            time.sleep(POLL_S)
            if self.glass().tobytes() != picture.tobytes():
                raise Failure(f"{what} did not stay")
