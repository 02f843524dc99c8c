# SPDX-License-Identifier: GPL-2.0-only
"""Run the tests in several guests at once, and count the results."""

import ast
import contextlib
import itertools
import shutil
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from . import console, hosttests, modules, stock
from .guest.protocol import Needs
from .host import BUILD, CORES, say
from .kernels import Kernel
from .machine import Machine, guest_path

LOGS = BUILD / "logs"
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
            say(f"The guests' consoles are in {LOGS}")
        elif not self.passed:
            say("No test ran: does T= match any?")
        if self.skipped:
            say(f"{self.skipped} skipped")
        say(f"{self.passed} passed, {len(self.failed)} failed")
        return bool(self.passed) and not self.failed


@dataclass
class Plan:
    """What to run."""

    kernel: Kernel
    modules: list[Path]
    patterns: str = ""
    jobs: int = CORES
    timeout: float = 120    # host seconds for one test
    soak: bool = False
    stock: bool = True      # run the tests that ask for Debian's kernel
    coverage: Path | None = None  # where to leave gcov's counters
    root: Path | None = None  # the guests', if not the usual one


class Run:
    """Guests that work through one list of tests."""

    def __init__(self, plan: Plan, machine: Machine, tally: Tally):
        self.plan, self.machine, self.tally = plan, machine, tally
        self.queue = machine.scratch / "queue"
        self.queue.mkdir()
        self.stop = threading.Event()
        # The other machines start at once, on a spare thread. The usual ones
        # take tests as they come, so all finish at about the same time.
        self.pool = ThreadPoolExecutor(plan.jobs + 1)
        self.shards: list[Future[None]] = []
        self.boots = itertools.count()

    def _logged(self, lines: Iterable[str], number: int) -> Iterator[str]:
        with open(LOGS / f"guest{number}.log", "w") as log:
            for line in lines:
                if self.stop.is_set():
                    raise KeyboardInterrupt
                if line:
                    print(line, file=log, flush=True)
                yield line

    def _guests(self, machine: Machine, name: str, needs: Needs) -> None:
        """Boot a guest, and another each time that one breaks."""
        plan = self.plan
        kunit = [modules.name_of(path) for path in plan.modules
                 if path.parent.name == "kunit"]
        argv = ["python3", "-m", "runtests", guest_path(self.queue), name,
                plan.patterns, *kunit]
        env, options = {}, needs.options.split()
        if plan.soak:
            env["STNLCD_SOAK"] = "1"
            options.append("kmemleak=on")
        while not self.stop.is_set():
            number = next(self.boots)
            if plan.coverage:
                env["STNLCD_COVERAGE"] = guest_path(
                    plan.coverage / str(number))
            reader = console.Reader(plan.timeout, self._submit)
            with contextlib.closing(machine.boot(
                    argv, env, options, needs.overlays, needs.cpus)) as lines:
                for result in reader.read(self._logged(lines, number)):
                    self.tally.add(result)
            if reader.done or not reader.started:
                return

    def _shard(self, name: str) -> None:
        needs = Needs()
        if name:
            needs = Needs(*ast.literal_eval((self.queue / name).read_text()))
        if not needs.stock or self.plan.kernel.stock:
            self._guests(self.machine, name, needs)
        elif self.plan.stock:
            kernel = stock.kernel()
            with Machine(kernel, modules.build(kernel)) as machine:
                self._guests(machine, name, needs)
        else:
            self.tally.add(console.Result(
                "(tests on Debian's kernel)",
                skipped="only a run on the default kernel has them"))

    def _submit(self, name: str) -> None:
        self.shards.append(self.pool.submit(self._shard, name))

    def wait(self) -> None:
        with self.pool:
            try:
                for _ in range(self.plan.jobs):
                    self._submit("")
                for shard in self.shards:  # which grows meanwhile
                    shard.result()
            finally:
                self.stop.set()


def run(plan: Plan) -> Tally:
    tally = Tally(verbose=bool(plan.patterns))
    shutil.rmtree(LOGS, ignore_errors=True)
    LOGS.mkdir(exist_ok=True)
    for result in hosttests.run(plan.patterns):
        tally.add(result)
    with Machine(plan.kernel, plan.modules, root=plan.root) as machine:
        Run(plan, machine, tally).wait()
    return tally
