# SPDX-License-Identifier: GPL-2.0-only
"""A small DRM client, for a card with one connector, CRTC and plane.

    with kms.Card("spi0.0") as card:
        fb = card.show(image)               # a new buffer and a modeset
        fb.draw(glyph, (8, 16))
        card.commit(fb, damage=[(8, 16, 16, 24)])

A rectangle is (x1, y1, x2, y2), without its far edges. A call that the kernel
refuses raises OSError.
"""

import contextlib
import ctypes
import errno
import fcntl
import mmap
import os
import select
import struct
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from PIL import Image, ImageChops

import drm_uapi as drm
from drm_uapi import array, u16, u32, u64

Rect = tuple[int, int, int, int]
Point = tuple[int, int]


class Format(NamedTuple):
    fourcc: bytes
    bits: int


FORMATS = {"XRGB8888": Format(b"XR24", 32), "ARGB8888": Format(b"AR24", 32),
           "RGB565": Format(b"RG16", 16), "R8": Format(b"R8  ", 8),
           "R2": Format(b"R2  ", 2), "R1": Format(b"R1  ", 1)}


class Event(NamedTuple):
    kind: str       # "flip" or "vblank"
    user_data: int
    time: float     # on the clock of time.monotonic()
    sequence: int


_SHIFT_DOWN = {n: [v >> n for v in range(256)] for n in (3, 5, 6)}
_RED_565 = [v & 0xf8 for v in range(256)]
_GREEN_565 = [v << 3 & 0xe0 for v in range(256)]


def pack(image: Image.Image, format: str) -> bytes:
    """An image's pixels in a format, which keeps their top bits."""
    if format == "XRGB8888":
        image, raw = image.convert("RGB"), "BGRX"
    elif format == "ARGB8888":
        image, raw = image.convert("RGBA"), "BGRa"  # premultiplied
    elif format == "RGB565":
        r, g, b = image.convert("RGB").split()
        low = ImageChops.add(g.point(_GREEN_565), b.point(_SHIFT_DOWN[3]))
        high = ImageChops.add(r.point(_RED_565), g.point(_SHIFT_DOWN[5]))
        image, raw = Image.merge("LA", (low, high)), "LA"
    elif format == "R8":
        image, raw = image.convert("L"), "L"
    elif format == "R2":
        levels = image.convert("L").point(_SHIFT_DOWN[6]).tobytes()
        image, raw = Image.frombytes("P", image.size, levels), "P;2"
    elif format == "R1":
        image, raw = image.convert("L").convert("1", None, 0), "1"
    else:
        raise ValueError(f"{format} is not one of {', '.join(FORMATS)}")
    return bytes(image.tobytes("raw", raw))


def find(parent: str) -> str:
    """The node of the card on a device, given its name or its sysfs path."""
    name = os.path.basename(os.path.realpath(parent))
    for card in os.listdir("/sys/class/drm"):
        if (card.startswith("card") and "-" not in card and name ==
                os.path.basename(os.readlink(
                    f"/sys/class/drm/{card}/device"))):
            return f"/dev/dri/{card}"
    raise FileNotFoundError(errno.ENOENT, "no DRM card on this device", parent)


