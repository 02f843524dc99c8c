// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the UC1682, and the module. */

#include <linux/module.h>
#include <linux/string.h>

#include "compat.h"
#include "uc1682.h"

#define CMD_COLUMN_LOW(x)	((x) & 0x0f)					/* Command 4 */
#define CMD_COLUMN_HIGH(x)	(0x10 | (x) >> 4)
#define CMD_TEMPERATURE(index)	(0x24 | (index))				/* Command 5 */
#define CMD_LOAD(index)		(0x28 | (index))				/* Command 6 */
#define CMD_PUMP_EXTERNAL	0x2c						/* Command 7 */
#define CMD_PUMP_LOW		0x2d						/* Command 31 */
#define CMD_PUMP_INTERNAL	0x2f
#define CMD_SCROLL_LOW(line)	(0x40 | ((line) & 0x0f))			/* Command 9 */
#define CMD_SCROLL_HIGH(line)	(0x50 | (line) >> 4)
#define CMD_ROW_LOW(y)		(0x60 | ((y) & 0x0f))				/* Command 10 */
#define CMD_ROW_HIGH(y)		(0x70 | (y) >> 4)
#define CMD_POTENTIOMETER	0x81						/* Command 11 */
#define CMD_PARTIAL_OFF		0x84						/* Command 12 */
#define CMD_PARTIAL_ON		0x86	/* with the mux rate, and so all shades, kept */
#define CMD_PARTIAL_LOW_POWER	0x87
#define CMD_WRAP_COLUMNS	0x89						/* Command 13 */
#define CMD_NO_FIXED_LINES	0x90						/* Command 14 */
#define CMD_LINE_RATE(index)	(0xa0 | (index))				/* Command 15 */
#define CMD_NOT_ALL_ON		0xa4						/* Command 16 */
#define CMD_NOT_INVERSE		0xa6						/* Command 17 */
#define CMD_DISPLAY		0xa8	/* with the chip's dither off */	/* Command 18 */
#define   DISPLAY_32_SHADES	BIT(1)
#define   DISPLAY_ON		BIT(0)
#define CMD_NO_COLOR_MASK	0xb0						/* Command 19 */
#define CMD_MAPPING		0xc0						/* Command 20 */
#define   MAPPING_MY		BIT(2)
#define   MAPPING_MX		BIT(1)
#define CMD_COLOR_ORDER(index)	(0xd0 | (index))				/* Command 21 */
#define CMD_12_BITS		0xd5						/* Command 22 */
#define CMD_RESET		0xe2						/* Command 23 */
#define CMD_NOP			0xe3						/* Command 24 */
#define CMD_BIAS(index)		(0xe8 | (index))				/* Command 26 */
#define CMD_NO_CURSOR		0xee						/* Command 27 */
#define CMD_COM_END		0xf1						/* Command 29 */
#define CMD_PARTIAL_START	0xf2						/* Command 30 */
#define CMD_PARTIAL_END		0xf3						/* Command 31 */
#define CMD_WINDOW_LEFT		0xf4						/* Command 32 */
#define CMD_WINDOW_TOP		0xf5						/* Command 33 */
#define CMD_WINDOW_RIGHT	0xf6						/* Command 34 */
#define CMD_WINDOW_BOTTOM	0xf7						/* Command 35 */
#define CMD_WINDOW(on)		(0xf8 | (on))					/* Command 36 */
#define CMD_OTP			0xb8						/* Command 37 */
#define   OTP_USE_TRIM		BIT(4)

/* Command 3 */
#define STATUS_MX		BIT(6)
#define STATUS_MY		BIT(5)
#define STATUS_WRAPS		BIT(4)
#define STATUS_DISPLAY_ON	BIT(3)
#define STATUS_HAS_OTP		BIT(1)

/* As a command this sets an address. As an argument it is in range, and starts no OTP job. */
static void uc1682_resync(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, OTP_USE_TRIM);
}

/*
 * Changing Operation Mode: sleep leaves a charge that can harm the glass, and
 * only a reset drains it. So this also serves as standby, and to stop.
 */
static void uc1682_reset(struct stnlcd *lcd)
{
	struct uc1682 *chip = lcd->priv;

	stnlcd_command(lcd->bus, CMD_RESET);
	stnlcd_wait_for_reset(lcd);
	chip->sent_first = 0;
}

static u8 uc1682_status_with(struct stnlcd *lcd, u8 mapping)
{
	u8 status;

	stnlcd_command(lcd->bus, CMD_MAPPING | mapping);
	stnlcd_bus_read(lcd->bus, false, &status, 1);

	return status;
}

static bool uc1682_detect(struct stnlcd *lcd)
{
	u8 first = uc1682_status_with(lcd, MAPPING_MX);
	u8 second = uc1682_status_with(lcd, MAPPING_MY);
	struct uc1682 *chip = lcd->priv;

	if ((first & (STATUS_MX | STATUS_MY)) != STATUS_MX ||
	    (second & (STATUS_MX | STATUS_MY)) != STATUS_MY)
		return false;

	if (chip->asked)
		return true;

	chip->asked = true;
	if (chip->trim == UC1682_NO_OTP)
		chip->trimmed = second & STATUS_HAS_OTP;
	uc1682_limit_contrast(lcd, chip->trimmed);

	return true;
}

