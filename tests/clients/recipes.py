# SPDX-License-Identifier: GPL-2.0-only
"""The manual's recipes that run on its own panel alone."""

import os
import runpy
import shutil
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw

import kms
import manual
import terminal
from programs import BACKGROUND, XORG_OPTIONS, play
from stage import BOARDS, Failure, Stage

QT_PROGRAM = """\
from PyQt6 import QtGui, QtWidgets
application = QtWidgets.QApplication([])
label = QtWidgets.QLabel(pixmap=QtGui.QPixmap("picture.png"))
label.showFullScreen()
application.exec()
"""

SDL_PROGRAM = """\
import pygame
pygame.display.init()
screen = pygame.display.set_mode((0, 0), pygame.FULLSCREEN)
pygame.mouse.set_visible(False)
screen.blit(pygame.image.load("picture.png"), (0, 0))
while True:
    pygame.display.flip()
    pygame.time.wait(500)
"""

FONTS = {"Lat15-Terminus12x6": (6, 12), "spleen-5x8": (5, 8)}

# Offered all its plug-ins, GStreamer would first load each one to list it.
GST_PLUGINS = ("coreelements", "kms", "playback", "typefindfunctions",
               "videoconvertscale", "y4mdec")
GST_DIRECTORY = "/usr/lib/aarch64-linux-gnu/gstreamer-1.0"


def find(stage: Stage) -> None:
    stage.run(manual.block("ls /sys"))
    if not {"card0", "fb0"} <= set(stage.log.read_text().split()):
        raise Failure("it does not name card0 and fb0")


def shell(stage: Stage) -> None:
    terminal.clear(stage)
    square = stage.picture(0).crop((0, 0, 64, 64))
    square.save("picture.png")
    centred = Image.new("RGB", stage.size, "white")
    centred.paste(square, (32, 0))
    stage.run(manual.block("convert picture"))
    stage.expect_lasting("the picture", centred)


def pillow(stage: Stage) -> None:
    terminal.clear(stage)
    Path("recipe.py").write_text(manual.block("from PIL"))
    stage.expect("the text", runpy.run_path("recipe.py")["image"])


def outlasting(stage: Stage) -> None:
    terminal.clear(stage)
    Path("/dev/fb0").write_bytes(kms.pack(stage.picture(0), "XRGB8888"))
    with kms.Card(stage.board.sysfs) as card:
        card.show(stage.picture(1))
        stage.expect("the KMS picture", stage.picture(1))
    stage.expect_lasting("the picture of /dev/fb0", stage.picture(0))


def ffmpeg(stage: Stage) -> None:
    terminal.clear(stage)
    play(stage, manual.block("ffmpeg"))


def gstreamer(stage: Stage) -> None:
    os.mkdir("plugins")
    for name in GST_PLUGINS:
        shutil.copy(f"{GST_DIRECTORY}/libgst{name}.so", "plugins")
    os.environ["GST_PLUGIN_SYSTEM_PATH"] = os.path.abspath("plugins")
    play(stage, manual.block("gst-launch"))


def toolkit(stage: Stage, source: str, phrase: str) -> None:
    terminal.clear(stage)
    picture = stage.picture(0)
    picture.save("picture.png")
    Path("program").write_text("#!/usr/bin/python3\n" + source)
    Path("program").chmod(0o755)
    with stage.running(manual.block(phrase)):
        stage.expect("the picture", picture)


def qt(stage: Stage) -> None:
    toolkit(stage, QT_PROGRAM, "QT_QPA")


def sdl(stage: Stage) -> None:
    toolkit(stage, SDL_PROGRAM, "SDL_VIDEODRIVER")


def start_udev(stage: Stage) -> None:
    """Run udev until the check ends, and apply its rules."""
    stage.callback(shutil.rmtree, "/run/udev")
    stage.enter_context(stage.running("/lib/systemd/systemd-udevd"))
    stage.wait_for("udev", Path("/run/udev/control").exists)
    stage.run(manual.block("udevadm"))


def plymouth(stage: Stage) -> None:
    start_udev(stage)
    stage.install(manual.block("[Plymouth Theme]"))
    stage.install(manual.block("Sprite("))
    stage.picture(0).save("/usr/share/plymouth/themes/panel/logo.png")
    with stage.running(manual.block("plymouthd") + "\nplymouth --wait"):
        stage.expect("the logo", stage.picture(0))
        stage.run("plymouth quit")


def luma(stage: Stage) -> None:
    terminal.clear(stage)
    text = Image.new("RGB", stage.size, "white")
    ImageDraw.Draw(text).text((8, 24), "Hello", "black")
    Path("recipe.py").write_text(manual.block("from luma"))
    stage.run("python3 recipe.py")
    stage.expect_lasting("the text", text)


def lcdproc(stage: Stage) -> None:
    """The server's own screen has this in its second row."""
    row = (0, 8, stage.size[0], 16)
    text = terminal.write(stage, "\nClients: 0").crop(row)
    terminal.clear(stage)
    stage.callback(terminal.clear, stage)
    # It listens on the guest's loopback, and then becomes nobody.
    stage.run("busybox ip link set lo up")
    stage.install(manual.block("[curses]"))
    with stage.running(manual.block("LCDd -f")):
        stage.expect("the server's screen", text, top=row[1])


