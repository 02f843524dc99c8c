// SPDX-License-Identifier: GPL-2.0-only
/*
 * UltraChip UC1609: 192x64 dots in black and white, and a row of icons. Page numbers
 * are those of the data sheet UC1609c A1.0.
 */

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/units.h>

#include "compat.h"
#include "stnlcd.h"

#define COLUMNS			192
#define RING_ROWS		64
#define MIN_ROWS		10	/* p. 16 */
#define ICON_PAGE		8	/* p. 13 */

/* p. 11 */
#define CMD_COLUMN_LOW(x)	((x) & 0x0f)
#define CMD_COLUMN_HIGH(x)	(0x10 | (x) >> 4)
#define CMD_SLOPE(index)	(0x24 | (index))
#define CMD_OWN_PUMP(index)	(0x2c | (index))
#define CMD_SCROLL(line)	(0x40 | (line))
#define CMD_POTENTIOMETER	0x81
#define CMD_PARTIAL_OFF		0x84
#define CMD_WRAP_COLUMNS	0x89
#define CMD_FRAME_RATE(index)	(0xa0 | (index))
#define CMD_NOT_ALL_ON		0xa4
#define CMD_NOT_INVERSE		0xa6
#define CMD_DISPLAY(on)		(0xae | (on))
#define CMD_PAGE(page)		(0xb0 | (page))
#define CMD_MAPPING		0xc0
#define   MAPPING_MX		BIT(1)
#define CMD_RESET		0xe2
#define CMD_NOP			0xe3
#define CMD_BIAS(index)		(0xe8 | (index))
#define CMD_COM_END		0xf1

/* p. 12 */
#define STATUS_MX		BIT(6)
#define STATUS_MY		BIT(5)
#define STATUS_WRAPS		BIT(4)
#define STATUS_DISPLAY_ON	BIT(3)

#define MODE_CHANGE_US		10	/* p. 37 */
#define TRIM_STEPS		31	/* p. 44: a module's maker may have moved PM this far */

/* pp. 49-50: the first holds down to -30 C, and the voltages are given at 25 C. */
#define MAX_VLCD_UV		11500000
#define MAX_STEP_UV		1320000
#define COLDEST_KELVINS		(25 + 30)

/* Each list is in the order of its field's values (pp. 13-15 and 20-21). */
static const u32 uc1609_biases[] = { 6, 7, 8, 9 };
static const u32 uc1609_base_uv[] = { 4821000, 5619000, 6420000, 7217000 };
static const u32 uc1609_step_uv[] = { 12266, 14298, 16343, 18378 };
static const u32 uc1609_slopes_ppm[] = { 0, 500, 1000, 1500 };
static const u32 uc1609_pumps_ua[] = { 600, 1000, 1400, 2300 };
static const u32 uc1609_frame_rates[] = { 76, 95, 132, 168 };

/* Each is the field of its command. */
struct uc1609 {
	u8 bias;
	u8 slope;
	u8 pump;
	u8 frame_rate;
};

static void uc1609_read_contrast(struct stnlcd *lcd)
{
	struct stnlcd_contrast *contrast = &lcd->contrast;
	struct uc1609 *chip = lcd->priv;
	u32 limit_uv = div_u64((u64)MAX_VLCD_UV * MEGA,
			       MEGA + COLDEST_KELVINS * uc1609_slopes_ppm[chip->slope]);

	contrast->base_uv = uc1609_base_uv[chip->bias];
	contrast->step_uv = uc1609_step_uv[chip->bias];
	stnlcd_read_contrast(&lcd->node, "ultrachip,contrast", contrast,
			     min(limit_uv, MAX_STEP_UV * uc1609_biases[chip->bias]));
	stnlcd_set_contrast(lcd->dev, contrast, contrast->value);
}

