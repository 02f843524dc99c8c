# SPDX-License-Identifier: GPL-2.0-only
"""Build the modules and run them in QEMU. The Makefile's targets call this."""

import argparse
import contextlib
import signal
import sys
from pathlib import Path

from . import (coverage, demo, igt, kernels, mainline, modules, preview,
               script, stock, testrun)
from .checks import armhf, board, compat, compiling, installing, releases
from .host import BUILD, CORES, Error
from .kernels import DEFAULT_SERIES
from .machine import Machine


def test(args: argparse.Namespace) -> bool:
    kernel = kernels.test_kernel(args.kernel, args.source, args.kcsan)
    if args.coverage:
        coverage.clear()
        ours = modules.build(kernel, "-gcov", coverage.MAKE_FLAG)
    else:
        ours = modules.build(kernel)
    # On another kernel it costs a second source tree, so it must be asked for.
    if args.kernel == mainline.ST7571_SERIES or "st7571" in args.match:
        ours += mainline.st7571(kernel)
    tally = testrun.run(testrun.Plan(
        kernel, ours, args.match,
        jobs=1 if args.match and not (args.soak or args.igt) else CORES,
        timeout=args.timeout or (7200 if args.soak else 120), soak=args.soak,
        root=igt.root() if args.igt else None,
        stock=args.kernel == DEFAULT_SERIES and not args.source,
        coverage=coverage.COUNTERS if args.coverage else None))
    if args.coverage:
        coverage.report(BUILD / f"{kernel.name}-gcov")
    return tally.finish()


def run_script(args: argparse.Namespace) -> bool:
    overlays = "".join(map(script.overlay_source, args.overlay))
    program = script.checked(args.program)
    kernel = (stock.kernel() if args.kernel == "stock"
              else kernels.test_kernel(args.kernel))
    ours = modules.build(kernel)
    for words in map(str.split, args.build):
        directory = Path(words[0]).resolve()
        if words[0].startswith("linux/"):
            series = DEFAULT_SERIES if kernel.stock else args.kernel
            directory = kernels.source(series) / words[0][len("linux/"):]
        ours += modules.build_other(kernel, directory, *words[1:])
    with Machine(kernel, ours, args.package, args.module) as machine:
        script.execute(machine, program, args.args, args.option, overlays,
                       args.timeout)
    return True


# These two need Qt and the judges, which the other commands do without.
def run_bench(args: argparse.Namespace) -> bool:
    from . import bench
    return bench.run(args.sections)


def check_pictures(args: argparse.Namespace) -> bool:
    from . import legibility
    return legibility.run(args.part)


def print_source(args: argparse.Namespace) -> bool:
    with contextlib.redirect_stdout(sys.stderr):
        tree = kernels.source(args.kernel)
    print(tree)
    return True


def print_libraries(_: argparse.Namespace) -> bool:
    print(script.PYTHONPATH)
    return True


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser("python3 -m runner", description=__doc__)
    commands = top.add_subparsers(required=True, metavar="COMMAND")

    sub = commands.add_parser("test", help="run the KUnit and guest tests")
    sub.set_defaults(command=test)
    sub.add_argument("--kernel", default=DEFAULT_SERIES)
    sub.add_argument("--source", default="", help="a kernel tree to build")
    sub.add_argument("--match", default="", help="run only these tests")
    sub.add_argument("--timeout", type=float, help="seconds for one test")
    sub.add_argument("--soak", action="store_true")
    sub.add_argument("--coverage", action="store_true")
    sub.add_argument("--igt", action="store_true", help="give the guests IGT")
    sub.add_argument("--kcsan", action="store_true", help="in place of KASAN")

    sub = commands.add_parser("demo", help="show pictures on every chip")
    sub.set_defaults(command=lambda args: demo.run(args.image))
    sub.add_argument("--image", default="")

    sub = commands.add_parser("preview", help="run a program on a module")
    sub.set_defaults(command=preview.run)
    for name in ("module", "run", "directory", "duration", "packages",
                 "options"):
        sub.add_argument(f"--{name}", default="")

    sub = commands.add_parser("bench", help="measure against mainline")
    sub.set_defaults(command=run_bench)
    sub.add_argument("--sections", default="")

    sub = commands.add_parser("check-pictures", help="judge real interfaces")
    sub.set_defaults(command=check_pictures)
    sub.add_argument("--part", default="")

    sub = commands.add_parser("check-in-tree", help="build in a kernel tree")
    sub.set_defaults(command=lambda args: compiling.in_tree(args.kernel))
    sub.add_argument("--kernel", default=DEFAULT_SERIES)

    sub = commands.add_parser("check-kunit", help="run the kernel's kunit.py")
    sub.set_defaults(command=lambda args: compiling.kunit_tool(args.kernel))
    sub.add_argument("--kernel", default=DEFAULT_SERIES)

    sub = commands.add_parser("check-debian", help="run make on a new Debian")
    sub.set_defaults(
        command=lambda args: releases.check(args.release, args.goals))
    sub.add_argument("--release", choices=releases.SUITES, required=True)
    sub.add_argument("goals", nargs="+")

    sub = commands.add_parser("source", help="print a kernel source's path")
    sub.set_defaults(command=print_source)
    sub.add_argument("--kernel", default=DEFAULT_SERIES)

    sub = commands.add_parser("pythonpath", help="print the guest's libraries")
    sub.set_defaults(command=print_libraries)

    for name, check, text in (
            ("check-warnings", compiling.sparse, "build with W=1 and sparse"),
            ("check-kernels", compiling.every_kernel, "build for each kernel"),
            ("check-compat", compat.check, "run the fallbacks on Linux 6.1"),
            ("check-armhf", armhf.check, "compare 32-bit ARM with arm64"),
            ("check-board", board.check, "boot a Raspberry Pi"),
            ("check-install", installing.check, "install by DKMS, and boot")):
        commands.add_parser(name, help=text).set_defaults(
            command=lambda _, check=check: check())

    sub = commands.add_parser("script", help="run a Python file in a guest")
    sub.set_defaults(command=run_script)
    sub.add_argument("--kernel", default="stock",
                     help="stock, or the series of a test kernel")
    sub.add_argument("--timeout", type=float, default=600, help="in seconds")
    for name, kind, text in (
            ("package", str, "a Debian package for the guest's root"),
            ("module", str, "a module of the stock kernel"),
            ("build", str, "a directory of modules, and variables for make"),
            ("overlay", Path, "source to merge into the tree before boot"),
            ("option", str, "a word for the kernel's command line")):
        sub.add_argument(f"--{name}", type=kind, action="append", default=[],
                         help=f"{text}; repeatable")
    sub.add_argument("program", type=Path)
    sub.add_argument("args", nargs=argparse.REMAINDER)
    return top


def main() -> int:
    args = parser().parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return 0 if args.command(args) else 1
    except Error as error:
        print(f"stnlcd: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("stnlcd: interrupted", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(main())