def move_console(stage: Stage) -> None:
    text = terminal.write(stage, "Moved")
    stage.callback(stage.run, "con2fbmap 1 0")
    stage.run(manual.block("con2fbmap"))
    Stage(BOARDS[1], stage.name).expect("the text", text.crop((0, 0, 96, 48)))


def font(stage: Stage) -> None:
    terminal.clear(stage)
    terminal.expect_size(16, 8)
    terminal.keep_font(stage)
    for name, (width, height) in FONTS.items():
        stage.run(manual.block("setfont").replace("spleen-5x8", name))
        columns, rows = stage.size[0] // width, stage.size[1] // height
        terminal.expect_size(columns, rows)
        letter = terminal.write(stage, "R").crop((0, 0, width, height))
        full = Image.new("RGB", stage.size)
        for n in range(columns * rows):
            full.paste(letter, (n % columns * width, n // columns * height))
        terminal.TTY.write_text("R" * (columns * rows - 1))
        stage.expect(f"a screen of {name}", full)


def dark_text(stage: Stage) -> None:
    light = terminal.write(stage, "Plain bold red")
    stage.callback(terminal.clear, stage)
    stage.run(manual.block("]P0"))
    terminal.TTY.write_text("Plain \033[1mbold \033[0;31mred\033[m")
    stage.expect("dark text", ImageChops.invert(light))
    terminal.keep_font(stage)
    stage.run(manual.block("setfont"))
    terminal.TTY.write_text("\033[2J")
    stage.expect("a white margin", Image.new("RGB", stage.size, "white"))


def cursor(stage: Stage) -> None:
    terminal.clear(stage)
    terminal.TTY.write_text(terminal.RESET)
    stage.wait_for("the cursor", lambda: stage.glass().getbbox())
    stage.run(manual.block("?25l"))
    Path("/dev/fb0").write_bytes(kms.pack(stage.picture(0), "XRGB8888"))
    stage.expect_lasting("the picture", stage.picture(0))


def no_console(stage: Stage) -> None:
    terminal.clear(stage)
    command = manual.block("vtcon1")
    stage.callback(stage.run, command.replace("echo 0", "echo 1"))
    stage.run(command)
    Path("/dev/fb0").write_bytes(kms.pack(stage.picture(0), "XRGB8888"))
    terminal.TTY.write_text(terminal.RESET + "Unseen")
    stage.expect_lasting("the picture", stage.picture(0))


def turn_console(stage: Stage) -> None:
    upright = terminal.write(stage, "Turned").crop((0, 0, 64, 128))
    command = manual.block("rotate_all")
    stage.callback(stage.run, command.replace("echo 1", "echo 0"))
    stage.run(command)
    stage.expect("turned text", upright.rotate(-90, expand=True))


def turn_weston(stage: Stage) -> None:
    stage.picture(0).rotate(-90, expand=True).save("/tmp/background.png")
    stage.install(manual.block("[shell]") + BACKGROUND
                  + manual.block("[output]"))
    with stage.running(manual.block("weston --")):
        stage.expect("the turned background", stage.picture(0))


def blank(stage: Stage) -> None:
    second = Stage(BOARDS[1], stage.name)
    off, on = manual.block("fb1/blank").splitlines()
    stage.run(off)
    dark = second.glass()
    Path("/dev/fb1").write_bytes(kms.pack(second.picture(0), "XRGB8888"))
    second.expect_lasting("the blank glass", dark)
    stage.run(on)
    second.expect("the picture", second.picture(0))


def seat(stage: Stage) -> None:
    """Left to choose, Xorg takes the first card and Weston the last."""
    desktops = {
        "Weston": manual.block("weston --").replace("--drm-device=card0", ""),
        "Xorg": "Xorg :0 vt2 -retro" + XORG_OPTIONS.format(stage)}
    panels = stage, Stage(BOARDS[-1], stage.name)
    # Grey, since a glass that is off looks white, and an empty one is black.
    stage.install(manual.block("[shell]") + "\nbackground-color=0xff555555")
    stage.install("\n".join(panel.recipe("ID_SEAT") for panel in panels))
    start_udev(stage)
    for name, command in desktops.items():
        terminal.clear(stage)
        before = [board.glass() for board in BOARDS[1:-1]]
        with stage.running(command):
            stage.wait_for(f"{name} on another display", lambda: before != [
                board.glass() for board in BOARDS[1:-1]])
            for panel in panels:
                with kms.Card(panel.board.sysfs) as card:
                    card.show(panel.picture(0))  # which only a master may
                    panel.expect_lasting("our picture", panel.picture(0))


def names(stage: Stage) -> None:
    stage.install(manual.block("lcd-left"))
    start_udev(stage)
    cards = [str(link.resolve())
             for link in Path("/dev/dri/by-path").iterdir()]
    for name, board in zip(("left", "right"), BOARDS):
        panel = Stage(board, stage.name)
        if os.readlink(f"/dev/lcd-{name}") != panel.fbdev:
            raise Failure(f"/dev/lcd-{name} is not {panel.fbdev}")
        if panel.card not in cards:
            raise Failure(f"{panel.card} is not in /dev/dri/by-path")


CHECKS = (find, shell, pillow, outlasting, ffmpeg, gstreamer, qt, sdl,
          luma, lcdproc, move_console, font, dark_text, cursor, no_console,
          turn_console, turn_weston, blank, names, seat, plymouth)
