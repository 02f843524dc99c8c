# SPDX-License-Identifier: GPL-2.0-only
"""Pages of anti-aliased text, as Pillow sets them."""

import itertools
import random
from collections.abc import Iterator
from dataclasses import replace

from PIL import Image, ImageChops, ImageDraw, ImageOps

from ..host import TOP
from .scene import HEIGHT, SIZE, WIDTH, Scene, font, grown

PROSE_FONTS = ("DejaVuSans", "DejaVuSansMono", "DejaVuSerif",
               "LiberationSans-Regular", "OpenSans-Regular")
LEADING = 3
MARGIN = 2
WHOLE = (0, 0, *SIZE)
GRADIENT = "a gradient"  # whose greys may be dithered, with dots of colour

# Each of these has an entry for each batch: see corpus.py.
FONTS = (("DejaVuSans", "Roboto-Regular", "OpenSans-Regular",
          "DejaVuSansMono"),
         ("Montserrat-Medium", "LiberationMono-Regular", "OpenSans-Semibold",
          "Roboto-Medium"),
         ("LiberationSans-Regular", "RobotoCondensed-Regular",
          "Montserrat-SemiBold", "DejaVuSerif"),
         ("RobotoCondensed-Medium", "Montserrat-Regular",
          "LiberationSans-Bold", "LiberationSerif-Regular"))
BOLD_FONTS = (("DejaVuSans-Bold", "Roboto-Regular"),
              ("LiberationSans-Bold", "Montserrat-Medium"),
              ("OpenSans-Bold", "RobotoCondensed-Medium"),
              ("Roboto-Bold", "DejaVuSansMono-Bold"))
KANJI_FONTS = ("ipag", "VL-Gothic-Regular", "ipagp", "VL-PGothic-Regular")
# Paper and ink
INKS = ((("white", "#0d6efd"), ("white", "#dc3545"), ("#efefef", "#888"),
         ("white", "#ffc107"), ("black", "#e02020"), ("#353535", "white"),
         ("#202124", "#8ab4f8"), ("#308cc6", "white"), ("#999", "black"),
         ("#ffc107", "#212121"), ("black", "#2040ff"), ("#121212", "#777")),
        (("#fafafa", "#4caf50"), ("#fff8e1", "#8d6e63"), ("white", "#aaa"),
         ("#f5f5f5", "#ff9800"), ("#002b36", "#859900"), ("#424242", "#ddd"),
         ("#101418", "#ff5252"), ("#c62828", "white"), ("#707070", "white"),
         ("#80cbc4", "black"), ("navy", "yellow"), ("#1e1e1e", "#6a9955")),
        (("#fdf6e3", "#268bd2"), ("#eceff4", "#5e81ac"), ("white", "#9c27b0"),
         ("#f8f9fa", "#6c757d"), ("#282a36", "#ff79c6"), ("black", "#0c0"),
         ("#2e3440", "#88c0d0"), ("#00796b", "white"), ("#b0b0b0", "#111"),
         ("#ff9800", "black"), ("#3f51b5", "#eee"), ("#181818", "#909090")),
        (("#f6f8fa", "#0969da"), ("#faf4ed", "#b4637a"), ("white", "#1a7f37"),
         ("#fafafa", "#8a9199"), ("#1a1b26", "#7aa2f7"), ("black", "#ffb000"),
         ("#2d353b", "#a7c080"), ("#8250df", "white"), ("#a0a8b0", "black"),
         ("#9ece6a", "#1a1b26"), ("#cf222e", "white"), ("#272822", "#f92672")))
# The two ends of a paper, and its ink
CLOSE_GREYS = ((("#efefef", "#e4e4e4", "black"), ("white", "#f2f2f2", "#333"),
                ("#353535", "#2a2a2a", "white")),
               (("#f8f8f8", "#ececec", "#222"), ("#ddd", "#e8e8e8", "navy"),
                ("#202020", "#303030", "#ccc")),
               (("#e9ecef", "#f8f9fa", "#212529"), ("#ccc", "#d6d6d6", "#000"),
                ("#3c3f41", "#313335", "#bbb")),
               (("white", "#f6f8fa", "#1f2328"), ("#ddd", "#d2d2d2", "#333"),
                ("#24283b", "#1a1b26", "#c0caf5")))
GRADIENTS = ((("white", "#d0d0d0", "black"), ("#203050", "#406090", "white"),
              ("#c0c0c0", "#909090", "black")),
             (("#fff0d0", "#e0c090", "#402000"),
              ("#101010", "#484848", "#eee"), ("#2a82da", "#1a5aa0", "white")),
             (("#f0f4ff", "#c4d0ec", "#102040"), ("#555", "#222", "white"),
              ("#43a047", "#2e7d32", "white")),
             (("#e8f5e9", "#b9dcbb", "#132"), ("#301848", "#583878", "#eee"),
              ("#e65100", "#bf360c", "white")))
