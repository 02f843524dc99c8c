# SPDX-License-Identifier: GPL-2.0-only
"""Run the tests in several guests at once, and count the results."""

import contextlib
import os
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TextIO

from . import console, modules
from .host import BUILD, say
from .kernels import Kernel
from .machine import Machine, guest_path

CONSOLE_LINES = 150  # of a failed test; the log has them all


class Tally:
    """Prints results as they come, and counts them."""

    def __init__(self, verbose: bool):
        self.verbose = verbose
        self.passed = self.skipped = 0
        self.failed: list[str] = []
        self._lock = threading.Lock()

    def add(self, result: console.Result) -> None:
        with self._lock:
            # What the test printed, as opposed to the kernel
            detail = [line for line in result.console
                      if self.verbose and not console.message(line)]
            if result.failures:
                word = "FAIL"
                self.failed.append(result.name)
                detail = result.console[-CONSOLE_LINES:] + result.failures
            elif result.skipped:
                word = "skip"
                self.skipped += 1
                detail = [result.skipped]
            else:
                word = "ok"
                self.passed += 1
            say("\n    ".join([f"{word:4} {result.seconds:6.2f} s  "
                               f"{result.name}", *detail]))

    def finish(self) -> bool:
        for name in self.failed:
            say(f"failed: {name}")
        if self.failed:
            say(f"The guests' consoles are in {BUILD / 'logs'}")
        elif not self.passed:
            say("No test ran: does T= match any?")
        if self.skipped:
            say(f"{self.skipped} skipped")
        say(f"{self.passed} passed, {len(self.failed)} failed")
        return bool(self.passed) and not self.failed


def run(kernel: Kernel, patterns: str, jobs: int) -> bool:
    ours = modules.build(kernel)
    kunit = [modules.name_of(path) for path in ours
             if path.parent.name == "kunit"]
    tally = Tally(verbose=bool(patterns))
    timeout = float(os.environ.get("TIMEOUT") or 120)
    stop = threading.Event()
    (BUILD / "logs").mkdir(exist_ok=True)

    def logged(lines: Iterable[str], log: TextIO) -> Iterator[str]:
        for line in lines:
            if stop.is_set():
                raise KeyboardInterrupt
            if line:
                print(line, file=log, flush=True)
            yield line

    def shard(number: int) -> None:
        argv = ["python3", "-m", "runtests", guest_path(queue), patterns,
                *kunit]
        with open(BUILD / f"logs/guest{number}.log", "w") as log:
            while True:  # a new guest takes over from one that broke
                reader = console.Reader(timeout)
                with contextlib.closing(machine.boot(argv, {})) as lines:
                    for result in reader.read(logged(lines, log)):
                        tally.add(result)
                if reader.done or not reader.started:
                    return

    with Machine(kernel, ours) as machine, ThreadPoolExecutor(jobs) as pool:
        queue = machine.scratch / "queue"
        queue.mkdir()
        try:
            list(pool.map(shard, range(jobs)))
        finally:
            stop.set()
    return tally.finish()
