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
OVERLAY_PARTS ?= $(wildcard $(addprefix $(DTS_DIR)/,*.dtsi *.h *.awk modules.txt Makefile))
MODULE_SOURCE := $(filter %/module.dtsi,$(OVERLAY_PARTS))
MODULE_SCRIPT := $(filter %/preset.awk,$(OVERLAY_PARTS))
MODULE_TABLE := $(filter %/modules.txt,$(OVERLAY_PARTS))
READ_MODULES = awk $(1) -f $(MODULE_SCRIPT) $(MODULE_TABLE)
MODULE_NAMES := $(shell $(call READ_MODULES) </dev/null)
MODULE_INCLUDES := $(MODULE_NAMES:%=$(DTBO_DIR)/include/%.dtsi)
MODULE_OVERLAYS := $(MODULE_NAMES:%=$(DTBO_DIR)/%.dtbo)
INCLUDED := $(OVERLAY_PARTS) $(MODULE_INCLUDES)
OVERLAY_INCLUDES := $(addprefix -I,$(sort $(dir $(INCLUDED) $(OVERLAY_SOURCES))))
OVERLAYS := $(patsubst %.dts,$(DTBO_DIR)/%.dtbo,$(notdir $(OVERLAY_SOURCES))) \
	$(MODULE_OVERLAYS)
# Those for a Raspberry Pi again, for the trees of Raspberry Pi OS: see rpi-spi.dtsi.
RASPIOS_OVERLAYS := $(patsubst $(DTBO_DIR)/%,$(DTBO_DIR)/raspios/%, \
	$(filter-out %-boneblack.dtbo $(DTBO_DIR)/example-%,$(OVERLAYS)))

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

$(DTBO_DIR)/%.dtbo: %.dts $(INCLUDED)
	$(call COMPILE_OVERLAY)

$(DTBO_DIR)/raspios/%.dtbo: %.dts $(INCLUDED)
	$(call COMPILE_OVERLAY,-DRASPIOS)

$(MODULE_INCLUDES): $(DTBO_DIR)/include/%.dtsi: $(MODULE_SCRIPT) $(MODULE_TABLE)
	@mkdir -p $(@D)
	@$(call READ_MODULES,-v name=$*) >$@.new && mv $@.new $@

# The target's row, as a macro for each column
MODULE_ROW = $(shell $(call READ_MODULES,-v name=$* -v flags=1))

$(MODULE_OVERLAYS): $(DTBO_DIR)/%.dtbo: $(MODULE_SOURCE) $(INCLUDED) $(OVERLAY_SOURCES)
	$(call COMPILE_OVERLAY,$(MODULE_ROW))

$(MODULE_NAMES:%=$(DTBO_DIR)/raspios/%.dtbo): $(DTBO_DIR)/raspios/%.dtbo: \
		$(MODULE_SOURCE) $(INCLUDED) $(OVERLAY_SOURCES)
	$(call COMPILE_OVERLAY,$(MODULE_ROW) -DRASPIOS)
