// SPDX-License-Identifier: GPL-2.0-only
/* The chips that have the uPD16682A's command set, each as its datasheet gives it. */

#include "upd16682a.h"

#define UPD16682A_FAMILY_WITH(more_buses)						\
	.width = SEGS,									\
	.height = LINES + 1,								\
	.ram_cells = CELLS,								\
	.priv_size = sizeof(struct upd16682a),						\
	.buses = BIT(SIM_BUS_SPI) | BIT(SIM_BUS_8080) | BIT(SIM_BUS_6800) | (more_buses), \
	.init = upd16682a_init,								\
	.power_on = upd16682a_power_on,							\
	.power_off = upd16682a_power_off,						\
	.supply = upd16682a_supply,							\
	.reset = upd16682a_reset,							\
	.boot = upd16682a_boot,								\
	.scramble = upd16682a_scramble,							\
	.write = upd16682a_write,							\
	.read = upd16682a_read,								\
	.look = upd16682a_look,								\
	.render = upd16682a_render,							\
	.icon = upd16682a_icon,								\
	.show = upd16682a_show

#define UPD16682A_FAMILY	UPD16682A_FAMILY_WITH(0)

/* ST7567A p.23, ST7567S p.22 */
#define SITRONIX_WITH_I2C	UPD16682A_FAMILY_WITH(BIT(SIM_BUS_I2C)), .i2c = { 0x3c, 0x3f }

/* NEC uPD16682A, data sheet S14402EJ1V0DS, with TCS2:TCS1 low */

static const struct upd16682a_opcode upd16682a_opcodes[] = {
	{ 0xac, 0xac, OP_INDICATOR_OFF },
	{ 0xad, 0xad, OP_INDICATOR },
	{ 0xf0, 0xff, OP_TEST },
	{ }
};

/* Section 14. A strobe's times are its cycle, pulse and gap. */
static const struct upd16682a_timing upd16682a_timings[] = {
	{ 2700, .ns = {
		.sclk_cycle = 250, .write = { 300, 60, 60 }, .read = { 300, 120, 60 },
		.data_setup = 40, .data_hold = 15, .access = 140,
		.reset_pulse = 1000, .reset_recovery = 1000,
	} },
	{ 0, .ns = {
		.sclk_cycle = 400, .write = { 1000, 120, 120 }, .read = { 1000, 240, 120 },
		.data_setup = 80, .data_hold = 30, .access = 280,
		.reset_pulse = 1500, .reset_recovery = 1500,
	} },
};

const struct upd16682a_variant upd16682a_nec = {
	.opcodes = upd16682a_opcodes,
	.timings = upd16682a_timings,
	.duties = { 65 },
	.vdd2 = { 2400, 4000 },
	.vdd2_limit_mv = 5000,
	.capacitors = { 3, 4 },
	.boosts = { 4 },
	.vout = { 6000, 12000 },
	/* Equation 10-1, with Tables 10-3 to 10-5 */
	.ratios = { 3500, 4000, 4500, 5000, 5500, 6000, 6500, 7000 },
	.vref_mv = 1870,
	.steps = 179,
	.status_set = 0x60,		/* Section 12.5 */
	.reset_blanks = true,
	.reset_takes_time = true,	/* 12.5; inferred to be as long as after the pin */
	.modify_locks_column = true,
	.save_drains = true,
	.cite = { "Table 12-1", "12.14", "14", "13.1.2" },
};

const struct sim_model upd16682a_model = {
	UPD16682A_FAMILY,
	.name = "upd16682a",
	.variant = &upd16682a_nec,
	.num_icons = SEGS + 1,
	.drives_on_rw = true,		/* 5.1.2 (2) */
	.above_vdd = BIT(SIM_VLCD),	/* Section 14 */
};

/* Sitronix ST7565R, version 1.5, and ST7565P, version 2.1b. The pages are the ST7565R's. */

static const struct upd16682a_opcode st7565r_opcodes[] = {
	{ 0xac, 0xac, OP_INDICATOR_OFF },
	{ 0xad, 0xad, OP_INDICATOR },
	{ 0xf8, 0xf8, OP_BOOSTER },
	{ 0xf0, 0xff, OP_TEST },	/* p.50; p.49 has only FCh to FFh */
	{ }
};

static const struct upd16682a_opcode st7565p_opcodes[] = {
	{ 0xf8, 0xf8, OP_BOOSTER },
	{ 0xf0, 0xff, OP_TEST },
	{ }
};

