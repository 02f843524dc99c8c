// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the uPD16686 and uPD16687, and the module. */

#include <linux/bitfield.h>
#include <linux/module.h>
#include <linux/string.h>

#include "compat.h"
#include "nec.h"
#include "upd16686.h"

/* Section 4 */
#define REG_CONTROL1		0
#define   CONTROL1_DISP		BIT(6)
#define   CONTROL1_STBY		BIT(5)
#define   CONTROL1_AREA(which)	(BIT(4) >> (which))	/* BLD and IVD */
#define   CONTROL1_HALT		BIT(2)
#define   CONTROL1_MIRRORS	(BIT(1) | BIT(0))	/* ADC and COMR */
#define REG_CONTROL2		1
#define   CONTROL2_ICONS	(BIT(6) | BIT(5))	/* IBL and IDIS */
#define   CONTROL2_DSEL		BIT(4)
#define   CONTROL2_BWW		BIT(3)
#define   CONTROL2_MONO		BIT(2)			/* GRAY */
#define   CONTROL2_PARTIAL	BIT(1)			/* DTY */
#define   CONTROL2_INC_Y	BIT(0)
#define REG_RESET		2
#define   RESET_GO		BIT(0)
#define REG_X			3
#define REG_Y			4
#define REG_DUTY		5
#define REG_INVERSION		6	/* and R7, its shift */
#define REG_PARTIAL_INVERSION	8	/* and R9, its shift */
#define REG_PARTIAL_MODE	10
#define   PARTIAL_BIAS		BIT(3)
#define   PARTIAL_DUTY		GENMASK(1, 0)
#define REG_RAM			11
#define REG_START_LINE		12
#define REG_AREA_X(which)	(13 + 4 * (which))
#define REG_AREA_FIRST(which)	(14 + 4 * (which))
#define REG_AREA_LAST(which)	(15 + 4 * (which))
#define REG_AREA_COLUMNS(which)	(16 + 4 * (which))
#define REG_PARTIAL_START	21
#define REG_GREYS		23	/* to R26 */
#define REG_PARTIAL_GREYS	27	/* to R30 */
#define REG_POWER1		32
#define   POWER1_DRIVE		GENMASK(7, 6)
#define     DRIVE_ACTIVATION	3
#define   POWER1_CURVE		GENMASK(4, 3)
#define REG_POWER2		33
#define   POWER2_RATIO		GENMASK(6, 4)
#define   POWER2_PARTIAL_RATIO	GENMASK(2, 0)
#define REG_POWER3		34
#define   POWER3_BIAS		GENMASK(7, 5)
#define   POWER3_BOOST		GENMASK(4, 2)
#define   POWER3_PARTIAL_BOOST	GENMASK(1, 0)
#define REG_VOLUME		35
#define REG_PARTIAL_VOLUME	36
#define REG_BOOST_ADJUST	37
#define REG_ICON_ADDRESS	40
#define REG_ICON_DATA		41
#define   ICON_ON		BIT(1)
#define   ICON_BLINK		BIT(0)
#define REG_ICON_CONTRAST	42
#define REG_RAM_TEST		44

/* Section 3.1.3. That the index is the register's plain number is inferred. */
static void upd16686_write(struct stnlcd *lcd, u8 reg, u8 value)
{
	stnlcd_command(lcd->bus, reg);
	stnlcd_data(lcd->bus, &value, 1);
}

static void upd16686_update_control2(struct stnlcd *lcd, u8 mask, u8 bits)
{
	struct upd16686 *chip = lcd->priv;

	if ((chip->control2 & mask) == bits)
		return;

	chip->control2 = (chip->control2 & ~mask) | bits;
	upd16686_write(lcd, REG_CONTROL2, chip->control2);
}

/* In monochrome, one screen is shown while the other is written. */
static u8 upd16686_screen_bits(struct stnlcd *lcd, unsigned int shown)
{
	if (lcd->ram.screens == 1)
		return 0;

	return CONTROL2_MONO | (shown ? CONTROL2_DSEL : CONTROL2_BWW);
}

