# SPDX-License-Identifier: GPL-2.0-only
# Where Kbuild enters, inside a kernel tree or with M=.

# Before Linux 6.10, $(src) inside a tree does not lead to the source.
export stnlcd_top := $(dir $(lastword $(MAKEFILE_LIST)))

# Outside a tree nobody answers Kconfig: make a module of every driver that can be built.
ifneq ($(KBUILD_EXTMOD),)
$(foreach option,$(shell sed -n 's/^config //p' $(stnlcd_top)Kconfig), \
	$(eval export CONFIG_$(option) := m))
export CONFIG_DRM_STNLCD_BU97550 := $(if $(CONFIG_SPI),m)
export CONFIG_DRM_STNLCD_PCD8544 := $(if $(CONFIG_SPI),m)
export CONFIG_DRM_STNLCD_KUNIT_TEST := $(if $(CONFIG_KUNIT),m)
endif

subdir-ccflags-y += $(shell sh $(stnlcd_top)drivers/compat-probe.sh $(srctree))

obj-y += drivers/ kunit/

# Only the QEMU runner asks for the simulator. The package does not have it.
ifeq ($(STNLCD_SIM),m)
obj-m += simulator/
endif
