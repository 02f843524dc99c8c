# SPDX-License-Identifier: GPL-2.0-only
"""The DRM ioctls that kms.py uses, as a 64-bit kernel lays them out."""

import ctypes
import fcntl
from typing import Any, ClassVar

CAP_ATOMIC = 3
OBJECT_ANY = 0
PAGE_FLIP_EVENT = 0x1
ATOMIC_TEST_ONLY = 0x100
ATOMIC_NONBLOCK = 0x200
ATOMIC_ALLOW_MODESET = 0x400
VBLANK_RELATIVE = 0x1
VBLANK_EVENT = 0x4000000
EVENT_VBLANK = 1
EVENT_FLIP_COMPLETE = 2
ROTATE = {0: 0x1, 90: 0x2, 180: 0x4, 270: 0x8}  # anticlockwise
REFLECT_X = 0x10
REFLECT_Y = 0x20

u16, u32, u64 = ctypes.c_uint16, ctypes.c_uint32, ctypes.c_uint64


def fields(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Ioctl(ctypes.Structure):
    """An ioctl's argument. A pointer field takes a ctypes array."""

    number: ClassVar[int]
    group: ClassVar[int] = ord("d")
    direction: ClassVar[int] = 3  # read and write

    def __init__(self, **values: Any):
        super().__init__()
        self._keep = values
        kinds = {field[0]: field[1] for field in self._fields_}
        for name, value in values.items():
            if kinds[name] is u64 and isinstance(value, ctypes.Array):
                value = ctypes.addressof(value)
            setattr(self, name, value)

    def call(self, fd: int) -> Any:
        """Make the call, and return the argument as the kernel left it."""
        while True:
            try:
                self.result = fcntl.ioctl(
                    fd, self.direction << 30 | ctypes.sizeof(self) << 16
                    | self.group << 8 | self.number, self)
            except InterruptedError:  # as by a suspend
                continue
            return self


class Mode(ctypes.Structure):
    _fields_ = (fields(u32, "clock")
                + fields(u16, "hdisplay hsync_start hsync_end htotal hskew "
                         "vdisplay vsync_start vsync_end vtotal vscan")
                + fields(u32, "vrefresh flags type")
                + fields(ctypes.c_char * 32, "name"))


class Version(Ioctl):
    number = 0x00
    _fields_ = (fields(u32, "major minor patch")
                + fields(u64, "name_len name date_len date desc_len desc"))


class GemClose(Ioctl):
    number = 0x09
    _fields_ = fields(u32, "handle pad")


class SetClientCap(Ioctl):
    number = 0x0d
    _fields_ = fields(u64, "capability value")


class PrimeHandleToFd(Ioctl):
    number = 0x2d
    _fields_ = fields(u32, "handle flags fd")


class PrimeFdToHandle(Ioctl):
    number = 0x2e
    _fields_ = fields(u32, "handle flags fd")


class SetMaster(Ioctl):
    number, direction = 0x1e, 0
    _fields_ = fields(u32, "")


class DropMaster(Ioctl):
    number, direction = 0x1f, 0
    _fields_ = fields(u32, "")


class WaitVblank(Ioctl):
    number = 0x3a
    # In a request, seconds is the event's user data.
    _fields_ = fields(u32, "type sequence") + fields(u64, "seconds micros")


class GetResources(Ioctl):
    number = 0xa0
    _fields_ = (fields(u64, "fbs crtcs connectors encoders")
                + fields(u32, "count_fbs count_crtcs count_connectors "
                         "count_encoders min_width max_width min_height "
                         "max_height"))


class GetConnector(Ioctl):
    number = 0xa7
    _fields_ = (fields(u64, "encoders modes props values")
                + fields(u32, "count_modes count_props count_encoders "
                         "encoder_id connector_id type type_id connection "
                         "mm_width mm_height subpixel pad"))


class GetProperty(Ioctl):
    number = 0xaa
    _fields_ = (fields(u64, "values enums") + fields(u32, "prop_id flags")
                + fields(ctypes.c_char * 32, "name")
                + fields(u32, "count_values count_enums"))


class RemoveFb(Ioctl):
    number = 0xaf
    _fields_ = fields(u32, "fb_id")


class PageFlip(Ioctl):
    number = 0xb0
    _fields_ = (fields(u32, "crtc_id fb_id flags reserved")
                + fields(u64, "user_data"))


class DirtyFb(Ioctl):
    number = 0xb1
    _fields_ = (fields(u32, "fb_id flags color num_clips")
                + fields(u64, "clips"))


class CreateDumb(Ioctl):
    number = 0xb2
    _fields_ = (fields(u32, "height width bpp flags handle pitch")
                + fields(u64, "size"))


class MapDumb(Ioctl):
    number = 0xb3
    _fields_ = fields(u32, "handle pad") + fields(u64, "offset")


class GetPlaneResources(Ioctl):
    number = 0xb5
    _fields_ = fields(u64, "planes") + fields(u32, "count_planes")


class GetPlane(Ioctl):
    number = 0xb6
    _fields_ = (fields(u32, "plane_id crtc_id fb_id possible_crtcs "
                       "gamma_size count_formats") + fields(u64, "formats"))


class AddFb2(Ioctl):
    number = 0xb8
    _fields_ = (fields(u32, "fb_id width height format flags")
                + fields(u32 * 4, "handles pitches offsets")
                + fields(u64 * 4, "modifiers"))


class GetProperties(Ioctl):
    number = 0xb9
    _fields_ = (fields(u64, "props values")
                + fields(u32, "count_props obj_id obj_type"))


class Atomic(Ioctl):
    number = 0xbc
    _fields_ = (fields(u32, "flags count_objs")
                + fields(u64, "objs count_props props values reserved "
                         "user_data"))


class CreateBlob(Ioctl):
    number = 0xbd
    _fields_ = fields(u64, "data") + fields(u32, "length blob_id")


class DestroyBlob(Ioctl):
    number = 0xbe
    _fields_ = fields(u32, "blob_id")


class UdmabufCreate(Ioctl):
    number, group, direction = 0x42, ord("u"), 1
    _fields_ = fields(u32, "memfd flags") + fields(u64, "offset size")


def array(kind: Any, values: list[int]) -> Any:
    return (kind * len(values))(*values)
