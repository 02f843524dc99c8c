# SPDX-License-Identifier: GPL-2.0-only
"""Build the modules and run them in QEMU. The Makefile's targets call this."""

import argparse
import os
import signal
import sys

from runner import kernels, testrun
from runner.host import Error


def test(args: argparse.Namespace) -> int:
    kernel = kernels.test_kernel(args.kernel, args.source)
    jobs = 1 if args.match else len(os.sched_getaffinity(0))
    return 0 if testrun.run(kernel, args.match, jobs) else 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)

    sub = commands.add_parser("test", help="run the KUnit and guest tests")
    sub.add_argument("--kernel", default="6.12")
    sub.add_argument("--source", default="", help="a kernel tree to build")
    sub.add_argument("--match", default="", help="run only these tests")
    sub.set_defaults(command=test)

    args = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return int(args.command(args))
    except Error as error:
        print(f"stnlcd: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("stnlcd: interrupted", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(main())
