// SPDX-License-Identifier: GPL-2.0-only
/*
 * The uPD16682A and its relatives, each as a row of data. Page numbers are those of
 * the data sheets ST7565R v1.5, ST7565P v2.1b, ST7567A v1.2b, ST7567S v1.4 and
 * UC1701x rev. 1.0.
 */

#include <linux/module.h>

#include "compat.h"
#include "upd16682a.h"

#define FAMILY(inverted_name)							\
	.ops = &upd16682a_ops,							\
	.ram = {								\
		.columns = COLUMNS,						\
		.rows = FULL_DUTY,						\
		.packing = STNLCD_MONO_PAGES,					\
		.ones_are_dark = true,						\
		.ring = RING_ROWS,						\
	},									\
	.run = { .bytes = 3, .transfers = 2 },					\
	.inverted = (inverted_name),						\
	.icons = { .blinks_fast = true },					\
	.contrast = { .value = VOLUME_RESET, .max = VOLUME_MAX },		\
	.priv_size = sizeof(struct upd16682a)

static const struct upd16682a_names nec_names = {
	.bias = "nec,bias",
	.boost = "nec,boost",
	.contrast = "nec,contrast",
	.master_columns = "nec,master-columns",
	.ratio = "nec,resistor-ratio-percent",
};

static const struct upd16682a_names sitronix_names = {
	.bias = "sitronix,bias",
	.boost = "sitronix,boost",
	.contrast = "sitronix,contrast",
	.duty = "sitronix,duty",
	.master_columns = "sitronix,master-columns",
	.ratio = "sitronix,resistor-ratio-percent",
};

static const struct upd16682a_names ultrachip_names = {
	.bias = "ultrachip,bias",
	.contrast = "ultrachip,contrast",
	.duty = "ultrachip,duty",
	.ratio = "ultrachip,resistor-ratio-percent",
};

static const u32 st7565_duties[] = { 65, 55, 53, 49, 33 };	/* p. 21 */
static const u32 later_duties[] = { 65, 55, 49, 33 };		/* ST7567A p. 15, UC1701x p. 16 */

/* NEC uPD16682A */

/* Section 14. It gives no timings below 2.4 V. */
static const struct stnlcd_timing upd16682a_timings[] = {
	{
		.min_vdd_uv = 2700000, .spi_hz = 4000000, .select_ns = 150,
		.cycle_ns = 300, .pulse_ns = 60, .idle_ns = 60, .read_ns = 140,
	}, {
		.spi_hz = 2500000, .select_ns = 250,
		.cycle_ns = 1000, .pulse_ns = 120, .idle_ns = 120, .read_ns = 280,
	},
};

static const struct upd16682a_supply upd16682a_supply = {
	.vref_uv = 1692500,	/* Section 10.3.1: the highest of the four temperature gradients */
	.ratios = { 350, 400, 450, 500, 550, 600, 650, 700 },	/* Table 10-5 */
	.default_ratio = 600,
	.max_vlcd_uv = 12000000,	/* Section 14 */
	.min_boost = 3,			/* Section 10.2 */
	.max_boost = 4,
	.max_boost_uv = 12000000,
	.replaceable = true,
};

/* Section 13.1 leaves both waits to the board. Their defaults are inferred. */
static const struct stnlcd_chip upd16682a_chip = {
	FAMILY("nec,inverted"),
	.variant = &(const struct upd16682a_variant) {
		.names = &nec_names,
		.supply = &upd16682a_supply,
		.clock = { 17000, 25000 },
		.board_waits = true,
		.filler = 0xc0,		/* COM normal; the lowest volume, a dark indicator */
		.has_indicator = true,
	},
	.buses = STNLCD_BUS_SPI | STNLCD_BUS_PARALLEL,
	.protocol = { .timings = upd16682a_timings, .spi_mode = SPI_MODE_0, .cascades = true },
	.power = {
		/* Section 14: VDD never exceeds VLCD. */
		.order = { STNLCD_VLCD, STNLCD_VDD, STNLCD_VDD2 },
		.max_vdd_uv = 6000000,
		.vdd = { 1800000, 4500000 },
		.vdd2 = { 2400000, 4000000 },
		.min_vlcd_uv = 6000000,
		.max_vlcd_uv = 12000000,
		.reset_us = 2,
		.drain_ms = 250,
	},
	.frame_hz = 85,	/* Section 14: 22 kHz / 4 / 65 */
	.settle_ms = 150,
};

/* Sitronix ST7565R and ST7565P, with the page numbers of the former */

