# SPDX-License-Identifier: GPL-2.0-only
"""Windows that Qt draws, in its Fusion style."""

import functools
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from PIL import Image, ImageChops
from PyQt6 import QtCore, QtGui, QtWidgets

from .scene import SIZE, Box, Scene, font_file, grown

LIGHT: dict[str, str] = {}
DARK = {"Window": "#353535", "Base": "#2a2a2a", "Button": "#353535",
        "AlternateBase": "#424242", "Highlight": "#2a82da", "Text": "white",
        "WindowText": "white", "ButtonText": "white",
        "HighlightedText": "white"}
PALE = {"Highlight": "#cce8ff", "HighlightedText": "black"}
BREEZE = {"Window": "#eff0f1", "Base": "#fcfcfc", "Button": "#f7f7f7",
          "Highlight": "#3daee9", "Text": "#232629", "WindowText": "#232629",
          "ButtonText": "#232629"}
BREEZE_DARK = {**DARK, "Window": "#2a2e32", "Base": "#1b1e20",
               "Button": "#31363b", "Highlight": "#3daee9"}
YARU = {"Window": "#fafafa", "Button": "#f5f5f5", "Highlight": "#e95420",
        "Text": "#3d3d3d", "WindowText": "#3d3d3d", "ButtonText": "#3d3d3d"}
NORD = {**DARK, "Window": "#2e3440", "Base": "#242933", "Button": "#3b4252",
        "AlternateBase": "#2e3440", "Highlight": "#5e81ac"}
MINT = {**DARK, "Window": "#383838", "Base": "#404040", "Button": "#454545",
        "AlternateBase": "#3c3c3c", "Highlight": "#35a854"}
ADWAITA = {"Window": "#f6f5f4", "Button": "#edebe9", "Highlight": "#3584e4",
           "Text": "#2e3436", "WindowText": "#2e3436", "ButtonText": "#2e3436"}
TOKYO = {**DARK, "Window": "#24283b", "Base": "#1a1b26", "Button": "#2f344d",
         "AlternateBase": "#1f2335", "Highlight": "#3d59a1"}
# For each batch
THEMES = ((LIGHT, DARK, PALE), (BREEZE, BREEZE_DARK, NORD), (YARU, MINT),
          (ADWAITA, TOKYO))
FONTS = ((("DejaVuSans", 11), ("Roboto-Regular", 12)),
         (("OpenSans-Regular", 11), ("LiberationSans-Regular", 12)),
         (("RobotoCondensed-Regular", 12), ("DejaVuSansMono", 11)),
         (("Roboto-Medium", 12), ("Montserrat-Regular", 11)))

Widget = QtWidgets.QWidget


@dataclass(frozen=True)
class Look:
    colours: dict[str, str]
    font: str = "DejaVuSans"
    pixels: int = 11
    size: tuple[int, int] = SIZE
    hidden: str = ""  # a text to leave out, so that its place can be found

    def text(self, text: str) -> str:
        return "" if text == self.hidden else text


Layout = Callable[[Look], list[tuple[Widget, Box]]]


@functools.cache
def application() -> QtWidgets.QApplication:
    os.environ.setdefault("QT_LOGGING_RULES", "default.warning=false")
    app = QtWidgets.QApplication(["stnlcd", "-platform", "offscreen"])
    app.setStyle("Fusion")
    return app


def draw(layout: Layout, look: Look) -> Image.Image:
    app = application()
    palette = app.style().standardPalette()
    for role, colour in look.colours.items():
        palette.setColor(QtGui.QPalette.ColorRole[role], QtGui.QColor(colour))
    app.setPalette(palette)
    fonts = QtGui.QFontDatabase
    font = QtGui.QFont(fonts.applicationFontFamilies(
        fonts.addApplicationFont(font_file(look.font)))[0])
    font.setPixelSize(look.pixels)
    # These would otherwise follow the host's desktop.
    font.setStyleStrategy(QtGui.QFont.StyleStrategy.NoSubpixelAntialias)
    font.setHintingPreference(
        QtGui.QFont.HintingPreference.PreferVerticalHinting)
    app.setFont(font)

    parent = Widget()
    parent.resize(*look.size)
    for widget, (x1, y1, x2, y2) in layout(look):
        widget.setParent(parent)
        widget.setFocusPolicy(QtCore.Qt.FocusPolicy.NoFocus)
        widget.setGeometry(x1, y1, x2 - x1, y2 - y1)
    shot = parent.grab().toImage().convertToFormat(
        QtGui.QImage.Format.Format_RGB32)
    return Image.frombytes("RGB", look.size, shot.bits().asstring(
        shot.sizeInBytes()), "raw", "BGRX")