/* p.60-65 */
static const struct upd16682a_timing st7565_timings[] = {
	{ 3300, .ns = {
		.sclk_cycle = 50, .write = { 240, 80, 80 }, .read = { 240, 140, 80 },
		.data_setup = 40, .access = 70,
		.reset_pulse = 1000, .reset_recovery = 1000,
	} },
	{ 2700, .e_swapped = true, .ns = {
		.sclk_cycle = 100, .write = { 400, 220, 180 }, .read = { 400, 220, 180 },
		.data_setup = 40, .access = 140,
		.reset_pulse = 2000, .reset_recovery = 2000,
	} },
	{ 0, .e_swapped = true, .ns = {
		.sclk_cycle = 200, .write = { 640, 360, 280 }, .read = { 640, 360, 280 },
		.data_setup = 80, .access = 240,
		.reset_pulse = 3000, .reset_recovery = 3000,
	} },
};

/* p.33-34, ST7567A p.43 */
#define SITRONIX_REGULATOR								\
	.ratios = { 3000, 3500, 4000, 4500, 5000, 5500, 6000, 6500 },			\
	.vref_mv = 2100,								\
	.steps = 162

/*
 * The straps are on p.21, the booster on p.31 and p.48, and the limits on p.1
 * and p.56-57. The ratio after a reset is inferred from the ST7567's.
 */
#define ST7565										\
	SITRONIX_REGULATOR,								\
	.timings = st7565_timings,							\
	.duties = { 65, 55, 53, 49, 33 },						\
	.vdd = { 1800, 3300 },								\
	.vdd2 = { 2400, 3300 },								\
	.vdd2_limit_mv = 3600,								\
	.capacitors = { 2, 6 },								\
	.boosts = { 4, 5, 0, 6 },							\
	.boost_mask = 0x03,								\
	.vout = { 6000, 13500 },							\
	.max_mv = 12000,								\
	.reset_ratio = 4,								\
	.reset_takes_time = true,							\
	.save_drains = true,								\
	.pin_drains = true

const struct upd16682a_variant upd16682a_st7565r = {
	ST7565,
	.opcodes = st7565r_opcodes,
	.status_set = 0x20,		/* p.42 */
	.cite = { "p.50", "p.44", "p.1, p.56-57", "p.53-55" },
};

const struct sim_model st7565r_model = {
	UPD16682A_FAMILY,
	.name = "st7565r",
	.variant = &upd16682a_st7565r,
	.num_icons = SEGS + 1,
};

const struct upd16682a_variant upd16682a_st7565p = {
	ST7565,
	.opcodes = st7565p_opcodes,
	.status_set = 0x60,		/* ST7565P p.43 */
	.cite = { "p.51", "p.41", "p.1, p.57-59", "p.54-56" },
};

const struct sim_model st7565p_model = {
	UPD16682A_FAMILY,
	.name = "st7565p",
	.variant = &upd16682a_st7565p,
	.num_icons = SEGS,
};

/* Sitronix ST7567A, version 1.2b, and the ST7567 of version 1.0a */

static const struct upd16682a_opcode st7567a_opcodes[] = {
	{ 0x84, 0x84, OP_FRAME_INVERSION, .not_st7567 = true },
	{ 0x85, 0x85, OP_LINE_INVERSION, .not_st7567 = true },
	{ 0xf8, 0xf8, OP_BOOSTER },
	{ 0xfc, 0xfd, OP_SERIAL_READ, .not_st7567 = true },
	{ 0xfe, 0xff, OP_EXTENSION, .not_st7567 = true },
	{ }
};

/* p.60-68. At 3.3 V the data hold is the 8080 bus's; the 6800's is 10 ns. */
static const struct upd16682a_timing st7567a_timings[] = {
	{ 3300, .ns = {
		.sclk_cycle = 50, .write = { 240, 80, 80 }, .read = { 240, 140, 80 },
		.data_setup = 40, .data_hold = 20, .addr_hold = 10, .access = 70,
		.reset_pulse = 1000, .reset_recovery = 1000,
	} },
	{ 2800, .e_swapped = true, .ns = {
		.sclk_cycle = 100, .write = { 400, 220, 180 }, .read = { 400, 220, 180 },
		.data_setup = 40, .data_hold = 20, .access = 140,
		.reset_pulse = 2000, .reset_recovery = 2000,
	} },
	{ 0, .e_swapped = true, .ns = {
		.sclk_cycle = 200, .write = { 640, 360, 280 }, .read = { 640, 360, 280 },
		.data_setup = 80, .data_hold = 20, .access = 240,
		.reset_pulse = 3000, .reset_recovery = 3000,
	} },
};

static const struct upd16682a_variant st7567a = {
	SITRONIX_REGULATOR,
	.opcodes = st7567a_opcodes,
	.timings = st7567a_timings,
	.duties = { 65, 55, 49, 33 },
	.vdd = { 1700, 3600 },
	.vdd2 = { 2000, 3600 },
	.vdd2_limit_mv = 4000,
	.boosts = { 4, 5 },		/* p.45 */
	.boost_mask = 0xff,
	.max_mv = 13650,
	.reset_ratio = 4,
	.drain_ms = 250,
	.status_set = 0x20,		/* p.40 */
	.wrap = WRAP_COLUMN,		/* p.40 */
	.reset_takes_time = true,
	.split_drive = true,
	.save_drains = true,
	.pin_drains = true,
	.cite = { "p.37-38", "p.36", "p.57-59", "p.55-56", "p.59" },
};

