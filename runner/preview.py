# SPDX-License-Identifier: GPL-2.0-only
"""The host's half of make preview: check the request, and make the film."""

import argparse
import os
import re
import shlex
import shutil
from pathlib import Path

from PIL import Image, ImageOps

from . import modules, script, stock
from .demo import BACKGROUND, MARGIN, ZOOM, enlarged
from .host import BUILD, TOP, Error, say
from .machine import Machine, guest_path

PROGRAM = TOP / "demo/preview.py"
OUTPUT = BUILD / "preview"
SECONDS, MOST_SECONDS = 5, 60
WIDEST_DOTS = 264  # a wider picture is a drawing of digits, and large enough
LAST_FRAME_MS = 1000
ELF_ARM64 = b"\xb7\0"
NOT_FOUND = 127


def check_module(name: str) -> None:
    presets, chips = script.ask(PROGRAM, "--names").splitlines()
    if name not in f"{presets} {chips}".split():
        raise Error((f"there is no module or chip {name!r}" if name
                     else "name a module or a chip with MODULE=")
                    + f"\n  modules: {presets}\n  chips: {chips}")


def check_command(command: str, folder: Path) -> None:
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise Error(f"RUN is not a shell's command: {error}") from None
    if not words:
        raise Error("give a command with RUN=, such as "
                    "RUN='echo Hello >/dev/tty1'")
    path = folder / words[0]
    if "/" in words[0][1:] and words[0][0] != "/" and os.path.isfile(path):
        with path.open("rb") as file:
            header = file.read(20)
        if header.startswith(b"\x7fELF") and header[18:] != ELF_ARM64:
            raise Error(f"{words[0]} is not a program for arm64: build it "
                        "with aarch64-linux-gnu-gcc -static")


def duration(text: str) -> float:
    if not text:
        return SECONDS
    if not (re.fullmatch(r"\d*\.?\d+", text)
            and 0 < float(text) <= MOST_SECONDS):
        raise Error(f"DURATION must be seconds, up to {MOST_SECONDS}, and "
                    f"not {text!r}")
    return float(text)


def save(work: Path, output: Path) -> None:
    """Make glass.png and glass.gif of frames that are named by their times."""
    paths = sorted(work.glob("*.ppm"))
    times = [int(path.stem) for path in paths]
    frames = []
    for path in paths:
        with Image.open(path) as dots:
            zoom = ZOOM if dots.width <= WIDEST_DOTS else 1
            frames.append(ImageOps.expand(enlarged(dots, zoom), MARGIN,
                                          BACKGROUND))
    output.mkdir()
    frames[-1].save(output / "glass.png")
    frames[0].save(output / "glass.gif", save_all=True, loop=0,
                   append_images=frames[1:], duration=[
                       *(b - a for a, b in zip(times, times[1:])),
                       LAST_FRAME_MS])
    shutil.copy(work / "bytes.txt", output)


def run(args: argparse.Namespace) -> bool:
    folder = Path(os.path.expanduser(args.directory or TOP)).resolve()
    if not folder.is_dir():
        raise Error(f"DIR must be a directory, and {folder} is not one")
    check_module(args.module)
    check_command(args.run, folder)
    seconds = duration(args.duration)
    shutil.rmtree(OUTPUT, ignore_errors=True)

    kernel = stock.kernel()
    with Machine(kernel, modules.build(kernel),
                 args.packages.split()) as machine:
        machine.shares["folder"] = folder
        work = machine.scratch / "preview"
        work.mkdir()
        say(f"Booting Linux {kernel.release}")
        script.execute(
            machine, PROGRAM,
            [args.module, guest_path(work), str(seconds), args.run],
            ["fbcon=nodefer", "vt.global_cursor_default=0",
             *args.options.split()],
            script.ask(PROGRAM, "--overlays", args.module))
        save(work, OUTPUT)
        status = int((work / "status").read_text())
    say(f"The glass is in {OUTPUT}: glass.png, glass.gif and bytes.txt")
    if status:
        raise Error(f"the command's exit status was {status}" + (
            f": it runs in {folder}, and sees no other files of this "
            "machine; DIR= names another directory"
            if status == NOT_FOUND else ""))
    return True
