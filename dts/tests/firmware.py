# SPDX-License-Identifier: GPL-2.0-only
"""Apply an overlay with parameters, by the rules of a Raspberry Pi's firmware.

Debian does not package the firmware's dtmerge. This knows only the kinds of
parameter that our overlays use, and is stricter: it refuses to pad a property,
as that means an offset is wrong.
"""

import re

from fdt import Node, cells, load, string

TARGET = re.compile(r"([^:?={]+)(\?|:\d+)?(?:=(.*)|\{(.*)\})?")
WORDS = {"on": 1, "off": 0}


def number(text):
    return WORDS[text] if text in WORDS else int(text, 0)


def patch(node, name, offset, value):
    old = node.props.get(name, b"")
    if offset % 4 or offset > len(old):
        raise ValueError(f"{node.name} has no cell at {name}:{offset}")
    value %= 1 << 32  # strtoull() takes a minus sign
    node.props[name] = old[:offset] + cells(value) + old[offset + 4:]


def resolve(base, overlay):
    """Move the overlay's phandles past the base's, and look its labels up."""
    shift = max(node.cells("phandle")[0] for _, node in base.walk()
                if "phandle" in node.props)

    def move(node, name, offset):
        old = int.from_bytes(node.props[name][offset:offset + 4], "big")
        put(node, name, offset, old + shift)

    def put(node, name, offset, value):
        old = node.props[name]
        node.props[name] = old[:offset] + cells(value) + old[offset + 4:]

    for _, node in overlay.walk():
        if "phandle" in node.props:
            move(node, "phandle", 0)
    for path, fixups in overlay.find("__local_fixups__").walk():
        for name in fixups.props:
            for offset in fixups.cells(name):
                move(overlay.find(path), name, offset)

    symbols, fixups = base.find("__symbols__"), overlay.find("__fixups__")
    for label in fixups.props:
        phandle, = base.find(symbols.text(label)).cells("phandle")
        for place in fixups.text(label).split("\0"):
            path, name, offset = place.split(":")
            put(overlay.find(path), name, int(offset), phandle)


def switch_fragments(overlay, switches, value):
    # The firmware wants a number even where no switch depends on it.
    value = number(value)
    for sign, index in re.findall(r"(\D)(\d+)", switches):
        on = {"+": True, "-": False, "=": value, "!": not value}[sign]
        body, = overlay.find(f"fragment@{index}").children
        body.name = "__overlay__" if on else "__dormant__"


def assign(node, name, kind, value):
    if kind == "?":
        node.props.pop(name, None)
        if number(value):
            node.props[name] = b""
    elif kind:
        patch(node, name, int(kind[1:]), number(value))
        if name == "reg":
            node.name = f"{node.name.split('@')[0]}@{number(value):x}"
    elif name == "name":
        node.name = value
    else:
        node.props[name] = string(value)


def set_parameter(overlay, parameter):
    name, _, given = parameter.partition("=")
    data = overlay.find("__overrides__").props[name]
    while data:
        phandle, value = int.from_bytes(data[:4], "big"), given or "on"
        target, data = data[4:].split(b"\0", 1)
        if not phandle:
            switch_fragments(overlay, target.decode(), value)
            continue

        name, kind, literal, table = TARGET.fullmatch(target.decode()).groups()
        if literal == "":
            value, data = str(int.from_bytes(data[:4], "big")), data[4:]
        elif literal:
            value = literal
        elif table:
            # The empty key is the default.
            table = dict(pair.split("=") for pair in table.split(","))
            value = table[value if value in table or "" not in table else ""]
        assign(overlay.by_phandle(phandle), name, kind, value)


def merge(into, node, top=True):
    for name, value in node.props.items():
        if name == "bootargs" and into.props.get(name, b"\0") != b"\0":
            value = into.props[name][:-1] + b" " + value
        if not (top and name == "phandle"):
            into.props[name] = value
    for child in node.children:
        if not into.child(child.name):
            into.children.append(Node(child.name))
        merge(into.child(child.name), child, top=False)


def apply(base, blob, *parameters):
    """Change the tree base as a line dtoverlay=NAME,PARAMETER,... would."""
    overlay = load(blob)
    resolve(base, overlay)
    for parameter in parameters:
        set_parameter(overlay, parameter)

    for fragment in overlay.children:
        body = fragment.child("__overlay__")
        if not body or not fragment.name.startswith("fragment@"):
            continue
        if "target-path" not in fragment.props:
            merge(base.by_phandle(*fragment.cells("target")), body)
            continue
        path = fragment.text("target-path")
        if not path.startswith("/"):
            path = base.find("aliases").text(path)
        merge(base.find(path), body)
