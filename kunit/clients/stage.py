# SPDX-License-Identifier: GPL-2.0-only
"""A panel on which to run a program, and ways to wait for its picture."""

import contextlib
import os
import random
import shlex
import signal
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from PIL import Image

import kms
import sim

OUTPUT = Path("/build/clients")
PATIENCE_S = 30  # on the guest's clock
POLL_S = 0.1


class Failure(Exception):
    """A program did not do what it should."""


class Stage:
    def __init__(self, board: sim.Board, name: str):
        self.board, self.name = board, name
        self.log = OUTPUT / f"{name}.log"
        self._programs: list["subprocess.Popen[bytes]"] = []
        with kms.Card(board.sysfs) as card:
            self.card, self.size = card.path, card.size
            self.connector, self.hz = card.connector, card.mode.vrefresh

    def picture(self, seed: int) -> Image.Image:
        """Random dots in colours that the glass shows exactly."""
        rng = random.Random(f"{self.name} {seed}")
        bands = [Image.frombytes("1", self.size, rng.randbytes(4096)
                                 ).convert("L") for _ in "RGB"]
        return Image.merge("RGB", bands if self.board.chip == "uc1682"
                           else bands[:1] * 3)

    @contextlib.contextmanager
    def running(self, command: str) -> Iterator["subprocess.Popen[bytes]"]:
        """Run a program, and whatever it starts, until the block ends."""
        with self.log.open("ab", buffering=0) as log:
            log.write(f"$ {command}\n".encode())
            program = subprocess.Popen(
                shlex.split(command), stdin=subprocess.PIPE, stdout=log,
                stderr=log, start_new_session=True)
        self._programs.append(program)
        try:
            yield program
        finally:
            self._programs.remove(program)
            for number in signal.SIGTERM, signal.SIGKILL:
                with contextlib.suppress(ProcessLookupError,
                                         subprocess.TimeoutExpired):
                    os.killpg(program.pid, number)
                    program.wait(5)

    def run(self, command: str) -> None:
        with self.running(command) as program:
            if status := program.wait(PATIENCE_S):
                raise Failure(f"{command}: exit status {status}")

    def wait_for(self, what: str, done: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE_S
        while not done():
            if any(program.poll() is not None for program in self._programs):
                raise Failure(f"the program ended before {what}")
            if time.monotonic() > deadline:
                raise Failure(f"gave up waiting for {what}")
            time.sleep(POLL_S)

    def expect(self, what: str, picture: Image.Image) -> None:
        """Wait until the glass shows a picture at its top left, exactly."""
        box = (0, 0, *picture.size)
        try:
            self.wait_for(what, lambda: self.board.glass().crop(box).tobytes()
                          == picture.tobytes())
        finally:
            self.board.glass().save(OUTPUT / f"{self.name}.ppm")
