# SPDX-License-Identifier: GPL-2.0-only
"""A device tree that can be edited, and its flat form."""

import functools
import struct

import libfdt


def cells(*values):
    return struct.pack(f">{len(values)}I", *values)


def string(text):
    return text.encode() + b"\0"


class Node:
    def __init__(self, name):
        self.name, self.props, self.children = name, {}, []

    def copy(self):
        twin = Node(self.name)
        twin.props = dict(self.props)
        twin.children = [child.copy() for child in self.children]
        return twin

    def find(self, path):
        node = self
        for name in filter(None, path.split("/")):
            node = node.child(name)
            if not node:
                raise LookupError(f"there is no node {path}")
        return node

    def child(self, name):
        return next((c for c in self.children if c.name == name), None)

    def walk(self, path=""):
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def cells(self, name):
        value = self.props[name]
        return struct.unpack(f">{len(value) // 4}I", value)

    def text(self, name):
        return self.props[name].decode().rstrip("\0")

    def by_phandle(self, phandle):
        for _, node in self.walk():
            if node.props.get("phandle") == cells(phandle):
                return node
        raise LookupError(f"no node has the phandle {phandle}")


def load(blob):
    return parse(blob).copy()


@functools.cache
def parse(blob):
    fdt, quiet = libfdt.FdtRo(blob), libfdt.QUIET_NOTFOUND

    def read(offset):
        node = Node(fdt.get_name(offset))
        at = fdt.first_property_offset(offset, quiet)
        while at >= 0:
            prop = fdt.get_property_by_offset(at)
            node.props[prop.name] = bytes(prop)
            at = fdt.next_property_offset(at, quiet)
        at = fdt.first_subnode(offset, quiet)
        while at >= 0:
            node.children.append(read(at))
            at = fdt.next_subnode(at, quiet)
        return node

    return read(0)


def flatten(root):
    fdt = libfdt.FdtSw()
    fdt.finish_reservemap()

    def write(node):
        with fdt.add_node(node.name):
            for name, value in node.props.items():
                fdt.property(name, value)
            for child in node.children:
                write(child)

    write(root)
    return bytes(fdt.as_fdt().as_bytearray())
