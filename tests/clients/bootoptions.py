# SPDX-License-Identifier: GPL-2.0-only
"""The manual's recipes for the kernel's command line, which share a boot."""

import subprocess
import time
from pathlib import Path

from PIL import Image

import kms
import manual
import terminal
from stage import BOARDS, Failure, Stage


def command_line() -> list[str]:
    blocks = [manual.block(phrase)
              for phrase in ("vt.default_red", "128x64-16", "overalloc",
                             "consoleblank")]
    # The first console stays on fb0 for the other checks. The second moves.
    consoles = manual.block("fbcon=map").replace(":1", ":02")
    # The kernel's messages go to the glass as well as to the host.
    return [*" ".join(blocks).split(), consoles, "console=tty1",
            "console=ttyAMA0"]


def dark_from_boot(stage: Stage) -> None:
    terminal.TTY.write_text(terminal.RESET)
    stage.expect_lasting("white glass with no cursor",
                         Image.new("RGB", stage.size, "white"))
    terminal.TTY.write_text("\N{FULL BLOCK}")
    block = Image.new("RGB", stage.size, "white")
    block.paste("black", (0, 0, 8, 8))
    stage.expect("a black block", block)


def rgb565(stage: Stage) -> None:
    Path("/dev/fb0").write_bytes(kms.pack(stage.picture(0), "RGB565"))
    stage.expect("the picture", stage.picture(0))


def two_pages(stage: Stage) -> None:
    first, second = stage.picture(0), stage.picture(1)
    Path("/dev/fb0").write_bytes(kms.pack(first, "RGB565"))
    Path("frame.raw").write_bytes(kms.pack(second, "RGB565"))
    draw, show = manual.block("frame.raw").splitlines()
    stage.run(draw)
    stage.expect_lasting("the first page", first)
    stage.callback(stage.run, show.replace("0,64", "0,0"))
    stage.run(show)
    stage.expect("the second page", second)


def second_display(stage: Stage) -> None:
    """It needs this boot only for a panel that no check has lit."""
    second = BOARDS[1]
    picture = stage.picture(0).crop((0, 0, *second.glass().size))
    Path("/dev/fb1").write_bytes(kms.pack(picture, "XRGB8888"))
    stage.wait_for("the picture",
                   lambda: second.glass().tobytes() == picture.tobytes())


def mapped_console(stage: Stage) -> None:
    answer = subprocess.check_output(["con2fbmap", "2"], text=True)
    if answer.split()[-1] != "2":
        raise Failure(answer)


def kernel_messages(stage: Stage) -> None:
    def log() -> None:
        Path("/dev/kmsg").write_text("<3>An error, for the check\n")

    stage.callback(stage.run, "dmesg -n 7")
    picture = stage.picture(0)
    Path("/dev/fb0").write_bytes(kms.pack(picture, "RGB565"))
    stage.expect("the picture", picture)
    log()
    stage.wait_for("the message",
                   lambda: stage.glass().tobytes() != picture.tobytes())
    stage.run(manual.block("dmesg -n"))
    Path("/dev/fb0").write_bytes(kms.pack(picture, "RGB565"))
    log()
    stage.expect_lasting("the picture", picture)


def blanking_timer(stage: Stage) -> None:
    def lit() -> bool:
        dpms, = stage.board.sysfs.glob("drm/card*/card*/dpms")
        return dpms.read_text() == "On\n"

    # A long timer may be an eighth late. The host skips idle time.
    seconds = 1.2 * int(manual.block("consoleblank").partition("=")[2])
    terminal.TTY.write_text(terminal.WAKE)  # it may have run out during boot
    time.sleep(seconds)
    if lit():
        raise Failure("the timer did not blank the panel")
    stage.run(manual.block("setterm"))
    time.sleep(seconds)
    if not lit():
        raise Failure("the panel is blank")


# The first stops the timer, which would otherwise blank some later check.
CHECKS = (blanking_timer, dark_from_boot, rgb565, two_pages, second_display,
          mapped_console, kernel_messages)