class Framebuffer:
    """Memory, mapped as .map, and a framebuffer on it."""

    map: mmap.mmap

    def __init__(self, card: "Card", format: str, size: Point, pitch: int,
                 offset: int, prime: bool):
        self.card, self.format, self.offset = card, format, offset
        self.width, self.height = self.size = size
        fourcc, self.bits = FORMATS[format]
        self.pitch = pitch or (self.width * self.bits + 7) // 8
        pages = -(-(offset + self.pitch * self.height) // mmap.PAGESIZE)
        if prime:
            handle = self._import(pages * mmap.PAGESIZE)
        elif pitch or offset:
            handle = self._create(mmap.PAGESIZE, pages, 8).handle
        else:
            dumb = self._create(self.width, self.height, self.bits)
            handle, self.pitch = dumb.handle, dumb.pitch
        try:
            self.id: int = drm.AddFb2(
                width=self.width, height=self.height,
                format=int.from_bytes(fourcc, "little"), handles=(handle,),
                pitches=(self.pitch,), offsets=(offset,)).call(card.fd).fb_id
        except OSError:
            self.map.close()
            raise
        finally:
            drm.GemClose(handle=handle).call(card.fd)

    def _create(self, width: int, height: int, bits: int) -> drm.CreateDumb:
        fd = self.card.fd
        dumb = drm.CreateDumb(width=width, height=height, bpp=bits)
        dumb.call(fd)
        where = drm.MapDumb(handle=dumb.handle).call(fd).offset
        self.map = mmap.mmap(fd, dumb.size, offset=where)
        return dumb

    def _import(self, size: int) -> int:
        with contextlib.ExitStack() as stack:
            memory = os.memfd_create("kms", os.MFD_ALLOW_SEALING)
            stack.callback(os.close, memory)
            os.ftruncate(memory, size)
            fcntl.fcntl(memory, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
            self.map = mmap.mmap(memory, size)
            device = stack.enter_context(open("/dev/udmabuf", "rb", 0))
            dmabuf = drm.UdmabufCreate(memfd=memory, size=size).call(
                device.fileno()).result
            stack.callback(os.close, dmabuf)
            imported = drm.PrimeFdToHandle(fd=dmabuf).call(self.card.fd)
        return int(imported.handle)

    def write(self, data: bytes, at: int = 0) -> None:
        """Store raw bytes, counting from the first pixel."""
        self.map[self.offset + at:self.offset + at + len(data)] = data

    def draw(self, image: Image.Image, at: Point = (0, 0)) -> None:
        """Store an image. Nothing shows until a commit or dirty()."""
        (x, y), (width, height) = at, image.size
        if (min(at) < 0 or x + width > self.width
                or y + height > self.height):
            raise ValueError(f"{image.size} at {at} is outside {self.size}")
        if x * self.bits % 8 or (width * self.bits % 8
                                 and x + width < self.width):
            raise ValueError(f"draw whole bytes of {self.format}")
        start = y * self.pitch + x * self.bits // 8
        length = (width * self.bits + 7) // 8
        data = pack(image, self.format)
        if length == self.pitch:
            self.write(data, start)
            return
        for row in range(height):
            self.write(data[row * length:(row + 1) * length],
                       start + row * self.pitch)

    def dirty(self, clips: Sequence[Rect] = ()) -> None:
        """DIRTYFB: these parts have changed, or all of it."""
        flat = array(u16, [value for clip in clips for value in clip])
        drm.DirtyFb(fb_id=self.id, num_clips=len(clips),
                    clips=flat if clips else 0).call(self.card.fd)

    def close(self) -> None:
        self.map.close()
        self.card.framebuffers.remove(self)
        drm.RemoveFb(fb_id=self.id).call(self.card.fd)


class Card:
    """An open card, of which we are the master."""

    def __init__(self, parent: "str | os.PathLike[str]"):
        self.path = find(os.fspath(parent))
        self.fd = os.open(self.path, os.O_RDWR)
        self.framebuffers: list[Framebuffer] = []
        try:
            self._find_objects(self.fd)
        except OSError:  # or this file would stay the master
            self.close()
            raise

    def _find_objects(self, fd: int) -> None:
        drm.SetClientCap(capability=drm.CAP_ATOMIC, value=1).call(fd)

        crtc, connector, plane = (array(u32, [0]) for _ in range(3))
        self.limits = drm.GetResources(
            crtcs=crtc, count_crtcs=1, connectors=connector,
            count_connectors=1).call(fd)
        drm.GetPlaneResources(planes=plane, count_planes=1).call(fd)
        self.crtc: int = crtc[0]
        self.connector: int = connector[0]
        self.plane: int = plane[0]

        # Asking for no modes makes the kernel probe for them.
        info = drm.GetConnector(connector_id=self.connector).call(fd)
        self.size_mm: Point = (info.mm_width, info.mm_height)
        self.modes = (drm.Mode * info.count_modes)()
        drm.GetConnector(connector_id=self.connector, modes=self.modes,
                         count_modes=info.count_modes).call(fd)
        self.mode: drm.Mode = self.modes[0]
        self.size: Point = (self.mode.hdisplay, self.mode.vdisplay)
        self.width, self.height = self.size

        self._names: dict[int, str] = {}
        self._ids = {(obj, self._name(prop)): prop
                     for obj in (self.crtc, self.connector, self.plane)
                     for prop in self._values(obj)}
        self._mode_set = False

    def __enter__(self) -> "Card":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Let go of the card, even of one that is gone. Twice is fine."""
        while self.framebuffers:
            self.framebuffers.pop().map.close()
        if self.fd >= 0:
            os.close(self.fd)
            self.fd = -1

    def _name(self, prop: int) -> str:
        if prop not in self._names:
            self._names[prop] = drm.GetProperty(prop_id=prop).call(
                self.fd).name.decode()
        return self._names[prop]

    def _values(self, obj: int) -> dict[int, int]:
        props, values = (u32 * 64)(), (u64 * 64)()
        count = drm.GetProperties(
            props=props, values=values, count_props=64, obj_id=obj,
            obj_type=drm.OBJECT_ANY).call(self.fd).count_props
        return dict(zip(props[:count], values[:count]))

    def properties(self, obj: int) -> dict[str, int]:
        """The present properties of .crtc, .connector or .plane."""
        return {self._name(prop): value
                for prop, value in self._values(obj).items()}

    def driver(self) -> str:
        name = ctypes.create_string_buffer(64)
        drm.Version(name=name, name_len=63).call(self.fd)
        return name.value.decode()

    def formats(self) -> list[str]:
        """The plane's formats; by fourcc, those that FORMATS lacks."""
        codes = (u32 * 64)()
        count = drm.GetPlane(plane_id=self.plane, formats=codes,
                             count_formats=64).call(self.fd).count_formats
        names = {format.fourcc: name for name, format in FORMATS.items()}
        fourccs = [code.to_bytes(4, "little") for code in codes[:count]]
        return [names.get(fourcc, fourcc.decode()) for fourcc in fourccs]

    def framebuffer(self, format: str = "XRGB8888", size: Point | None = None,
                    pitch: int = 0, offset: int = 0,
                    prime: bool = False) -> Framebuffer:
        """A black framebuffer, by default of the mode's size.

        Its memory is a dumb buffer or, with prime, imported from udmabuf.
        """
        fb = Framebuffer(self, format, size or self.size, pitch, offset, prime)
        self.framebuffers.append(fb)
        return fb

    def atomic(self, changes: Mapping[tuple[int, str], int | bytes],
               flags: int = 0, user_data: int = 0) -> None:
        """Commit {(object, property): value}. Bytes become a blob."""
        with contextlib.ExitStack() as stack:
            values = []
            for value in changes.values():
                if isinstance(value, bytes):
                    value = self._blob(value, stack)
                values.append(value)
            drm.Atomic(
                flags=flags, count_objs=len(changes), user_data=user_data,
                objs=array(u32, [obj for obj, _ in changes]),
                count_props=array(u32, [1] * len(changes)),
                props=array(u32, [self._ids[key] for key in changes]),
                values=array(u64, values)).call(self.fd)

    def _blob(self, data: bytes, stack: contextlib.ExitStack) -> int:
        if not data:
            return 0
        blob = drm.CreateBlob(data=ctypes.create_string_buffer(data),
                              length=len(data)).call(self.fd).blob_id
        stack.callback(drm.DestroyBlob(blob_id=blob).call, self.fd)
        return int(blob)

    def commit(self, fb: Framebuffer | None = None, *,
               source: Point | None = None, damage: Iterable[Rect] = (),
               active: bool | None = None,
               gamma: Iterable[tuple[int, int, int]] | None = None,
               nonblock: bool = False, event: bool = False,
               user_data: int = 0, test_only: bool = False) -> None:
        """An atomic commit. What is not given stays as it is.

        The first with a framebuffer also sets the mode, lights the CRTC and
        puts the source at (0, 0). gamma is 16-bit (red, green, blue) entries;
        an empty one removes the table.
        """
        crtc, plane = self.crtc, self.plane
        changes: dict[tuple[int, str], int | bytes] = {}
        modeset = fb is not None and not self._mode_set
        if modeset:
            changes = {
                (self.connector, "CRTC_ID"): crtc,
                (crtc, "MODE_ID"): bytes(self.mode), (crtc, "ACTIVE"): 1,
                (plane, "CRTC_ID"): crtc,
                (plane, "CRTC_X"): 0, (plane, "CRTC_W"): self.width,
                (plane, "CRTC_Y"): 0, (plane, "CRTC_H"): self.height,
                (plane, "SRC_X"): 0, (plane, "SRC_W"): self.width << 16,
                (plane, "SRC_Y"): 0, (plane, "SRC_H"): self.height << 16}
        if fb is not None:
            changes[plane, "FB_ID"] = fb.id
        if source is not None:
            changes[plane, "SRC_X"] = source[0] << 16
            changes[plane, "SRC_Y"] = source[1] << 16
        if clips := b"".join(struct.pack("4i", *clip) for clip in damage):
            changes[plane, "FB_DAMAGE_CLIPS"] = clips
        if active is not None:
            changes[crtc, "ACTIVE"] = int(active)
        if gamma is not None:
            changes[crtc, "GAMMA_LUT"] = b"".join(
                struct.pack("3H2x", *entry) for entry in gamma)
        self.atomic(changes,
                    drm.ATOMIC_ALLOW_MODESET * (modeset or active is not None)
                    | drm.ATOMIC_NONBLOCK * nonblock
                    | drm.PAGE_FLIP_EVENT * event
                    | drm.ATOMIC_TEST_ONLY * test_only, user_data)
        self._mode_set |= modeset and not test_only

    def show(self, image: Image.Image,
             format: str = "XRGB8888") -> Framebuffer:
        """Commit an image in a new framebuffer of its size."""
        fb = self.framebuffer(format, image.size)
        fb.draw(image)
        self.commit(fb)
        return fb

    def page_flip(self, fb: Framebuffer, event: bool = True,
                  user_data: int = 0) -> None:
        """The legacy page flip, which does not block."""
        drm.PageFlip(crtc_id=self.crtc, fb_id=fb.id, user_data=user_data,
                     flags=drm.PAGE_FLIP_EVENT * event).call(self.fd)

    def wait_vblank(self, count: int = 1) -> Event:
        """Sleep for so many vertical blanks; 0 only reads the counter."""
        reply = drm.WaitVblank(type=drm.VBLANK_RELATIVE,
                               sequence=count).call(self.fd)
        return Event("vblank", 0, reply.seconds + reply.micros / 1e6,
                     reply.sequence)

    def request_vblank(self, count: int = 1, user_data: int = 0) -> None:
        """Ask for an event after so many vertical blanks."""
        drm.WaitVblank(type=drm.VBLANK_RELATIVE | drm.VBLANK_EVENT,
                       sequence=count, seconds=user_data).call(self.fd)

    def read_event(self, timeout: float = 5) -> Event:
        """The next event, or TimeoutError."""
        if not select.select([self.fd], [], [], timeout)[0]:
            raise TimeoutError(f"no DRM event in {timeout} s")
        kind, _, user_data, seconds, micros, sequence, _ = struct.unpack(
            "IIQIIII", os.read(self.fd, 32))
        return Event("flip" if kind == drm.EVENT_FLIP_COMPLETE else "vblank",
                     user_data, seconds + micros / 1e6, sequence)
