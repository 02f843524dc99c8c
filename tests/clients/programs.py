# SPDX-License-Identifier: GPL-2.0-only
"""The programs that run on every chip, and what each must put on the glass."""

import json
import re
import struct
import subprocess
from pathlib import Path

from PIL import Image

import kms
from simchips import CHIPS
from stage import Failure, Stage

# The top two thirds of modetest's pattern, and the grey that it flips to
BARS = ("#c0c0c0", "#c0c000", "#00c0c0", "#00c000", "#c000c0", "#c00000",
        "#0000c0")
PLAIN = "#777777"

BACKGROUND = """
background-image=/tmp/background.png
background-type=tile
"""
# Loading Mesa for GLX would take longer than the rest of the check.
XORG_OPTIONS = " -extension GLX -logfile {0.log}.Xorg"

VIDEO_FRAMES = 5


def dithered(stage: Stage, picture: Image.Image) -> Image.Image:
    """The glass, when our own client shows a picture."""
    with kms.Card(stage.board.sysfs) as card:
        card.show(picture)
        return stage.board.glass()


def modetest(stage: Stage) -> None:
    width, height = stage.size
    bars = Image.new("RGB", stage.size)
    for x in range(width):
        bars.paste(BARS[x * len(BARS) // width], (x, 0, x + 1, height))
    # The dither looks up to 16 rows ahead, where the pattern goes on.
    bars = dithered(stage, bars).crop((0, 0, width, height * 2 // 3 - 16))
    plain = dithered(stage, Image.new("RGB", stage.size, PLAIN))

    def rates() -> list[str]:
        return re.findall(r"freq: ([\d.]+)Hz", stage.log.read_text())

    with stage.running(stage.recipe("modetest")):
        for _ in range(2):
            stage.expect("the plain buffer", plain)
            stage.expect("the colour bars", bars)
        stage.wait_for("the rate of flips", lambda: len(rates()) > 1)
    # The simulator takes a share of each frame, so a flip may miss its turn.
    if not stage.hz / 4 < float(rates()[-1]) < stage.hz * 1.01:
        raise Failure(f"{rates()[-1]} flips a second at {stage.hz} Hz")


def drm_info(stage: Stage) -> None:
    picture = stage.picture(0)
    with kms.Card(stage.board.sysfs) as card:
        card.show(picture)
        stage.run(stage.recipe("drm_info"))
        info = json.loads(subprocess.check_output(
            ["drm_info", "-j", stage.card]))[stage.card]
        stage.expect("the picture to stay", picture)

    (connector,), (plane,) = info["connectors"], info["planes"]
    found = (info["driver"]["name"], set(plane["formats"]),
             [(mode["hdisplay"], mode["vdisplay"], mode["vrefresh"])
              for mode in connector["modes"]])
    names = CHIPS[stage.board.chip].formats
    wanted = ("stnlcd", {int.from_bytes(kms.FORMATS[name].fourcc, "little")
                         for name in names},
              [(*stage.size, stage.hz)])
    if found != wanted:
        raise Failure(f"it reports {found}, not {wanted}")


def fbi(stage: Stage) -> None:
    pictures = [stage.picture(n) for n in range(2)]
    pictures[0].save("first.png")
    pictures[1].save("second.png")
    stage.run("busybox chvt 1")
    with stage.running(stage.recipe("fbi") + " <>/dev/tty1"):
        for n, picture in enumerate(pictures):
            stage.expect(f"slide {n}", picture)


def weston(stage: Stage) -> None:
    background = stage.picture(0)
    background.save("/tmp/background.png")
    stage.install(stage.recipe("[shell]") + BACKGROUND)
    with stage.running(stage.recipe("weston --") + " --socket=panel"):
        stage.expect("the background", background)
        seen = {background.tobytes()}
        with stage.running("env WAYLAND_DISPLAY=panel weston-simple-shm"):
            def moves() -> bool:
                seen.add(stage.board.glass().tobytes())
                return len(seen) > 3

            stage.wait_for("a window that moves", moves)
        stage.expect("the window to go", background)


def xwd(picture: Image.Image) -> bytes:
    """An X window dump: a ZPixmap in TrueColor, with no name."""
    width, height = picture.size
    return struct.pack(
        ">25I4x", 104, 7, 2, 24, width, height, 0, 0, 32, 0, 32, 32, width * 4,
        4, 0xff0000, 0xff00, 0xff, 8, 256, 0, width, height, 0, 0, 0
    ) + kms.pack(picture, "XRGB8888")


def xorg(stage: Stage) -> None:
    root = stage.picture(0).getchannel("R")
    root.convert("1").save("/tmp/root.xbm")
    window = stage.picture(1).crop((0, 0, 37, 21))
    Path("/tmp/window.xwd").write_bytes(xwd(window))
    both = root.convert("RGB")
    both.paste(window, (13, 9))

    stage.install(stage.recipe("kmsdev"))
    with stage.running(stage.recipe("Xorg :0") + XORG_OPTIONS.format(stage)):
        stage.wait_for("the socket", Path("/tmp/.X11-unix/X0").exists)
        stage.run("xsetroot -display :0 -bitmap /tmp/root.xbm "
                  "-fg '#ffffff' -bg '#000000'")
        stage.expect("the root window", root.convert("RGB"))
        with stage.running("xwud -display :0 -in /tmp/window.xwd "
                           "-geometry +13+9"):
            stage.expect("a window", both)
        stage.expect("the window to go", root.convert("RGB"))


def play(stage: Stage, command: str) -> None:
    """A player must show each frame of video.y4m."""
    frames = [stage.picture(n).getchannel("R") for n in range(VIDEO_FRAMES)]
    grey = b"\x80" * (2 * stage.size[0] * stage.size[1])
    Path("video.y4m").write_bytes(b"FRAME\n".join([
        b"YUV4MPEG2 W%d H%d F2:1 Ip A1:1 C444\n" % stage.size,
        *(frame.point(lambda v: 235 if v else 16).tobytes() + grey
          for frame in frames)]))
    # GStreamer's white falls a little short of 255, which a dither would show.
    dither = stage.board.sysfs / "dither"
    stage.callback(dither.write_text, dither.read_text())
    dither.write_text("none")
    with stage.running(command):
        for n, frame in enumerate(frames):
            stage.expect(f"frame {n}", frame.convert("RGB"))


def mpv(stage: Stage) -> None:
    play(stage, stage.recipe("mpv") + " --load-scripts=no --osc=no")


CHECKS = (modetest, drm_info, fbi, weston, xorg, mpv)
