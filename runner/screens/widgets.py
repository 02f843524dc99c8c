# SPDX-License-Identifier: GPL-2.0-only
"""Bars, lists and QR codes, in the flat colours of today's themes."""

import itertools
import random
from collections.abc import Iterator

import qrcode
from PIL import Image, ImageDraw, ImageOps

from .lettering import FONTS
from .scene import HEIGHT, SIZE, WIDTH, Box, Scene, font, grown

SMOOTH = 4  # samples across a pixel of a rounded corner

# Each of these has an entry for each batch: see corpus.py.
# Paper, ink, fill and track
BARS = ((("white", "black", "#1976d2", "#c8c8c8"),
         ("#f5f5f5", "#212121", "#2196f3", "#cae2f4"),
         ("white", "#212529", "#198754", "#e9ecef"),
         ("#efefef", "black", "#ffc107", "#d0d0d0"),
         ("white", "black", "#666", "#ddd"),
         ("white", "black", "#1565c0", "#9e9e9e"),
         ("#15171a", "#fafafa", "#2196f3", "#173045"),
         ("#303030", "white", "#d32f2f", "#555"),
         ("black", "white", "white", "#707070")),
        (("#fafafa", "#222", "#e53935", "#bdbdbd"),
         ("white", "#333", "#6200ee", "#d7bffb"),
         ("#eee", "black", "#4caf50", "white"),
         ("white", "black", "#03dac6", "#e0e0e0"),
         ("#f0f0f0", "black", "black", "#aaa"),
         ("#121212", "white", "#bb86fc", "#453657"),
         ("#242424", "white", "#3584e4", "#454545"),
         ("black", "#ccc", "#00c000", "#404040")),
        (("white", "#111", "#0d6efd", "#e9ecef"),
         ("#f6f5f4", "#2e3436", "#ff7800", "#d5d0cc"),
         ("#fdf6e3", "#073642", "#2aa198", "#eee8d5"),
         ("white", "black", "#444", "#ccc"),
         ("#282a36", "#f8f8f2", "#50fa7b", "#44475a"),
         ("#1c1c1e", "white", "#0a84ff", "#3a3a3c"),
         ("black", "white", "#ff9f0a", "#333")),
        (("white", "#1f2328", "#1a7f37", "#d0d7de"),
         ("#faf4ed", "#575279", "#907aa9", "#dfdad9"),
         ("#fcfcfc", "#5c6166", "#ffaa33", "#e7e8e9"),
         ("#f2f2f2", "black", "#555", "#c4c4c4"),
         ("#1a1b26", "#c0caf5", "#7aa2f7", "#3b4261"),
         ("#2d353b", "#d3c6aa", "#a7c080", "#475258"),
         ("#272822", "#f8f8f2", "#f92672", "#49483e")))
# Paper, ink, and both again in the selected row
LISTS = ((("white", "black", "#cce8ff", "black"),
          ("white", "#212121", "#2196f3", "white"),
          ("#fafafa", "#333", "#e0e0e0", "#333"),
          ("#282b30", "#fafafa", "#2196f3", "white"),
          ("#1e1e1e", "#ccc", "#094771", "white"),
          ("#353535", "white", "#505050", "white")),
         (("white", "#222", "#e8def8", "#222"),
          ("#f6f5f4", "black", "#e95420", "white"),
          ("white", "black", "#fff3b0", "black"),
          ("#121212", "#eee", "#bb86fc", "black"),
          ("#282c34", "#abb2bf", "#3e4451", "white"),
          ("black", "white", "#000080", "white")),
         (("white", "#111", "#d1e7dd", "#111"),
          ("#fafafa", "black", "#3584e4", "white"),
          ("#f0f0f0", "#222", "#d4d4d4", "#222"),
          ("#282a36", "#f8f8f2", "#44475a", "#f8f8f2"),
          ("#1c1c1e", "white", "#0a84ff", "white"),
          ("#2e3440", "#d8dee9", "#88c0d0", "#2e3440"),
          ("white", "#1f2328", "#ddf4ff", "#1f2328"),
          ("#282828", "#ebdbb2", "#a89984", "#282828")),
         (("#fcfcfc", "#5c6166", "#d1e4f4", "#5c6166"),
          ("#faf4ed", "#575279", "#286983", "#faf4ed"),
          ("#f2f2f2", "black", "#c8c8c8", "black"),
          ("#1a1b26", "#c0caf5", "#33467c", "#c0caf5"),
          ("#272822", "#f8f8f2", "#75715e", "white"),
          ("#2d353b", "#d3c6aa", "#7fbbb3", "#2d353b")))
# Paper and ink
CODES = ((("white", "black"), ("white", "#1565c0"), ("#efefef", "#c62828")),
         (("#f5f5f5", "#222"), ("white", "#2e7d32"), ("#fff8e1", "#ef6c00")),
         (("white", "#6a1b9a"), ("#eceff4", "#2e3440"), ("white", "#00838f")),
         (("white", "#ad1457"), ("#faf4ed", "#286983"), ("#f6f8fa", "#444")))
