# SPDX-License-Identifier: GPL-2.0-only
# The kernel modules, the tools and the overlays, from the checkout's last commit.

SUMMARY = "DRM drivers for passive-matrix LCD controllers"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

# With this destsuffix, the default of S is right in every release.
SRC_URI = "git://${STNLCD_CHECKOUT};protocol=file;usehead=1;destsuffix=${BP}"
SRCREV = "${AUTOREV}"
PV = "0.1.0+git"

inherit module deploy

DEPENDS += "dtc-native"

# The class's make goes straight to Kbuild. Our Makefile does the rest.
EXTRA_OEMAKE += "-C ${STAGING_KERNEL_DIR} M=${S} CONFIG_DRM_STNLCD_KUNIT_TEST="
MAKE_TARGETS = "modules"
STNLCD_MAKE = "${MAKE} -C ${S} CC='${BUILD_CC}' DTC=dtc"

# udev needs no list. This module drives the ST7565 family.
STNLCD_LOAD ?= "upd16682a"
KERNEL_MODULE_AUTOLOAD += "${STNLCD_LOAD}"

do_compile:append() {
	${STNLCD_MAKE} dtbs
}

do_install:append() {
	${STNLCD_MAKE} INSTALL_MOD_PATH=${D} \
		UDEV_RULES_DIR=${nonarch_base_libdir}/udev/rules.d tools_install
}

do_deploy() {
	${STNLCD_MAKE} OVERLAY_DIR=${DEPLOYDIR}/stnlcd dtbs_install
}
addtask deploy after do_install before do_build

FILES:${PN} += "/usr/bin /usr/libexec ${nonarch_base_libdir}/udev"