static void upd16686_set_drive(struct stnlcd *lcd, u8 drive, u8 stages)
{
	struct upd16686 *chip = lcd->priv;

	upd16686_write(lcd, REG_POWER1, FIELD_PREP(POWER1_DRIVE, drive) |
					FIELD_PREP(POWER1_CURVE, chip->curve) | stages);
}

/* Section 4.25: the command starts the booster, which must not run against an external supply. */
static void upd16686_reset(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;

	/*
	 * The display goes off before its supply. A pulse on /RES has seen to that
	 * (section 3.9).
	 */
	if (stnlcd_holds_supply(lcd, STNLCD_VLCD) && !stnlcd_was_pulsed(lcd))
		upd16686_write(lcd, REG_CONTROL1, 0);
	stnlcd_switch_vlcd(lcd, false);

	upd16686_write(lcd, REG_RESET, RESET_GO);
	stnlcd_wait_for_reset(lcd);	/* inferred to take as long as after the pin */
	chip->control2 = 0;
	chip->is_set_up = false;

	if (!(chip->stages & NEC_BOOSTER))
		upd16686_set_drive(lcd, chip->drive, chip->stages);
}

static void upd16686_address(struct stnlcd *lcd, unsigned int x, unsigned int y)
{
	upd16686_write(lcd, REG_X, x);
	upd16686_write(lcd, REG_Y, y);
	stnlcd_command(lcd->bus, REG_RAM);
}

/* The signature (section 4.35) is two strap pins, which lines with no chip could match. */
static bool upd16686_detect(struct stnlcd *lcd)
{
	static const u8 pattern[] = { 0x5a, 0xc3 };
	u8 back[1 + sizeof(pattern)];	/* Section 4.12: the first read is a dummy */

	upd16686_address(lcd, 0, 0);
	stnlcd_data(lcd->bus, pattern, sizeof(pattern));
	upd16686_address(lcd, 0, 0);
	stnlcd_bus_read(lcd->bus, true, back, sizeof(back));

	return !memcmp(back + 1, pattern, sizeof(pattern));
}

static u8 upd16686_power3(const struct upd16686 *chip)
{
	return FIELD_PREP(POWER3_BIAS, chip->normal.bias) |
	       FIELD_PREP(POWER3_BOOST, chip->normal.boost) |
	       FIELD_PREP(POWER3_PARTIAL_BOOST, chip->partial.boost);
}

/* After a surge the boost can be far over the limit, so it goes before any change of mode. */
static void upd16686_send_boost(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;

	upd16686_write(lcd, REG_BOOST_ADJUST, chip->boost_adjust);
	upd16686_write(lcd, REG_POWER3, upd16686_power3(chip));
}

static bool upd16686_holds(struct stnlcd *lcd, u8 reg, u8 mask, u8 value)
{
	u8 back;

	stnlcd_command(lcd->bus, reg);
	stnlcd_bus_read(lcd->bus, true, &back, 1);

	return (back & mask) == value;
}

/* Section 3.1.2: there is no status, but registers can be read. A refresh could not mend these. */
static bool upd16686_is_intact(struct stnlcd *lcd)
{
	const u8 modes = CONTROL2_MONO | CONTROL2_PARTIAL;
	struct upd16686 *chip = lcd->priv;

	return upd16686_holds(lcd, REG_CONTROL1, CONTROL1_DISP | CONTROL1_HALT | CONTROL1_MIRRORS,
			      stnlcd_in_standby(lcd) ? 0 : CONTROL1_DISP) &&
	       upd16686_holds(lcd, REG_CONTROL2, modes, chip->control2 & modes) &&
	       upd16686_holds(lcd, REG_DUTY, ROWS - 1, chip->duty - 1) &&
	       upd16686_holds(lcd, REG_POWER3, U8_MAX, upd16686_power3(chip));
}

static void upd16686_send_contrasts(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;

	upd16686_write(lcd, chip->is_partial ? REG_PARTIAL_VOLUME : REG_VOLUME,
		       lcd->contrast.value);
	if (lcd->icons.used)
		upd16686_write(lcd, REG_ICON_CONTRAST, chip->icon_contrast);
}