SCALERS = ((Image.Resampling.BILINEAR, Image.Resampling.LANCZOS),
           (Image.Resampling.BICUBIC, Image.Resampling.BOX),
           (Image.Resampling.HAMMING, Image.Resampling.BILINEAR),
           (Image.Resampling.LANCZOS, Image.Resampling.BICUBIC))
# With one label throughout, a row's figure would be that of one glyph.
LABELS = ("Bed 60 C", "Fan 45%", "Layer 27", "Step 8", "Paused", "Disk 93%",
          "12 of 30", "Heating", "Volume 5", "Loading", "Zone 14")


def rounded(image: Image.Image, box: Box, radius: int, colour: str) -> None:
    x1, y1, x2, y2 = (SMOOTH * edge for edge in box)
    cover = Image.new("L", (SMOOTH * WIDTH, SMOOTH * HEIGHT))
    ImageDraw.Draw(cover).rounded_rectangle((x1, y1, x2 - 1, y2 - 1),
                                            SMOOTH * radius, 255)
    image.paste(colour, mask=cover.reduce(SMOOTH))


def label(scene: Scene, place: tuple[int, int], text: str, ink: str,
          name: str, anchor: str = "lm") -> None:
    draw, face = ImageDraw.Draw(scene.image), font(name, 12)
    draw.text(place, text, ink, face, anchor)
    scene.texts.append((grown(draw.textbbox(place, text, face, anchor), 1),
                        text))


def bar(scene: Scene, top: int, height: int, end: int, fill: str,
        track: str) -> None:
    bottom, radius = top + height, min(height // 2, 4) * (top % 2)
    rounded(scene.image, (5, top, WIDTH - 5, bottom), radius, track)
    rounded(scene.image, (5, top, end, bottom), radius, fill)
    scene.bars.append(((9, top, min(end, 40) - 4, bottom),
                       (max(end, 88) + 4, top, WIDTH - 9, bottom)))


def bars(batch: int) -> Iterator[Scene]:
    rng, labels = random.Random(batch), itertools.cycle(LABELS)
    for (paper, ink, fill, track), name in zip(BARS[batch],
                                               itertools.cycle(FONTS[batch])):
        for heights in (2, 4, 8), (3, 6, 12):
            scene = Scene("widgets", Image.new("RGB", SIZE, paper),
                          papers=[(90, 0, WIDTH, 13)])
            label(scene, (5, 8), "Updating", ink, name)
            top = rng.randint(17, 19)
            for height in heights:
                bar(scene, top, height, rng.randint(30, 100), fill, track)
                top += height + rng.randint(5, 8)
            yield scene

        scene = Scene("in a bar", Image.new("RGB", SIZE, paper))
        for top, height, end in (6, 16, 100), (33, 22, rng.choice((30, 96))):
            bar(scene, top, height, end, fill, track)
            # As a program would, take the ink that stands out.
            under = scene.image.convert("L").getpixel((WIDTH // 2, top + 2))
            label(scene, (WIDTH // 2, top + height // 2), next(labels),
                  "white" if under < 140 else "black", name, "mm")
        yield scene


def lists(batch: int) -> Iterator[Scene]:
    labels = itertools.cycle(LABELS)
    for (paper, ink, row, row_ink), (pitch, name) in itertools.product(
            LISTS[batch], zip((15, 20), FONTS[batch])):
        scene = Scene("selected", Image.new("RGB", SIZE, paper),
                      rows=[(84, pitch - 1, 120, 2 * pitch + 1)],
                      papers=[(84, 2 * pitch + 3, WIDTH, HEIGHT)])
        scene.image.paste(row, (0, pitch, WIDTH, 2 * pitch))
        for n, text in enumerate(("Network", next(labels), "Sound")):
            label(scene, (4, n * pitch + pitch // 2), text,
                  row_ink if n == 1 else ink, name)
        scene.texts = scene.texts[1:2]
        yield scene


def codes(batch: int) -> Iterator[Scene]:
    rng = random.Random(batch)
    sharp = [(Image.Resampling.NEAREST, pixels) for pixels in (2, 2.6)]
    for (paper, ink), (scaler, pixels) in itertools.product(
            CODES[batch],
            [*sharp, *itertools.product(SCALERS[batch], (2, 2.2, 2.4, 2.7))]):
        text = f"unit {rng.randrange(10 ** 6)}"
        code = qrcode.QRCode(1, box_size=10, border=4)
        code.add_data(text)
        side = round(pixels * (21 + 2 * 4))
        drawn = ImageOps.colorize(code.make_image().convert("L"), ink, paper)
        image = Image.new("RGB", SIZE, paper)
        image.paste(drawn.resize((side, side), scaler),
                    (rng.randrange(40), (HEIGHT - side) // 2))
        yield Scene("QR", image, code=text)
