// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips, as rows of data, and the module: ROHM's BU97550, and Sanyo's LC75853N
 * and LC75854, whose bus and key scan it repeats.
 */

#include <linux/module.h>

#include "bu97550.h"
#include "compat.h"

#define CHOICES(...) { \
	.values = (const u32 []) { __VA_ARGS__ }, \
	.count = sizeof((const u32 []) { __VA_ARGS__ }) / sizeof(u32), \
}

/* Its levels are fractions of VDD, so a chip is refused outside its operating range. */
#define CHIP(facts, timing, min_uv, max_uv) { \
	.ops = &bu97550_ops, \
	.variant = &(facts), \
	.buses = STNLCD_BUS_SPI, \
	.protocol = { .timings = &(timing), .own_messages = true }, \
	.power = { \
		.order = { STNLCD_VDD, STNLCD_VDD2, STNLCD_VLCD }, \
		.late_clock = true, \
		.needs_full_start = true, \
		.min_vdd_uv = (min_uv), \
		.max_vdd_uv = (max_uv), \
	}, \
	.ram.packing = STNLCD_MONO_PAGES, \
	.priv_size = sizeof(struct bu97550), \
	.segments = &bu97550_segment_ops, \
}

/* "MPU Interface Characteristics": tCCYC, and tCP, tCS and tCH */
static const struct stnlcd_timing bu97550_timing = { .spi_hz = 3125000, .select_ns = 120 };

static const struct bu97550_variant bu97550_variant = {
	.name = "BU97550",
	/* "Serial Data Transfer Formats" */
	.address = 0x49,
	.field_bits = bu97550_field_bits,
	/* Control data 5, 4 and 6 */
	.duties = CHOICES(1, 3, 4, 5, 7, 8),
	.biases = CHOICES(3, 1, 4, 2),
	.dividers = CHOICES(12288, 10752, 9216, 7680, 6144, 4608, 3840, 3072,
			    2880, 2688, 2496, 2304, 2112, 1920, 1728, 1536),
	/* "Pin Description" */
	.pins = 70,
	.first_scan_pin = 53,
	.last_key_pin = 63,
	.min_outputs = 1,
	.max_outputs = BU97550_OUTPUTS,
	/* "Oscillation Characteristics" */
	.oscillator_hz = 600000,
	.slowest_hz = 300000,
	.rescan_periods = 19680,	/* t4 */
};

/*
 * Pages are those of Sanyo's datasheet of the LC75854, ENN5066B, from which most is
 * inferred for the LC75853N. These times are on page 2.
 */
static const struct stnlcd_timing lc7585x_timing = { .spi_hz = 3125000, .select_ns = 160 };

/* Page 9. Sanyo's S0 and S1 are BU, and its K0 and K1 are KM. */
static const u8 lc7585x_field_bits[BU97550_FIELDS] = {
	[BU97550_BU] = 2, [BU97550_KM] = 2, [BU97550_P] = 2, [BU97550_SC] = 1, [BU97550_DR] = 1,
};

#define LC7585X_FACTS \
	.address = 0x42,	/* page 8 */ \
	.field_bits = lc7585x_field_bits, \
	.biases = CHOICES(3, 2),	/* page 10 */ \
	.dividers = CHOICES(512),	/* page 6 */ \
	.min_rows = 4,	/* page 9 */ \
	.min_outputs = 2, \
	.max_outputs = 4, \
	.oscillator_hz = 50000,	/* page 2 */ \
	.slowest_hz = 25000, \
	.rescan_periods = 2 * 800	/* page 12 */

/* Documentation/lc75853.rst has the sources of these frames. */
static const struct bu97550_variant lc75853_variant = {
	LC7585X_FACTS,
	.name = "LC75853N",
	.frames = "D1-D42 0*4 BU KM P SC DR 00\n"
		  "D43-D84 0*12 01\n"
		  "D85-D126 0*12 10\n",
	.duties = CHOICES(3),
	.pins = 42,
	.first_scan_pin = 41,
	.last_key_pin = 42,
};

/* Pages 6 to 8 */
static const struct bu97550_variant lc75854_variant = {
	LC7585X_FACTS,
	.name = "LC75854",
	.frames = "D1-D44 0*2 BU KM P SC DR 00\n"
		  "D45-D84 0*14 01\n"
		  "D85-D124 0*14 10\n"
		  "D125-D164 0*14 11\n",
	.duties = CHOICES(4),
	.pins = 41,
	.first_scan_pin = 40,
	.last_key_pin = 41,
};

/* "Recommend Operating Conditions", and Sanyo's page 2 */
static const struct stnlcd_chip bu97550_chip =
	CHIP(bu97550_variant, bu97550_timing, 2700000, 6000000);
static const struct stnlcd_chip lc75853_chip =
	CHIP(lc75853_variant, lc7585x_timing, 4500000, 6000000);
static const struct stnlcd_chip lc75854_chip =
	CHIP(lc75854_variant, lc7585x_timing, 4500000, 6000000);

static const struct of_device_id bu97550_of_ids[] = {
	{ .compatible = "rohm,bu97550", .data = &bu97550_chip },
	{ .compatible = "onnn,lc75853", .data = &lc75853_chip },
	{ .compatible = "onnn,lc75854", .data = &lc75854_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, bu97550_of_ids);

static const struct spi_device_id bu97550_spi_ids[] = {
	{ "bu97550" },
	{ "lc75853" },
	{ "lc75854" },
	{ }
};
MODULE_DEVICE_TABLE(spi, bu97550_spi_ids);

static const struct attribute_group *bu97550_groups[] = {
	&stnlcd_group,
	&bu97550_digits_group,
	NULL
};

static struct stnlcd_driver bu97550_driver = {
	.name = "bu97550",
	.of_ids = bu97550_of_ids,
	.spi_ids = bu97550_spi_ids,
	.groups = bu97550_groups,
};
module_stnlcd_driver(bu97550_driver);

MODULE_DESCRIPTION("DRM driver for the BU97550, LC75853N and LC75854 LCD segment drivers");
MODULE_IMPORT_NS("STNLCD");
MODULE_LICENSE("GPL");