/* ST7565R pp. 60-65 and ST7567A pp. 60-68 differ only in the middle range's VDD. */
#define SITRONIX_TIMINGS(middle_uv) {							\
	{										\
		.min_vdd_uv = 3300000, .spi_hz = 20000000, .select_ns = 40,		\
		.i2c_hz = I2C_MAX_FAST_MODE_FREQ,					\
		.cycle_ns = 240, .pulse_ns = 80, .idle_ns = 80, .read_ns = 140,		\
	}, {										\
		.min_vdd_uv = (middle_uv), .spi_hz = 10000000, .select_ns = 60,		\
		.i2c_hz = I2C_MAX_FAST_MODE_FREQ,					\
		.cycle_ns = 400, .pulse_ns = 220, .idle_ns = 220, .read_ns = 220,	\
	}, {										\
		.spi_hz = 5000000, .select_ns = 100,					\
		.i2c_hz = I2C_MAX_FAST_MODE_FREQ,					\
		.cycle_ns = 640, .pulse_ns = 360, .idle_ns = 360, .read_ns = 360,	\
	},										\
}

static const struct stnlcd_timing st7565_timings[] = SITRONIX_TIMINGS(2700000);

static const struct upd16682a_supply st7565_supply = {
	.vref_uv = 2100000,	/* pp. 33-34 */
	.ratios = { 300, 350, 400, 450, 500, 550, 600, 650 },
	.default_ratio = 550,
	.max_vlcd_uv = 12000000,	/* p. 1 */
	.min_boost = 2,
	.max_boost = 6,
	.max_boost_uv = 13500000,
};

/* The waits depend on the board's capacitors (p. 55), and are inferred as for the uPD16682A. */
#define ST7565_CHIP(indicator) {						\
	FAMILY("sitronix,inverted"),						\
	.variant = &(const struct upd16682a_variant) {				\
		.names = &sitronix_names,					\
		.supply = &st7565_supply,					\
		.duties = st7565_duties,					\
		.duty_count = ARRAY_SIZE(st7565_duties),			\
		.mid_duty_line_hz = 7500,	/* pp. 57-58 */			\
		.clock = { 17000, 24000 },					\
		.mid_duty_clock = { 25000, 35000 },				\
		.filler = 0x00,			/* a column, or the lowest */	\
		.has_indicator = (indicator),					\
		.has_boost_command = true,					\
		.weak_reset = true,		/* p. 40 */			\
		.loose_status = true,		/* the two disagree */		\
	},									\
	.buses = STNLCD_BUS_SPI | STNLCD_BUS_PARALLEL,				\
	.protocol = {								\
		.timings = st7565_timings,					\
		.spi_mode = SPI_MODE_0,						\
		.cascades = true,		/* p. 21 */			\
	},									\
	.power = {								\
		.order = { STNLCD_VDD, STNLCD_VDD2, STNLCD_VLCD },		\
		.max_vdd_uv = 3600000,		/* pp. 56-57 */			\
		.vdd = { 1800000, 3300000 },					\
		.vdd2 = { 2400000, 3300000 },					\
		.reset_us = 3,							\
		.drains_in_reset = true,	/* p. 54 */			\
		.drain_ms = 250,						\
	},									\
	.frame_hz = 77,			/* pp. 57-58 */			\
	.settle_ms = 150,							\
}

static const struct stnlcd_chip st7565r_chip = ST7565_CHIP(true);
static const struct stnlcd_chip st7565p_chip = ST7565_CHIP(false);	/* ST7565P p. 71 */

/*
 * Sitronix ST7567A, as far as the ST7567 can follow it, and ST7567S, which differs
 * only in its limits. The page numbers are those of the former.
 */

static const struct stnlcd_timing st7567_timings[] = SITRONIX_TIMINGS(2800000);

#define ST7567_CHIP(most_vlcd_uv, most_vdd_uv, least_vdd2_uv) {			\
	FAMILY("sitronix,inverted"),						\
	.variant = &(const struct upd16682a_variant) {				\
		.names = &sitronix_names,					\
		.supply = &(const struct upd16682a_supply) {			\
			.vref_uv = 2100000,	/* p. 43 */			\
			.ratios = { 300, 350, 400, 450, 500, 550, 600, 650 },	\
			.default_ratio = 500,					\
			.max_vlcd_uv = (most_vlcd_uv),				\
			.min_boost = 4,						\
			.max_boost = 5,						\
			.bipolar = true,					\
		},								\
		.duties = later_duties,						\
		.duty_count = ARRAY_SIZE(later_duties),				\
		.filler = 0x00,							\
		.has_boost_command = true,					\
		.weak_reset = true,		/* p. 36 */			\
		.loose_status = true,		/* p. 40 */			\
	},									\
	.buses = STNLCD_BUS_SPI | STNLCD_BUS_PARALLEL | STNLCD_BUS_I2C,		\
	.protocol = { .timings = st7567_timings, .spi_mode = SPI_MODE_0 },	\
	.power = {								\
		.order = { STNLCD_VDD, STNLCD_VDD2, STNLCD_VLCD }, /* p. 50 */	\
		.max_vdd_uv = (most_vdd_uv),					\
		.vdd = { 1700000, 3600000 },	/* p. 58 */			\
		.vdd2 = { (least_vdd2_uv), 3600000 },				\
		.reset_us = 5,			/* p. 51 */			\
		.drain_ms = 250,		/* p. 55 */			\
	},									\
	.frame_hz = 75,				/* p. 58 */			\
	.settle_ms = 300,			/* p. 54: 100 for each stage */	\
}