static bool uc1682_is_intact(struct stnlcd *lcd)
{
	u8 status;

	stnlcd_bus_read(lcd->bus, false, &status, 1);

	return (status & (STATUS_MX | STATUS_MY | STATUS_WRAPS | STATUS_DISPLAY_ON)) ==
	       (STATUS_WRAPS | (stnlcd_in_standby(lcd) ? 0 : STATUS_DISPLAY_ON));
}

static void uc1682_set_display(struct stnlcd *lcd, bool on)
{
	struct uc1682 *chip = lcd->priv;

	stnlcd_command(lcd->bus, CMD_DISPLAY | (chip->shades == 32 ? DISPLAY_32_SHADES : 0) |
				 (on ? DISPLAY_ON : 0));
}

/* The leading end of the rows moves first, so that they are never too few. */
static void uc1682_set_rows(struct stnlcd *lcd)
{
	struct uc1682 *chip = lcd->priv;
	u8 first = chip->partial_first, last = first + (chip->partial_rows ?: chip->mux) - 1;

	if (first < chip->sent_first)
		stnlcd_command(lcd->bus, CMD_PARTIAL_START, first, CMD_PARTIAL_END, last);
	else
		stnlcd_command(lcd->bus, CMD_PARTIAL_END, last, CMD_PARTIAL_START, first);
	chip->sent_first = first;

	stnlcd_command(lcd->bus, CMD_COM_END, chip->mux - 1,
		       uc1682_is_low_power(chip) ? CMD_PARTIAL_LOW_POWER :
		       chip->partial_rows ? CMD_PARTIAL_ON : CMD_PARTIAL_OFF);
}

static u8 uc1682_pump(struct stnlcd *lcd)
{
	struct uc1682 *chip = lcd->priv;

	if (stnlcd_has_supply(lcd, STNLCD_VLCD))
		return CMD_PUMP_EXTERNAL;

	return uc1682_is_low_power(chip) && chip->partial_rows < LOW_POWER_ROWS ?
	       CMD_PUMP_LOW : CMD_PUMP_INTERNAL;
}

/* Few rows never meet the high bias, and the contrast that is meant for them never does. */
static void uc1682_send_tuning(struct stnlcd *lcd, bool on)
{
	struct uc1682 *chip = lcd->priv;
	u32 pm = lcd->contrast.value;

	if (uc1682_is_low_power(chip)) {
		stnlcd_command(lcd->bus, CMD_BIAS(BIAS_5), CMD_POTENTIOMETER, pm, uc1682_pump(lcd));
		uc1682_set_rows(lcd);
	} else {
		uc1682_set_rows(lcd);
		stnlcd_command(lcd->bus, CMD_POTENTIOMETER, pm, uc1682_pump(lcd),
			       CMD_BIAS(chip->bias));
	}
	uc1682_set_display(lcd, on);
}

static void uc1682_tune(struct stnlcd *lcd)
{
	uc1682_send_tuning(lcd, true);
}

static void uc1682_show(struct stnlcd *lcd, unsigned int start, unsigned int screen)
{
	stnlcd_command(lcd->bus, CMD_SCROLL_LOW(start), CMD_SCROLL_HIGH(start));
}

/* Power-Up. The RAM takes 4-5-3 bits only once the last command has turned the dither off. */
static void uc1682_setup(struct stnlcd *lcd, bool running)
{
	struct uc1682 *chip = lcd->priv;

	/* Both arguments are inferred. */
	if (chip->trim != UC1682_NO_OTP)
		stnlcd_command(lcd->bus, CMD_OTP,
			       chip->trim == UC1682_KEEP_TRIM ? OTP_USE_TRIM : 0);

	if (running)
		stnlcd_command(lcd->bus, CMD_NO_CURSOR, CMD_WINDOW(false), CMD_WRAP_COLUMNS,
			       CMD_NO_FIXED_LINES, CMD_NO_COLOR_MASK, CMD_NOT_ALL_ON,
			       CMD_NOT_INVERSE);
	chip->windowed = false;

	stnlcd_command(lcd->bus, CMD_TEMPERATURE(chip->curve), CMD_LOAD(chip->load), CMD_MAPPING,
		       CMD_LINE_RATE(chip->line_rate), CMD_COLOR_ORDER(chip->color_order),
		       CMD_12_BITS);
	uc1682_send_tuning(lcd, running);

	/* Standby keeps the RAM, but resets the scroll line. */
	uc1682_show(lcd, stnlcd_start_line(lcd), 0);
}