KANJI = ("温度 設定 電源 時間 確認 開始 停止 運転 異常 通信 接続 選択 画面 音量 "
         "印刷 用紙 残量 測定 記録 保存 情報 更新 完了 警告 湿度 圧力 自動 手動")


def words() -> Iterator[str]:
    """Prose, with a number for every seventh word."""
    prose = (TOP / "COPYING").read_text().partition("Preamble")[2].split()
    for index, word in enumerate(itertools.cycle(prose), 1):
        yield word if index % 7 else str(index * 7919 % 1000 / 10)


class Typesetter:
    """Fills one page after another from a source of words."""

    def __init__(self, source: Iterator[str], space: str = " "):
        self.source, self.space = source, space
        self.word = next(source)

    def page(self, name: str, size: int,
             width: int = WIDTH) -> tuple[Image.Image, str]:
        """The ink's cover, and what it says."""
        face, cover, lines = font(name, size), Image.new("L", SIZE), []
        for y in range(0, HEIGHT - size - MARGIN, size + LEADING):
            line, self.word = self.word, next(self.source)
            while (face.getlength(longer := line + self.space + self.word)
                   <= width - 2 * MARGIN):
                line, self.word = longer, next(self.source)
            ImageDraw.Draw(cover).text((MARGIN, y), line, 255, face)
            lines.append(line)
        return cover, "\n".join(lines)


def printed(kind: str, page: tuple[Image.Image, str],
            paper: Image.Image | str, ink: str) -> Scene:
    image = (Image.new("RGB", SIZE, paper) if isinstance(paper, str)
             else paper.copy())
    image.paste(ink, mask=page[0])
    red, green, blue = image.split()
    return Scene(kind, image, [(WHOLE, page[1])],
                 greys=[WHOLE] * (red == green == blue and kind != GRADIENT))


def prose(batch: int) -> Iterator[Scene]:
    """Black and white pages in small sizes, all in the first batch."""
    setter = Typesetter(words())
    for name, size, colours in itertools.product(
            PROSE_FONTS * (not batch), (9, 10, 11, 12),
            (("black", "white"), ("white", "black"))):
        yield printed("prose", setter.page(name, size), *colours)


def ramp(angle: int) -> Image.Image:
    """From 0 to 255: downwards, from corner to corner, or to the right."""
    down = Image.linear_gradient("L").resize(SIZE)
    across = Image.linear_gradient("L").rotate(90).resize(SIZE)
    return ImageChops.blend(down, across, angle / 90)


def papers(batch: int) -> Iterator[Scene]:
    setter = Typesetter(itertools.islice(words(), 700 * (1 + batch), None))
    faces = itertools.cycle(itertools.product((11, 12, 13), FONTS[batch]))

    def page() -> tuple[Image.Image, str]:
        size, name = next(faces)
        return setter.page(name, size)

    for paper, ink in INKS[batch]:
        for _ in range(2):
            yield printed("any ink", page(), paper, ink)
    for one, other, ink in CLOSE_GREYS[batch]:
        for box in (0, 14, WIDTH, 29), (37, 5, 101, 50):
            window = Image.new("RGB", SIZE, one)
            window.paste(other, box)
            yield printed("two close greys", page(), window, ink)
    for one, other, ink in GRADIENTS[batch]:
        for angle in 0, 45, 90:
            yield printed(GRADIENT, page(),
                          ImageOps.colorize(ramp(angle), one, other), ink)


def digits(batch: int) -> Iterator[Scene]:
    rng = random.Random(batch)
    for (paper, ink), name in itertools.product(INKS[batch],
                                                BOLD_FONTS[batch]):
        text, cover = f"{rng.uniform(10, 99):.1f}", Image.new("L", SIZE)
        ImageDraw.Draw(cover).text((WIDTH // 2, HEIGHT // 2), text, 255,
                                   font(name, rng.randint(26, 48)), "mm")
        yield replace(printed("large digits", (cover, text), paper, ink),
                      texts=[(grown(cover.getbbox(), 4), text)], large=True)


def kanji(batch: int) -> Iterator[Scene]:
    rng = random.Random(batch)
    setter = Typesetter(iter(lambda: rng.choice(KANJI.split()), None), "")
    for size, colours in itertools.product(
            (12, 13, 14, 16), (("black", "white"), ("white", "black"),
                               ("#efefef", "#202020"))):
        yield printed("kanji", setter.page(KANJI_FONTS[batch], size),
                      *colours)