/* Section 3.3 */
static void upd16686_send_area(struct stnlcd *lcd, enum upd16686_area which)
{
	struct upd16686 *chip = lcd->priv;
	const struct drm_rect *rect = &chip->areas[which].glass;
	u8 columns[COLUMNS / BITS_PER_BYTE] = { };

	if (!drm_rect_visible(rect))
		return;

	for (int x = rect->x1; x < rect->x2; x++)
		columns[x / BITS_PER_BYTE] |= BIT(7) >> x % BITS_PER_BYTE;

	upd16686_write(lcd, REG_AREA_FIRST(which), rect->y1);
	upd16686_write(lcd, REG_AREA_LAST(which), rect->y2 - 1);
	upd16686_write(lcd, REG_AREA_X(which), 0);
	stnlcd_command(lcd->bus, REG_AREA_COLUMNS(which));
	stnlcd_data(lcd->bus, columns, sizeof(columns));
}

static void upd16686_send_look(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;

	for (int i = 0; i < GREYS; i++)
		upd16686_write(lcd, (chip->is_partial ? REG_PARTIAL_GREYS : REG_GREYS) + i,
			       upd16686_mode(chip)->greys[i]);
	for (int i = 0; i < UPD16686_AREAS; i++)
		upd16686_send_area(lcd, i);

	chip->new_look = false;
}

static void upd16686_display_on(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;
	u8 control1 = CONTROL1_DISP;

	for (int i = 0; i < UPD16686_AREAS; i++)
		if (drm_rect_visible(&chip->areas[i].glass))
			control1 |= CONTROL1_AREA(i);

	upd16686_write(lcd, REG_CONTROL1, control1);
}

static void upd16686_tune(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;

	upd16686_send_contrasts(lcd);
	if (chip->new_look) {
		upd16686_send_look(lcd);
		upd16686_display_on(lcd);
	}
}

/* Send the registers that only the mode in use reads. A duty overwrites its inversion cycle. */
static void upd16686_setup_scan(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;
	const struct upd16686_mode *mode = upd16686_mode(chip);
	u8 inversion_reg = REG_INVERSION, lines = mode->inversion;

	upd16686_write(lcd, REG_DUTY, chip->duty - 1);
	if (chip->is_partial) {
		upd16686_write(lcd, REG_PARTIAL_MODE, FIELD_PREP(PARTIAL_BIAS, mode->bias) |
						      FIELD_PREP(PARTIAL_DUTY, chip->partial_duty));
		upd16686_write(lcd, REG_PARTIAL_START, chip->partial_start);
		inversion_reg = REG_PARTIAL_INVERSION;
		lines = min_t(u8, lines, upd16686_partial_rows[chip->partial_duty]);
	}

	upd16686_write(lcd, inversion_reg, lines - 1);
	upd16686_write(lcd, inversion_reg + 1, min(mode->shift, lines));
}

/*
 * Section 6.1. Mode, duty, bias and boost may change only under HALT, which blanks the
 * glass. A refresh writes them without it: it is inferred that a write of the
 * value that they already hold is no change.
 */
static void upd16686_setup(struct stnlcd *lcd, bool running)
{
	struct upd16686 *chip = lcd->priv;

	chip->is_set_up = true;
	chip->resting = false;
	if (!running)
		upd16686_write(lcd, REG_CONTROL1, CONTROL1_HALT);

	upd16686_send_boost(lcd);

	chip->control2 = (chip->control2 & CONTROL2_ICONS) |
			 upd16686_screen_bits(lcd, stnlcd_shown_screen(lcd)) |
			 (chip->is_partial ? CONTROL2_PARTIAL : 0);
	upd16686_write(lcd, REG_CONTROL2, chip->control2);
	upd16686_write(lcd, REG_RAM_TEST, 0);
	upd16686_setup_scan(lcd);
	upd16686_send_look(lcd);

	upd16686_write(lcd, REG_POWER2, FIELD_PREP(POWER2_RATIO, chip->normal.ratio) |
					FIELD_PREP(POWER2_PARTIAL_RATIO, chip->partial.ratio));
	upd16686_send_contrasts(lcd);

	if (!running) {
		upd16686_set_drive(lcd, DRIVE_ACTIVATION, chip->stages);
		stnlcd_switch_vlcd(lcd, true);
		upd16686_write(lcd, REG_CONTROL1, 0);
	}
}

