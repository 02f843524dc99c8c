# SPDX-License-Identifier: GPL-2.0-only
"""What a guest test can ask of the machine that it runs on."""

import functools
import os
import time
from collections.abc import Callable
from typing import TypeVar

from protocol import MARK, Needs

SOAK = bool(os.environ.get("STNLCD_SOAK"))
KMEMLEAK = "/sys/kernel/debug/kmemleak"
KMEMLEAK_MIN_AGE = 5  # seconds: it reports no younger object

Test = TypeVar("Test")  # a class or a method

_lines: list[str] = []


@functools.cache
def _kmsg() -> int:
    return os.open("/dev/kmsg", os.O_RDWR | os.O_NONBLOCK)


def report(verb: str, text: str = "") -> None:
    """Tell the host. The level gets it past a quiet console."""
    os.write(_kmsg(), f"<2>{MARK}{verb} {text}".encode()[:900] + b"\n")


def expect_last_words(pattern: str) -> None:
    """Say that this test, in a machine of its own, ends with the guest.

    It passes if the kernel logs a match for each pattern given in this way.
    """
    report("last", pattern)


def kernel_log() -> list[str]:
    """The kernel's messages since this test began, without time stamps."""
    while True:
        try:
            record = os.read(_kmsg(), 8192).decode()
        except BlockingIOError:
            return list(_lines)
        except BrokenPipeError:
            _lines.append("BUG: the kernel's log overflowed")
            continue
        text = record.partition(";")[2].partition("\n")[0]
        if not text.startswith(MARK):
            if "\\" in text:  # /dev/kmsg escapes tabs and newlines
                text = text.encode().decode("unicode_escape")
            _lines.extend(text.splitlines())


def forget_kernel_log() -> None:
    """Make kernel_log() start from here."""
    os.lseek(_kmsg(), 0, os.SEEK_END)
    _lines.clear()


def output_path(name: str) -> str:
    """The path of a file that the host will find at build/<name>."""
    path = os.path.join("/build", name)
    os.makedirs(os.path.dirname(path), exist_ok=True)
    return path


def needs(stock: bool = False, overlays: str = "", options: str = "",
          cpus: int = 1) -> Callable[[Test], Test]:
    """Mark a test or a class to run in another machine.

    stock asks for Debian's kernel, overlays is source to be in the device
    tree at boot, and options go on the kernel's command line. Tests with the
    same needs share one boot.
    """
    def mark(test: Test) -> Test:
        setattr(test, "_needs", Needs(stock, overlays, options, cpus))
        return test

    return mark


def needs_of(test: object) -> Needs:
    method = getattr(test, getattr(test, "_testMethodName", ""), None)
    return getattr(method, "_needs", getattr(test, "_needs", Needs()))


def with_kmemleak(test: Test) -> Test:
    """Mark a test or a class that calls leaks()."""
    return test if SOAK else needs(options="kmemleak=on")(test)


def leaks() -> str:
    """kmemleak's report of what has leaked since the last call, if anything.

    A leak fails the test by itself, through the line that the kernel logs.
    """
    def tell(command: str) -> None:
        with open(KMEMLEAK, "w") as control:
            control.write(command)

    time.sleep(KMEMLEAK_MIN_AGE + 1)
    tell("scan")
    tell("scan")  # an object counts once two scans find it unchanged
    with open(KMEMLEAK) as report_file:
        text = report_file.read()
    tell("clear")
    return text