static void uc1609_probe(struct stnlcd *lcd)
{
	struct stnlcd_node *node = &lcd->node;
	struct uc1609 *chip = lcd->priv;

	chip->bias = stnlcd_read_choice(node, "ultrachip,bias", uc1609_biases, 9);
	chip->slope = stnlcd_read_choice(node, "ultrachip,temperature-coefficient",
					 uc1609_slopes_ppm, 0);
	chip->pump = stnlcd_read_choice(node, "ultrachip,pump-microamp", uc1609_pumps_ua, 1400);
	chip->frame_rate = stnlcd_read_choice(node, "ultrachip,frame-rate-hz", uc1609_frame_rates,
					      95);
	lcd->frame_hz = uc1609_frame_rates[chip->frame_rate];
	uc1609_read_contrast(lcd);

	/* The last row is either dots or icons. No run goes on into its page (p. 34). */
	if (lcd->glass.coms > RING_ROWS) {
		lcd->icons.first = COLUMNS;
		lcd->ram.addressing.wraps = false;
	} else {
		lcd->ram.rows = RING_ROWS;
	}
}

/* As an argument, this is a low voltage or enough rows, and starts no job of the trim memory. */
static void uc1609_resync(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, CMD_COLUMN_HIGH(0x30));
}

static void uc1609_set_display(struct stnlcd *lcd, bool on)
{
	stnlcd_command(lcd->bus, CMD_DISPLAY(on));
	fsleep(MODE_CHANGE_US);
}

static void uc1609_enable(struct stnlcd *lcd)
{
	uc1609_set_display(lcd, true);
}

static void uc1609_standby(struct stnlcd *lcd)
{
	uc1609_set_display(lcd, false);
}

/* Pages 15 and 36 disagree on whether the command turns the display off. */
static void uc1609_reset(struct stnlcd *lcd)
{
	uc1609_standby(lcd);
	stnlcd_command(lcd->bus, CMD_RESET);
	stnlcd_wait_for_reset(lcd);
}

/* The status has two bytes, which come in turn. */
static u8 uc1609_status(struct stnlcd *lcd)
{
	u8 status[2];

	stnlcd_bus_read(lcd->bus, false, status, sizeof(status));

	return status[0] & (STATUS_MX | STATUS_MY | STATUS_WRAPS | STATUS_DISPLAY_ON);
}

static bool uc1609_detect(struct stnlcd *lcd)
{
	u8 mirrored;

	stnlcd_command(lcd->bus, CMD_MAPPING | MAPPING_MX);
	mirrored = uc1609_status(lcd);
	stnlcd_command(lcd->bus, CMD_MAPPING);

	return mirrored == (STATUS_WRAPS | STATUS_MX) && uc1609_status(lcd) == STATUS_WRAPS;
}

static bool uc1609_is_intact(struct stnlcd *lcd)
{
	return uc1609_status(lcd) ==
	       (STATUS_WRAPS | (stnlcd_in_standby(lcd) ? 0 : STATUS_DISPLAY_ON));
}

/* If the first byte were lost, the value could be a command that takes the next as its own. */
static void uc1609_tune(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, CMD_POTENTIOMETER, lcd->contrast.value, CMD_NOP);
}

/* p. 38 */
static void uc1609_setup(struct stnlcd *lcd, bool running)
{
	struct uc1609 *chip = lcd->priv;

	stnlcd_command(lcd->bus, CMD_SLOPE(chip->slope), CMD_MAPPING, CMD_WRAP_COLUMNS,
		       CMD_FRAME_RATE(chip->frame_rate), CMD_NOT_ALL_ON, CMD_NOT_INVERSE,
		       CMD_PARTIAL_OFF, CMD_COM_END,
		       clamp_t(u32, lcd->glass.coms, MIN_ROWS, RING_ROWS) - 1,
		       CMD_OWN_PUMP(chip->pump), CMD_BIAS(chip->bias));
	uc1609_tune(lcd);
}

static void uc1609_seek(struct stnlcd *lcd, const struct stnlcd_write *write)
{
	stnlcd_command(lcd->bus, CMD_PAGE(write->y), CMD_COLUMN_LOW(write->x),
		       CMD_COLUMN_HIGH(write->x));
}

static void uc1609_show(struct stnlcd *lcd, unsigned int start, unsigned int screen)
{
	stnlcd_command(lcd->bus, CMD_SCROLL(start));
}

