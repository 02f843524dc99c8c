# SPDX-License-Identifier: GPL-2.0-only
# Compile the overlays, with a C preprocessor, awk and dtc. This is installed with
# their sources, and needs nothing outside its directory: run make in a copy.

.PHONY: overlays

DTC ?= dtc
DTS_DIR ?= .
DTBO_DIR ?= build

# A display has the address of the spidev that it turns off, and dtc knows neither
# dormant fragments nor parameters. check-dt has it look at the merged trees.
DTC_FLAGS := -Wno-unique_unit_address -Wno-unit_address_vs_reg -Wno-gpios_property

OVERLAY_SOURCES ?= $(wildcard $(DTS_DIR)/*.dts)
OVERLAY_PARTS ?= $(wildcard $(addprefix $(DTS_DIR)/,*.dtsi *.h modules.txt Makefile))
OVERLAY_INCLUDES := $(addprefix -I,$(sort $(dir $(OVERLAY_PARTS))))
MODULE_TABLE := $(filter %/modules.txt,$(OVERLAY_PARTS))
MODULE_SOURCE := $(filter %/module.dtsi,$(OVERLAY_PARTS))
MODULE_NAMES := $(shell awk '/^[a-z0-9]/ { print $$1 }' $(MODULE_TABLE) </dev/null)
MODULE_OVERLAYS := $(MODULE_NAMES:%=$(DTBO_DIR)/%.dtbo)
OVERLAYS := $(patsubst %.dts,$(DTBO_DIR)/%.dtbo,$(notdir $(OVERLAY_SOURCES))) \
	$(MODULE_OVERLAYS)
# Those for a Raspberry Pi again, for the trees of Raspberry Pi OS: see rpi-spi.dtsi.
RASPIOS_OVERLAYS := $(patsubst $(DTBO_DIR)/%,$(DTBO_DIR)/raspios/%, \
	$(filter-out %-boneblack.dtbo,$(OVERLAYS)))

overlays: $(OVERLAYS) $(RASPIOS_OVERLAYS)

define COMPILE_OVERLAY
@$(GET_DTC)
@echo "  DTC     $@"
@mkdir -p $(@D)
@$(CC) -E -nostdinc -undef -x assembler-with-cpp $(OVERLAY_INCLUDES) $(1) \
	-o $(@:.dtbo=.dts) $<
@$(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@ $(@:.dtbo=.dts)
endef

vpath %.dts $(sort $(dir $(OVERLAY_SOURCES)))

$(DTBO_DIR)/%.dtbo: %.dts $(OVERLAY_PARTS)
	$(call COMPILE_OVERLAY)

$(DTBO_DIR)/raspios/%.dtbo: %.dts $(OVERLAY_PARTS)
	$(call COMPILE_OVERLAY,-DRASPIOS)

# The target's row, as a macro for each column
MODULE_ROW = $(shell awk -v name=$* '$$1 == "NAME" { split($$0, column) } $$1 == name { \
	for (i = 1; i <= NF; i++) if ($$i != "-") print "-D" column[i] "=" $$i }' \
	$(MODULE_TABLE))

$(MODULE_OVERLAYS): $(DTBO_DIR)/%.dtbo: $(MODULE_SOURCE) $(OVERLAY_PARTS)
	$(call COMPILE_OVERLAY,$(MODULE_ROW))

$(MODULE_NAMES:%=$(DTBO_DIR)/raspios/%.dtbo): $(DTBO_DIR)/raspios/%.dtbo: \
		$(MODULE_SOURCE) $(OVERLAY_PARTS)
	$(call COMPILE_OVERLAY,$(MODULE_ROW) -DRASPIOS)