/* Command 36: a window is disabled while it changes. All goes in one transfer. */
static void uc1682_seek(struct stnlcd *lcd, const struct stnlcd_write *write)
{
	u8 x = 2 * write->x, y = write->y, rows = write->cells / (write->right - write->left);
	const u8 window[] = {
		CMD_WINDOW_LEFT, x, CMD_WINDOW_RIGHT, 2 * write->right - 1,
		CMD_WINDOW_TOP, y, CMD_WINDOW_BOTTOM, y + rows - 1, CMD_WINDOW(true),
	};
	const u8 address[] = {
		CMD_COLUMN_LOW(x), CMD_COLUMN_HIGH(x), CMD_ROW_LOW(y), CMD_ROW_HIGH(y),
	};
	u8 bytes[1 + sizeof(window) + sizeof(address)] = { CMD_WINDOW(false) };
	struct uc1682 *chip = lcd->priv;
	size_t len = chip->windowed;

	if (write->window) {
		memcpy(bytes + len, window, sizeof(window));
		len += sizeof(window);
	}
	memcpy(bytes + len, address, sizeof(address));
	stnlcd_bus_write(lcd->bus, false, bytes, len + sizeof(address));

	chip->windowed = write->window;
}

static void uc1682_enable(struct stnlcd *lcd)
{
	uc1682_set_display(lcd, true);
}

/* AC Characteristics */
static const struct stnlcd_timing uc1682_timings[] = {
	{
		.min_vdd_uv = 2500000, .spi_hz = 12500000, .select_ns = 20,
		.cycle_ns = 80, .pulse_ns = 40, .idle_ns = 40, .read_ns = 80,
	}, {
		.spi_hz = 6250000, .select_ns = 40,
		.cycle_ns = 160, .pulse_ns = 80, .idle_ns = 80, .read_ns = 160,
	},
};

static const struct stnlcd_chip_ops uc1682_ops = {
	.probe = uc1682_probe,
	.set_partial = uc1682_set_partial,
	.resync = uc1682_resync,
	.reset = uc1682_reset,
	.detect = uc1682_detect,
	.is_intact = uc1682_is_intact,
	.setup = uc1682_setup,
	.tune = uc1682_tune,
	.seek = uc1682_seek,
	.show = uc1682_show,
	.enable = uc1682_enable,
	.standby = uc1682_reset,
	.stop = uc1682_reset,
};

static const struct stnlcd_chip uc1682_chip = {
	.ops = &uc1682_ops,
	.buses = STNLCD_BUS_SPI | STNLCD_BUS_PARALLEL,
	.protocol = {
		.timings = uc1682_timings,
		.spi_mode = SPI_MODE_0,
		.data_unit = PAIR_BYTES,
		.four_bits = true,
		.nine_bits = true,
		.nop = CMD_NOP,
	},
	.power = {
		/* Pin Description: VDD never exceeds VDD2. */
		.order = { STNLCD_VDD2, STNLCD_VDD, STNLCD_VLCD },
		.vlcd_needs_vdd = true,	/* Power-Down Sequence */
		.max_vdd_uv = 4000000,	/* Absolute Maximum Ratings */
		.vdd = { 1800000, 3300000 },	/* DC Characteristics */
		.vdd2 = { 2400000, 3300000 },
		.max_vdd2_gap_uv = 1000000,	/* Pin Description */
		.min_vlcd_uv = MIN_VLCD_UV,
		.max_vlcd_uv = MAX_VLCD_UV,
		.reset_us = RESET_US,
		.drain_ms = DRAIN_MS,
		.off_ms = OFF_MS,
	},
	.ram = {
		.columns = COLUMNS,
		.rows = ROWS,
		.packing = STNLCD_RGB453_ROWS,	/* That all ones is white is inferred. */
		.ring = ROWS,
		.addressing = { .wraps = true, .window_width = COLUMNS / 2 },
	},
	.run = { .bytes = 4, .transfers = 2 },
	.window = { .bytes = 14, .transfers = 2 },
	.inverted = "ultrachip,inverted",
	.contrast = { .value = PM_RESET, .max = PM_MAX },
	.priv_size = sizeof(struct uc1682),
};

static const struct attribute_group *uc1682_groups[] = { &stnlcd_group, &uc1682_group, NULL };

static const struct of_device_id uc1682_of_ids[] = {
	{ .compatible = "ultrachip,uc1682", .data = &uc1682_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, uc1682_of_ids);

static const struct spi_device_id uc1682_spi_ids[] = {
	{ "uc1682" },
	{ }
};
MODULE_DEVICE_TABLE(spi, uc1682_spi_ids);

static struct stnlcd_driver uc1682_driver = {
	.name = "uc1682",
	.of_ids = uc1682_of_ids,
	.spi_ids = uc1682_spi_ids,
	.groups = uc1682_groups,
};
module_stnlcd_driver(uc1682_driver);

MODULE_DESCRIPTION("DRM driver for the UltraChip UC1682 LCD controller");
MODULE_IMPORT_NS("STNLCD");
MODULE_LICENSE("GPL");
