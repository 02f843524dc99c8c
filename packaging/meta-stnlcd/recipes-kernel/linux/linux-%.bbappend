# SPDX-License-Identifier: GPL-2.0-only
# Give our options to any kernel that merges fragments. The name also matches
# recipes such as linux-firmware, which are left as they are.

FILESEXTRAPATHS:prepend := "${STNLCD_CHECKOUT}/packaging:"
SRC_URI:append = "${@' file://stnlcd.cfg' if bb.data.inherits_class('kernel-yocto', d) else ''}"
