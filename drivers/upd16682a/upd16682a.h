/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * NEC uPD16682A, and the later chips that have its commands: 132x65 dots in black
 * and white. Section numbers are those of NEC's data sheet S14402EJ1V0DS.
 */
#ifndef UPD16682A_H
#define UPD16682A_H

#include "stnlcd.h"

#define COLUMNS			132
#define RING_ROWS		64	/* Section 6.4: the start line moves all but COMS */
#define FULL_DUTY		(RING_ROWS + 1)
#define RATIOS			8
#define VOLUME_MAX		63
#define VOLUME_RESET		32	/* Section 11 */

/* The properties, under one vendor's prefix */
struct upd16682a_names {
	const char *bias;
	const char *boost;
	const char *contrast;
	const char *duty;
	const char *master_columns;
	const char *ratio;
};

/**
 * struct upd16682a_supply - how a chip makes its LCD voltage
 * @vref_uv: the regulator's reference
 * @ratios: its gain in percent, for each code
 * @default_ratio: one of those
 * @max_vlcd_uv: the highest LCD voltage
 * @max_step_uv: the highest LCD voltage divided by the bias, or 0 for any
 * @min_boost: the lowest multiple of VDD2 that the booster can make
 * @max_boost: the highest, or 0 if there is no choice
 * @max_boost_uv: the limit of its output, or 0 if it keeps to that itself
 * @bipolar: the outputs swing both ways, and the middle level comes from VDD2
 * @replaceable: the board may stand in for stages, by the properties of nec.h
 */
struct upd16682a_supply {
	u32 vref_uv;
	u32 ratios[RATIOS];
	u32 default_ratio;
	u32 max_vlcd_uv;
	u32 max_step_uv;
	u32 min_boost;
	u32 max_boost;
	u32 max_boost_uv;
	bool bipolar;
	bool replaceable;
};

/* The rates that a clock on CL may have */
struct upd16682a_clock {
	u32 min_hz;
	u32 max_hz;
};

/**
 * struct upd16682a_variant - what sets a chip apart, beyond its &struct stnlcd_chip
 * @names: its properties
 * @supply: its LCD supply
 * @duties: those that its straps can select
 * @duty_count: how many there are, or 0 if it has only the full one
 * @mid_duty_line_hz: the line rate at duties 49 to 55, if the usual frame rate does not hold
 * @clock: what CL takes, or zeros if it has no such pin
 * @mid_duty_clock: likewise at duties 49 to 55
 * @filler: a byte that is harmless as a command, and as the argument of any command
 * @board_waits: the properties of nec.h can change its waits
 * @has_indicator: it has the static indicator and its commands
 * @has_boost_command: it has F8h. This is a test command for some that do not.
 * @has_program_control: likewise FAh
 * @weak_reset: the reset command leaves the display on
 * @reset_drains: the reset command is what drains its capacitors
 * @loose_status: of its status, only that one bit follows the ADC is certain
 */
struct upd16682a_variant {
	const struct upd16682a_names *names;
	const struct upd16682a_supply *supply;
	const u32 *duties;
	size_t duty_count;
	unsigned int mid_duty_line_hz;
	struct upd16682a_clock clock;
	struct upd16682a_clock mid_duty_clock;
	u8 filler;
	bool board_waits;
	bool has_indicator;
	bool has_boost_command;
	bool has_program_control;
	bool weak_reset;
	bool reset_drains;
	bool loose_status;
};

/* Each is the field of its command, but for the duty and the status with the display off. */
struct upd16682a {
	u8 duty;
	u8 bias;
	u8 boost;
	u8 ratio;
	u8 stages;
	u8 dark_status;
};

static inline const struct upd16682a_variant *upd16682a_variant(const struct stnlcd *lcd)
{
	return lcd->chip->variant;
}

/* The icons before the static indicator are the dots of COMS. */
static inline unsigned int upd16682a_static_icon(const struct stnlcd *lcd)
{
	return lcd->ram.columns;
}

/* settings.c */
void upd16682a_size_ram(struct stnlcd *lcd);
void upd16682a_probe(struct stnlcd *lcd);

/* display.c */
extern const struct stnlcd_chip_ops upd16682a_ops;

#endif /* UPD16682A_H */
