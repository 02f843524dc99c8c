# SPDX-License-Identifier: GPL-2.0-only
# The overlays' targets, for the Makefile at the top.

.PHONY: dtbs dtbs_install check-dt

DTBO_DIR := build/dts
OVERLAY_DIR ?= $(INSTALL_MOD_PATH)/usr/share/stnlcd/overlays
HAVE_DTC = command -v $(DTC) >/dev/null
GET_DTC = $(HAVE_DTC) || $(NEED) device-tree-compiler

# The sources are installed into one folder, so they include each other by bare name.
DTS_DIRS := dts/common dts/chips dts/modules $(wildcard dts/boards/*)
PLAIN := dts/chips/plain.awk dts/chips/chips.txt
PLAIN_SOURCES := $(patsubst %,$(DTBO_DIR)/source/%.dts,$(shell awk -f $(PLAIN)))
OVERLAY_SOURCES := $(wildcard $(DTS_DIRS:=/*.dts)) $(PLAIN_SOURCES)
OVERLAY_PARTS := $(wildcard $(DTS_DIRS:=/*.dtsi) $(DTS_DIRS:=/*.h)) \
	dts/modules/modules.txt dts/modules/preset.awk dts/common/Makefile

include dts/common/Makefile

$(PLAIN_SOURCES): $(DTBO_DIR)/source/%.dts: $(PLAIN)
	@mkdir -p $(@D)
	@awk -v name=$* -f $(PLAIN) >$@

dtbs: overlays

dtbs_install: dtbs
	install -D -m 644 -t "$(OVERLAY_DIR)" $(OVERLAYS)
	install -D -m 644 -t "$(OVERLAY_DIR)/raspios" $(RASPIOS_OVERLAYS)
	install -D -m 644 -t "$(OVERLAY_DIR)/source" $(OVERLAY_SOURCES) $(OVERLAY_PARTS)
	install -D -m 644 -t "$(OVERLAY_DIR)/include" $(MODULE_INCLUDES)
	install -m 644 -t "$(OVERLAY_DIR)/source" $(wildcard dts/boards/*/*.labels)
	install -t "$(OVERLAY_DIR)/source" dts/common/add-labels

# The end of make install. The modules are of use without the overlays.
INSTALL_OVERLAYS = if $(HAVE_DTC); then $(MAKE) dtbs_install; else \
	echo "stnlcd: no $(DTC) here; for the overlays, install it and make dtbs_install" >&2; fi

check-dt: debian dtbs
	@$(NEED) $(QEMU_PACKAGES) dt-schema yamllint
	@KERNEL_SOURCE=$$($(RUNNER) source) && export KERNEL_SOURCE && \
		/usr/bin/python3 -B -m unittest discover -v -s dts/tests $${T:+-k "$$T"}