static void upd16686_seek(struct stnlcd *lcd, const struct stnlcd_write *write)
{
	/* Section 3.2.4. A single cell goes in either direction. */
	if (write->cells > 1)
		upd16686_update_control2(lcd, CONTROL2_INC_Y, write->window ? CONTROL2_INC_Y : 0);
	upd16686_address(lcd, write->x, write->y);
}

static void upd16686_show(struct stnlcd *lcd, unsigned int start, unsigned int screen)
{
	upd16686_write(lcd, REG_START_LINE, start);
	upd16686_update_control2(lcd, CONTROL2_MONO | CONTROL2_DSEL | CONTROL2_BWW,
				 upd16686_screen_bits(lcd, screen));
}

/*
 * Keep the dots off. STBY stops the oscillator (section 8), which would leave DC on any
 * icon that is driven. So with @icons, only the LCD supply stops (sections 3.8.3, 4.25).
 */
static void upd16686_rest(struct stnlcd *lcd, bool icons)
{
	struct upd16686 *chip = lcd->priv;

	chip->resting = true;
	chip->control2 = (chip->control2 & ~CONTROL2_ICONS) | (icons ? CONTROL2_ICONS : 0);

	if (!icons) {
		upd16686_write(lcd, REG_CONTROL2, chip->control2);
		upd16686_write(lcd, REG_CONTROL1, CONTROL1_STBY);
		return;
	}

	upd16686_write(lcd, REG_CONTROL1, 0);
	upd16686_set_drive(lcd, chip->drive, 0);
	upd16686_write(lcd, REG_ICON_CONTRAST, chip->icon_contrast);
	upd16686_write(lcd, REG_CONTROL2, chip->control2);
}

static bool upd16686_has_lit_icon(struct stnlcd *lcd)
{
	return memchr_inv(lcd->icons.mode, STNLCD_ICON_OFF, ICONS);
}

static void upd16686_icons(struct stnlcd *lcd, unsigned int first, unsigned int last)
{
	struct upd16686 *chip = lcd->priv;
	u8 bytes[ICONS / ICONS_PER_BYTE] = { };

	if (!lcd->icons.used)
		return;

	for (unsigned int i = 0; i < ICONS; i++) {
		u8 mode = lcd->icons.mode[i], *byte = &bytes[i / ICONS_PER_BYTE];

		*byte = *byte << 2 | (mode != STNLCD_ICON_OFF ? ICON_ON : 0) |
			(mode == STNLCD_ICON_BLINK ? ICON_BLINK : 0);
	}

	first /= ICONS_PER_BYTE;
	upd16686_write(lcd, REG_ICON_ADDRESS, first);
	stnlcd_command(lcd->bus, REG_ICON_DATA);
	stnlcd_data(lcd->bus, bytes + first, last / ICONS_PER_BYTE - first + 1);

	if (chip->resting)
		upd16686_rest(lcd, upd16686_has_lit_icon(lcd));
}

static void upd16686_enable(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;

	upd16686_set_drive(lcd, chip->drive, chip->stages);
	upd16686_display_on(lcd);
	upd16686_update_control2(lcd, CONTROL2_ICONS, lcd->icons.used ? CONTROL2_ICONS : 0);
}

/* After a reset the icons' RAM is unknown, and they wait for upd16686_icons(). */
static void upd16686_standby(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;

	upd16686_send_boost(lcd);
	upd16686_rest(lcd, chip->control2 & CONTROL2_ICONS && upd16686_has_lit_icon(lcd));
}

/* Section 6.2 */
static void upd16686_stop(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;
	bool standby = stnlcd_in_standby(lcd);

	/* After a reset this would be a change, which needs HALT. */
	if (chip->is_set_up)
		upd16686_send_boost(lcd);
	if (!standby)
		upd16686_write(lcd, REG_CONTROL1, 0);
	upd16686_update_control2(lcd, CONTROL2_ICONS, 0);
	upd16686_write(lcd, REG_VOLUME, 0);
	upd16686_write(lcd, REG_PARTIAL_VOLUME, 0);

	/* Section 8: standby has stopped the circuit that is to pull the capacitors down. */
	if (standby) {
		upd16686_set_drive(lcd, chip->drive, chip->stages);
		upd16686_write(lcd, REG_CONTROL1, 0);
	}
}