const struct sim_model st7567a_model = {
	SITRONIX_WITH_I2C,
	.name = "st7567a",
	.variant = &st7567a,
	.num_icons = SEGS,
};

/* Sitronix ST7567S, version 1.4. Its times (p.51-59) are the ST7567A's. */

static const struct upd16682a_opcode st7567s_opcodes[] = {
	{ 0xf8, 0xf8, OP_BOOSTER },
	{ 0xfc, 0xfd, OP_SERIAL_READ },
	{ }
};

static const struct upd16682a_variant st7567s = {
	SITRONIX_REGULATOR,		/* p.38 */
	.opcodes = st7567s_opcodes,
	.timings = st7567a_timings,
	.duties = { 65, 55, 49, 33 },
	.vdd = { 1700, 3600 },
	.vdd2 = { 2400, 3600 },
	.vdd2_limit_mv = 4000,
	.boosts = { 4, 5 },		/* p.40 */
	.boost_mask = 0xff,
	.max_mv = 13000,
	.reset_ratio = 4,
	.drain_ms = 250,
	.status_set = 0x20,		/* p.35 */
	.wrap = WRAP_COLUMN,		/* p.35 */
	.reset_takes_time = true,
	.split_drive = true,
	.save_drains = true,
	.pin_drains = true,
	.cite = { "p.33", "p.32", "p.49-50", "p.47-48", "p.36" },
};

const struct sim_model st7567s_model = {
	SITRONIX_WITH_I2C,
	.name = "st7567s",
	.variant = &st7567s,
	.num_icons = SEGS,
};

/* UltraChip UC1701x, revision 1.0 */

static const struct upd16682a_opcode uc1701x_opcodes[] = {
	{ 0xac, 0xac, OP_IGNORED },
	{ 0xad, 0xad, OP_IGNORED_PAIR },
	{ 0xf8, 0xf8, OP_IGNORED_PAIR },
	{ 0xfa, 0xfa, OP_ADVANCED },
	{ 0xfb, 0xff, OP_TEST_PAIR },
	{ }
};

/* p.39-42. From 2.5 V the address hold is the 8080 bus's; the 6800 has none. */
static const struct upd16682a_timing uc1701x_timings[] = {
	{ 2500, .ns = {
		.sclk_cycle = 30, .write = { 80, 40, 40 }, .read = { 120, 60, 60 },
		.data_setup = 30, .addr_hold = 5, .access = 60, .cs_setup = 5, .cs_hold = 5,
		.reset_pulse = 3000, .reset_recovery = 6 * NSEC_PER_MSEC,
	} },
	{ 0, .ns = {
		.sclk_cycle = 60, .write = { 160, 80, 80 }, .read = { 240, 120, 120 },
		.data_setup = 60, .access = 100, .cs_setup = 5, .cs_hold = 5,
		.reset_pulse = 3000, .reset_recovery = 6 * NSEC_PER_MSEC,
	} },
};

static const struct upd16682a_variant uc1701x = {
	.opcodes = uc1701x_opcodes,
	.timings = uc1701x_timings,
	.duties = { 65, 55, 49, 33 },
	.vdd = { 1650, 3600 },
	.vdd2 = { 2400, 3600 },
	.vdd2_limit_mv = 4000,
	.vdd2_over_vdd_mv = 1200,	/* p.6, p.37 */
	.boosts = { 7 },		/* p.3 */
	/* p.19, whose table takes 11.51 V to be within its 11.5 */
	.ratios = { 3769, 4396, 5020, 5643, 6266, 6891, 7517, 8143 },
	.vref_mv = 1680,
	.steps = 162,
	.max_mv = 11510,
	.max_vd_mv = 1320,		/* p.38 */
	.reset_ratio = 4,
	.ready_ms = 5,			/* p.33 */
	.drain_ms = 3,			/* p.35; p.34 has 1 ms */
	.off_ms = 10,			/* p.34 */
	.status_set = 0x00,		/* p.13 */
	.ignores_unknown = true,
	.sleeps_when_off = true,	/* p.32 */
	.pin_drains = true,
	.command_drains = true,
	.cite = { "p.12", "p.33-34", "p.19, p.37-38", "p.32-35", "p.38" },
};

const struct sim_model uc1701x_model = {
	UPD16682A_FAMILY,
	.name = "uc1701x",
	.variant = &uc1701x,
	.num_icons = SEGS,
};