/* Page 58, but the rating of VDD is the ST7567's, which is the lower. */
static const struct stnlcd_chip st7567a_chip = ST7567_CHIP(13650000, 3600000, 2000000);

/* ST7567S pp. 49-50 */
static const struct stnlcd_chip st7567s_chip = ST7567_CHIP(13000000, 4000000, 2400000);

/* UltraChip UC1701x */

/* pp. 39-41 */
static const struct stnlcd_timing uc1701x_timings[] = {
	{
		.min_vdd_uv = 2500000, .spi_hz = 33000000, .select_ns = 5,
		.cycle_ns = 120, .pulse_ns = 40, .idle_ns = 60, .read_ns = 60,
	}, {
		.spi_hz = 16000000, .select_ns = 10,
		.cycle_ns = 240, .pulse_ns = 80, .idle_ns = 120, .read_ns = 120,
	},
};

static const struct upd16682a_supply uc1701x_supply = {
	.vref_uv = 1680000,	/* pp. 18-19; the ratios are rounded */
	.ratios = { 377, 440, 502, 564, 627, 689, 752, 814 },
	.default_ratio = 627,
	.max_vlcd_uv = 11500000,	/* p. 38 */
	.max_step_uv = 1320000,
};

static const struct stnlcd_chip uc1701x_chip = {
	FAMILY("ultrachip,inverted"),
	.variant = &(const struct upd16682a_variant) {
		.names = &ultrachip_names,
		.supply = &uc1701x_supply,
		.duties = later_duties,
		.duty_count = ARRAY_SIZE(later_duties),
		.mid_duty_line_hz = 7500,
		.filler = 0x10,		/* a column; a low volume, or FAh's fixed bit */
		.has_program_control = true,
		.weak_reset = true,	/* p. 31 */
		.reset_drains = true,	/* p. 34 */
		.loose_status = true,	/* p. 13 */
	},
	.buses = STNLCD_BUS_SPI | STNLCD_BUS_PARALLEL,
	.protocol = { .timings = uc1701x_timings, .spi_mode = SPI_MODE_0 },
	.power = {
		.order = { STNLCD_VDD, STNLCD_VDD2, STNLCD_VLCD },
		.max_vdd_uv = 4000000,	/* pp. 37-38 */
		.vdd = { 1650000, 3600000 },
		.vdd2 = { 2400000, 3600000 },
		.max_vdd2_gap_uv = 1200000,
		.reset_us = 6000,	/* p. 42 */
		.drain_ms = 3,		/* p. 35 */
		.off_ms = 11,		/* p. 34: more than 10 */
	},
	.frame_hz = 77,	/* p. 38 */
	.settle_ms = 150,	/* inferred, for the backlight: the chip waits by itself */
};

/* Linux has other drivers for the compatibles that end in st7567 and uc1701. */
static const struct of_device_id upd16682a_of_ids[] = {
	{ .compatible = "nec,upd16682a", .data = &upd16682a_chip },
	{ .compatible = "sitronix,st7565p", .data = &st7565p_chip },
	{ .compatible = "sitronix,st7565r", .data = &st7565r_chip },
	{ .compatible = "sitronix,st7567a", .data = &st7567a_chip },
	{ .compatible = "sitronix,st7567s", .data = &st7567s_chip },
	{ .compatible = "ultrachip,uc1701x", .data = &uc1701x_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, upd16682a_of_ids);

static const struct spi_device_id upd16682a_spi_ids[] = {
	{ "upd16682a" },
	{ "st7565p" },
	{ "st7565r" },
	{ "st7567a" },
	{ "st7567s" },
	{ "uc1701x" },
	{ }
};
MODULE_DEVICE_TABLE(spi, upd16682a_spi_ids);

static const struct i2c_device_id upd16682a_i2c_ids[] = {
	{ "st7567a" },
	{ "st7567s" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, upd16682a_i2c_ids);

static struct stnlcd_driver upd16682a_driver = {
	.name = "upd16682a",
	.of_ids = upd16682a_of_ids,
	.spi_ids = upd16682a_spi_ids,
	.i2c_ids = upd16682a_i2c_ids,
};
module_stnlcd_driver(upd16682a_driver);

MODULE_DESCRIPTION("DRM driver for the uPD16682A, ST7565, ST7567 and UC1701x LCD controllers");
MODULE_IMPORT_NS("STNLCD");
MODULE_LICENSE("GPL");
