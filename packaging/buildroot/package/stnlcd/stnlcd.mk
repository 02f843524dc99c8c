# SPDX-License-Identifier: GPL-2.0-only
# Buildroot's package, which builds the checkout that holds this file.

STNLCD_SITE = $(abspath $(BR2_EXTERNAL_STNLCD_PATH)/../..)
STNLCD_SITE_METHOD = local
# What was built in the checkout is for another kernel.
STNLCD_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	--exclude=/build --exclude='*.o' --exclude='*.ko' --exclude='.*.cmd'
STNLCD_LICENSE = GPL-2.0
STNLCD_LICENSE_FILES = COPYING
STNLCD_DEPENDENCIES = host-dtc
STNLCD_INSTALL_IMAGES = YES
STNLCD_MODULE_MAKE_OPTS = CONFIG_DRM_STNLCD_KUNIT_TEST=

STNLCD_KERNEL_OPTIONS = \
	$(shell sed -n 's/^\(CONFIG_.*\)=.*/\1/p' $(STNLCD_SITE)/packaging/stnlcd.cfg)
STNLCD_OWN_MAKE = \
	$(HOST_MAKE_ENV) $(MAKE) -C $(@D) CC="$(HOSTCC)" DTC=$(HOST_DIR)/bin/dtc

define STNLCD_LINUX_CONFIG_FIXUPS
	$(foreach option,$(STNLCD_KERNEL_OPTIONS),
		$(call KCONFIG_ENABLE_OPT,$(option))
	)
endef

define STNLCD_BUILD_CMDS
	$(STNLCD_OWN_MAKE) dtbs
endef

define STNLCD_INSTALL_TARGET_CMDS
	$(STNLCD_OWN_MAKE) INSTALL_MOD_PATH=$(TARGET_DIR) \
		UDEV_RULES_DIR=/lib/udev/rules.d tools_install
	mkdir -p $(TARGET_DIR)/etc/modules-load.d
	printf '%s\n' $(call qstrip,$(BR2_PACKAGE_STNLCD_LOAD)) \
		>$(TARGET_DIR)/etc/modules-load.d/stnlcd.conf
endef

define STNLCD_INSTALL_IMAGES_CMDS
	$(STNLCD_OWN_MAKE) OVERLAY_DIR=$(BINARIES_DIR)/stnlcd dtbs_install
endef

$(eval $(kernel-module))
$(eval $(generic-package))