/* The icons never blink, so their modes are the bytes of their page. */
static void uc1609_icons(struct stnlcd *lcd, unsigned int first, unsigned int last)
{
	static_assert(STNLCD_ICON_OFF == 0 && STNLCD_ICON_ON == BIT(0));

	uc1609_seek(lcd, &(struct stnlcd_write) { .x = first, .y = ICON_PAGE });
	stnlcd_data(lcd->bus, lcd->icons.mode + first, last - first + 1);
}

/* pp. 51-55 */
static const struct stnlcd_timing uc1609_timings[] = {
	{
		.min_vdd_uv = 2500000, .spi_hz = 12500000, .i2c_hz = 3278000, .select_ns = 10,
		.cycle_ns = 110, .pulse_ns = 40, .idle_ns = 70, .read_ns = 70,
	}, {
		.spi_hz = 9090000, .i2c_hz = 2777000, .select_ns = 10,
		.cycle_ns = 190, .pulse_ns = 80, .idle_ns = 120, .read_ns = 120,
	},
};

static const struct stnlcd_chip_ops uc1609_ops = {
	.probe = uc1609_probe,
	.resync = uc1609_resync,
	.reset = uc1609_reset,
	.detect = uc1609_detect,
	.is_intact = uc1609_is_intact,
	.setup = uc1609_setup,
	.tune = uc1609_tune,
	.seek = uc1609_seek,
	.show = uc1609_show,
	.icons = uc1609_icons,
	.enable = uc1609_enable,
	.standby = uc1609_standby,
	.stop = uc1609_reset,
};

static const struct stnlcd_chip uc1609_chip = {
	.ops = &uc1609_ops,
	.buses = STNLCD_BUS_SPI | STNLCD_BUS_PARALLEL | STNLCD_BUS_I2C,
	.protocol = {
		.timings = uc1609_timings,
		.spi_mode = SPI_MODE_0,
		.nine_bits = true,
		.nop = CMD_NOP,
		.i2c_pair = true,
	},
	.power = {
		.order = { STNLCD_VDD2, STNLCD_VDD, STNLCD_VLCD },	/* p. 6 */
		.max_vdd_uv = 4000000,		/* pp. 49-50 */
		.vdd = { 1700000, 3600000 },
		.vdd2 = { 2600000, 3600000 },
		.max_vdd2_gap_uv = 1200000,
		.reset_us = 6000,		/* p. 56 */
		.drain_ms = 3,			/* pp. 39-41 */
		.off_ms = 11,
	},
	.ram = {
		.columns = COLUMNS,
		.rows = RING_ROWS + 1,
		.packing = STNLCD_MONO_PAGES,
		.ones_are_dark = true,
		.ring = RING_ROWS,
		.addressing.wraps = true,
	},
	.run = { .bytes = 3, .transfers = 2 },
	.inverted = "ultrachip,inverted",
	.icons = { .count = COLUMNS, .first_blinking = COLUMNS },
	.contrast = { .value = 73, .max = 255, .safe_min = TRIM_STEPS, .margin = TRIM_STEPS },
	.settle_ms = 150,	/* p. 43: it may read its trim for so long, and will not light */
	.priv_size = sizeof(struct uc1609),
};

static const struct of_device_id uc1609_of_ids[] = {
	{ .compatible = "ultrachip,uc1609", .data = &uc1609_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, uc1609_of_ids);

static const struct spi_device_id uc1609_spi_ids[] = {
	{ "uc1609" },
	{ }
};
MODULE_DEVICE_TABLE(spi, uc1609_spi_ids);

static const struct i2c_device_id uc1609_i2c_ids[] = {
	{ "uc1609" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, uc1609_i2c_ids);

static struct stnlcd_driver uc1609_driver = {
	.name = "uc1609",
	.of_ids = uc1609_of_ids,
	.spi_ids = uc1609_spi_ids,
	.i2c_ids = uc1609_i2c_ids,
};
module_stnlcd_driver(uc1609_driver);

MODULE_DESCRIPTION("DRM driver for the UltraChip UC1609 LCD controller");
MODULE_IMPORT_NS("STNLCD");
MODULE_LICENSE("GPL");