def form(look: Look) -> list[tuple[Widget, Box]]:
    width, height = look.size
    row = min(height // 3, 21)
    check = QtWidgets.QCheckBox(look.text("Night mode"))
    check.setChecked(True)
    bar = QtWidgets.QProgressBar()
    bar.setValue(72)
    bar.setFormat(look.text("72%"))
    return [(QtWidgets.QPushButton(look.text("Start")),
             (2, 1, width // 2 - 1, row)),
            (QtWidgets.QPushButton(look.text("Cancel")),
             (width // 2 + 1, 1, width - 2, row)),
            (check, (2, row, width, 2 * row)),
            (bar, (2, 2 * row + 1, width - 2, 3 * row))]


def inputs(look: Look) -> list[tuple[Widget, Box]]:
    combo = QtWidgets.QComboBox()
    combo.addItem(look.text("115200 baud"))
    slider = QtWidgets.QSlider(QtCore.Qt.Orientation.Horizontal)
    slider.setValue(50)
    return [(combo, (2, 1, 126, 21)),
            (QtWidgets.QLabel(look.text("Host")), (3, 23, 44, 43)),
            (QtWidgets.QLineEdit(look.text("printer 4")), (46, 23, 126, 43)),
            (slider, (2, 45, 126, 63))]


def menu(look: Look) -> list[tuple[Widget, Box]]:
    items = QtWidgets.QListWidget()
    items.setAlternatingRowColors(True)
    items.setVerticalScrollBarPolicy(
        QtCore.Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    for row, text in enumerate(("Network", "Display", "Sound", "Power off")):
        items.addItem(look.text(text))
        items.item(row).setSizeHint(QtCore.QSize(0, 15))
    items.setCurrentRow(1)
    return [(items, (0, 0, *look.size))]


def status(look: Look) -> list[tuple[Widget, Box]]:
    radio = QtWidgets.QRadioButton(look.text("Automatic"))
    radio.setChecked(True)
    off = QtWidgets.QLabel(look.text("Pump stopped"))
    off.setEnabled(bool(look.colours))  # only Qt's own palette greys it
    bar = QtWidgets.QProgressBar()
    bar.setValue(40)
    bar.setTextVisible(False)
    return [(QtWidgets.QLabel(look.text("Tank 68.5%")), (3, 0, 100, 16)),
            (radio, (3, 16, 100, 34)), (off, (3, 34, 100, 50)),
            (bar, (3, 52, 125, 61))]


def window(colours: dict[str, str], size: tuple[int, int]) -> Image.Image:
    """The form, and below it the menu if the glass has room."""
    def layout(look: Look) -> list[tuple[Widget, Box]]:
        below = [(widget, (0, SIZE[1] + 1, *size)) for widget, _ in menu(look)]
        return form(look) + below * (size[1] >= 2 * SIZE[1])

    return draw(layout, Look(colours, size=size))


def scene(layout: Layout, look: Look, *texts: str) -> Scene:
    found = Scene("Qt", draw(layout, look))
    for text in texts:
        bare = draw(layout, replace(look, hidden=text))
        box = grown(ImageChops.difference(found.image, bare).getbbox(), 1)
        found.texts.append((box, text))
    return found


def scenes(batch: int) -> Iterator[Scene]:
    for look in (Look(theme, *font) for theme in THEMES[batch]
                 for font in FONTS[batch]):
        if look.colours is not PALE:
            found = scene(form, look, "Start", "Cancel", "Night mode", "72%")
            found.bars = [((6, 47, 44, 59), (96, 47, 122, 59))]
            found.papers = [(104, 25, 126, 39)]
            found.texts, inside = found.texts[:3], found.texts[3:]
            yield found
            yield Scene("in a bar", found.image, inside)

            found = scene(inputs, look, "115200 baud", "Host", "printer 4")
            found.bars = [((12, 52, 50, 55), (78, 52, 116, 55))]
            yield found

            found = scene(status, look, "Tank 68.5%", "Automatic",
                          "Pump stopped")
            found.bars = [((7, 54, 46, 59), (58, 54, 120, 59))]
            found.papers = [(104, 0, 128, 46)]
            yield found

        found = scene(menu, look, "Network", "Display", "Sound", "Power off")
        found.rows = [(80, 14, 120, 33)]
        found.papers = [(80, 35, 120, 44)]
        yield found
