# SPDX-License-Identifier: GPL-2.0-only
"""Each program's command line, and what it must put on the glass."""

import json
import os
import re
import struct
import subprocess
from pathlib import Path

from PIL import Image

import kms
from stage import Failure, Stage

# The top two thirds of modetest's pattern, and the grey that it flips to
BARS = ("#c0c0c0", "#c0c000", "#00c0c0", "#00c000", "#c000c0", "#c00000",
        "#0000c0")
PLAIN = "#777777"

FORMATS = {"upd16680": "XRGB8888 RGB565 R8 R1", "uc1682": "XRGB8888 RGB565 R8",
           "upd16682a": "XRGB8888 RGB565 R8 R1",
           "upd16686": "XRGB8888 RGB565 R8 R1 R2"}

WESTON_INI = """\
[shell]
panel-position=none
startup-animation=none
background-image=/tmp/background.png
background-type=tile
"""

XORG_CONF = """\
Section "Device"
    Identifier "panel"
    Driver "modesetting"
    Option "kmsdev" "{card}"
    Option "AccelMethod" "none"
EndSection
Section "ServerFlags"
    Option "AutoAddGPU" "off"
EndSection
"""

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
    bars = dithered(stage, bars).crop((0, 0, width, height * 2 // 3))
    plain = dithered(stage, Image.new("RGB", stage.size, PLAIN))

    def rates() -> list[str]:
        return re.findall(r"freq: ([\d.]+)Hz", stage.log.read_text())

    with stage.running(f"modetest -M stnlcd -D {stage.board.sysfs.name} "
                       f"-s {stage.connector}:{width}x{height} -v"):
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
        stage.run(f"drm_info {stage.card}")
        info = json.loads(subprocess.check_output(
            ["drm_info", "-j", stage.card]))[stage.card]
        stage.expect("the picture to stay", picture)

    (connector,), (plane,) = info["connectors"], info["planes"]
    found = (info["driver"]["name"], plane["formats"],
             [(mode["hdisplay"], mode["vdisplay"], mode["vrefresh"])
              for mode in connector["modes"]])
    wanted = ("stnlcd", [int.from_bytes(kms.FORMATS[name].fourcc, "little")
                         for name in FORMATS[stage.board.chip].split()],
              [(*stage.size, stage.hz)])
    if found != wanted:
        raise Failure(f"it reports {found}, not {wanted}")


def fbi(stage: Stage) -> None:
    pictures = [stage.picture(n) for n in range(2)]
    for n, picture in enumerate(pictures):
        picture.save(f"/tmp/slide{n}.png")
    fbdev, = os.listdir(stage.board.sysfs / "graphics")
    # It wants to be started from a virtual console.
    stage.run("busybox chvt 1")
    with stage.running(f"sh -c 'exec fbi -d /dev/{fbdev} -noverbose -t 1 "
                       "/tmp/slide0.png /tmp/slide1.png <>/dev/tty1'"):
        for n, picture in enumerate(pictures):
            stage.expect(f"slide {n}", picture)


def weston(stage: Stage) -> None:
    background = stage.picture(0)
    background.save("/tmp/background.png")
    Path("/tmp/weston.ini").write_text(WESTON_INI)
    with stage.running(
            "weston --backend=drm-backend.so --use-pixman --tty=2 "
            f"--drm-device={os.path.basename(stage.card)} "
            "--continue-without-input --config=/tmp/weston.ini "
            "--socket=panel"):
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

    Path("/tmp/xorg.conf").write_text(XORG_CONF.format(card=stage.card))
    with stage.running("Xorg :0 vt2 -config /tmp/xorg.conf -noreset -nocursor "
                       f"-extension GLX -logfile {stage.log}.Xorg"):
        stage.wait_for("the socket", Path("/tmp/.X11-unix/X0").exists)
        stage.run("xsetroot -display :0 -bitmap /tmp/root.xbm "
                  "-fg #ffffff -bg #000000")
        stage.expect("the root window", root.convert("RGB"))
        with stage.running("xwud -display :0 -in /tmp/window.xwd "
                           "-geometry +13+9"):
            stage.expect("a window", both)
        stage.expect("the window to go", root.convert("RGB"))


def mpv(stage: Stage) -> None:
    frames = [stage.picture(n).getchannel("R") for n in range(VIDEO_FRAMES)]
    Path("/tmp/video.y4m").write_bytes(b"FRAME\n".join([
        b"YUV4MPEG2 W%d H%d F3:1 Ip A1:1 Cmono\n" % stage.size,
        *(frame.tobytes() for frame in frames)]))
    with stage.running(f"mpv --vo=drm --drm-device={stage.card} "
                       "--profile=sw-fast --loop --no-config "
                       "--load-scripts=no --osc=no /tmp/video.y4m"):
        for n, frame in enumerate(frames):
            stage.expect(f"frame {n}", frame.convert("RGB"))
