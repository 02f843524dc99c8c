# SPDX-License-Identifier: GPL-2.0-only
"""What guest and host agree on.

The guest reports through the kernel's log, as "@@ verb text". That keeps its
reports whole and in order with the kernel's messages, up to a crash.
"""

import fnmatch
import re
import unittest
from collections.abc import Iterable, Iterator
from typing import NamedTuple

MARK = "@@ "

# The first line of each kind of report that must never appear
FAULT = re.compile(
    r"WARNING: |BUG: |UBSAN: |INFO: (task|trying|possible)|rcu: INFO: "
    r"|-+\[ cut here \]|Call trace:|Internal error|Unable to handle "
    r"|Kernel panic|kmemleak: \d+ new suspected|.*\*ERROR\*.* timed out")


class Needs(NamedTuple):
    """How a test's machine differs from the usual one."""

    stock: bool = False
    overlays: str = ""
    options: str = ""  # for the kernel's command line
    cpus: int = 1


def flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from flatten(test)
        else:
            yield test


def split_patterns(text: str) -> list[str]:
    return re.findall(r"[^\s,|]+", text)


def select(tests: Iterable[unittest.TestCase],
           patterns: list[str]) -> list[unittest.TestCase]:
    """The tests whose names hold one of the patterns, or all of them."""
    wanted = re.compile("|".join(fnmatch.translate(f"*{pattern}*")
                                 for pattern in patterns))
    # A file that cannot be imported becomes a test in unittest.loader.
    return [test for test in tests if wanted.match(test.id())
            or test.id().startswith("unittest.loader.")]
