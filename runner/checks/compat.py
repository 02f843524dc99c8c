# SPDX-License-Identifier: GPL-2.0-only
"""Run the fallbacks of drivers/compat.h on Debian 12's own Linux 6.1."""

from .. import modules, stock, testrun
from ..host import say

SERIES = "6.1"
TESTS = "test_compat"


def check() -> bool:
    """Backports change a series' structures, so boot both of its ends."""
    ends = (stock.kernel(series=SERIES, oldest=end) for end in (True, False))
    for kernel in {kernel.release: kernel for kernel in ends}.values():
        ours = modules.build(kernel)
        say(f"Booting Linux {kernel.release}")
        if not testrun.run(testrun.Plan(kernel, ours, TESTS, jobs=1)).finish():
            return False
    return True