/* Section 4.1: with the display off the booster still runs, and its supply may stay on. */
static void upd16686_release(struct stnlcd *lcd)
{
	upd16686_write(lcd, REG_CONTROL1, CONTROL1_STBY);
}

/* Section 9 */
static const struct stnlcd_timing upd16686_timings[] = {
	{
		.min_vdd_uv = 2500000, .spi_hz = 6666666, .select_ns = 90,
		.cycle_ns = 250, .pulse_ns = 60, .idle_ns = 60, .read_ns = 140,
	}, {
		.min_vdd_uv = 2000000, .spi_hz = 4000000, .select_ns = 150,
		.cycle_ns = 600, .pulse_ns = 120, .idle_ns = 120, .read_ns = 280,
	}, {
		.spi_hz = 4000000, .select_ns = 150,
		.cycle_ns = 1000, .pulse_ns = 160, .idle_ns = 160, .read_ns = 470,
	},
};

static const struct stnlcd_chip_ops upd16686_ops = {
	.probe = upd16686_probe,
	.set_partial = upd16686_set_partial,
	.reset = upd16686_reset,
	.detect = upd16686_detect,
	.is_intact = upd16686_is_intact,
	.setup = upd16686_setup,
	.tune = upd16686_tune,
	.seek = upd16686_seek,
	.show = upd16686_show,
	.icons = upd16686_icons,
	.enable = upd16686_enable,
	.standby = upd16686_standby,
	.stop = upd16686_stop,
	.release = upd16686_release,
};

static const struct stnlcd_chip upd16686_chip = {
	.ops = &upd16686_ops,
	.buses = STNLCD_BUS_SPI | STNLCD_BUS_PARALLEL,
	.protocol = {
		.timings = upd16686_timings,
		.spi_mode = SPI_MODE_0,
	},
	.power = {
		/* Section 9: VDD1 never exceeds VDD2. */
		.order = { STNLCD_VDD2, STNLCD_VDD, STNLCD_VLCD },
		.late_vlcd = true,
		.needs_full_start = true,	/* Section 6.1: most settings need HALT */
		.max_vdd_uv = 4000000,	/* Section 9 */
		.vdd = { 1700000, 3600000 },
		.vdd2 = { 2400000, MAX_VDD2_UV },
		.min_vlcd_uv = MIN_VOUT_UV,
		.max_vlcd_uv = MAX_VOUT_UV,
		.reset_us = RESET_US,
		.drain_ms = DRAIN_MS,
	},
	.ram = {
		.columns = COLUMNS,
		.rows = ROWS,
		.packing = STNLCD_GREY_ROWS,
		.ones_are_dark = true,
		.ring = ROWS,		/* at any duty: inferred */
		.screens = 1,
		.addressing = { .wraps = true, .window_width = 1 },
	},
	.run = { .bytes = 5, .transfers = 6 },
	.window = { .bytes = 6, .transfers = 7 },
	.inverted = "nec,inverted",
	.icons = { .count = ICONS },
	.frame_hz = FRAME_HZ,
	.settle_ms = SETTLE_MS,
	.priv_size = sizeof(struct upd16686),
};

static const struct attribute_group *upd16686_groups[] = { &stnlcd_group, &upd16686_group, NULL };

static const struct of_device_id upd16686_of_ids[] = {
	{ .compatible = "nec,upd16686", .data = &upd16686_chip },
	{ .compatible = "nec,upd16687", .data = &upd16686_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, upd16686_of_ids);

static const struct spi_device_id upd16686_spi_ids[] = {
	{ "upd16686" },
	{ "upd16687" },
	{ }
};
MODULE_DEVICE_TABLE(spi, upd16686_spi_ids);

static struct stnlcd_driver upd16686_driver = {
	.name = "upd16686",
	.of_ids = upd16686_of_ids,
	.spi_ids = upd16686_spi_ids,
	.groups = upd16686_groups,
};
module_stnlcd_driver(upd16686_driver);

MODULE_DESCRIPTION("DRM driver for the NEC uPD16686 and uPD16687 LCD controllers");
MODULE_IMPORT_NS("STNLCD");
MODULE_LICENSE("GPL");
