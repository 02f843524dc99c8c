# SPDX-License-Identifier: GPL-2.0-only
"""What guest and host agree on.

The guest reports through the kernel's log, as "@@ verb text". That keeps its
reports whole and in order with the kernel's messages, up to a crash.
"""

import re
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
