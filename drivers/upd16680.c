// SPDX-License-Identifier: GPL-2.0-only
/*
 * NEC uPD16680: 100x51 dots in black and white, and 100 pictographs. Section
 * numbers are those of NEC's data sheet.
 */

#include <linux/module.h>
#include <linux/string.h>

#include "compat.h"
#include "nec.h"

#define COLUMNS			100
#define ROW_BYTES		13	/* Section 8.1 */
#define PICTOGRAPHS		100

/* Section 13 */
#define OSCILLATOR_HZ		32000
#define MIN_CLOCK_HZ		20000
#define MAX_CLOCK_HZ		50000
#define LINE_CLOCKS		8

/*
 * Section 8.1: 1/40 duty drives two blocks of rows, and the Y address skips from one
 * to the other.
 */
#define DUTY_53_ROWS		51
#define DUTY_40_BLOCK_ROWS	19
#define DUTY_40_SECOND_BLOCK	0x1a

/* Sections 9.2, 10 and 12. Each takes an STB pulse of its own. */
#define CMD_RESET		0x27
#define CMD_LCD_OFF		0x08
#define CMD_LCD_ON		0x0f
#define CMD_STANDBY(on)		(0x10 | (on))
#define CMD_DUTY(is_40)		(0x18 | (is_40))	/* 19h is inferred */
#define CMD_DAC			0x28
#define CMD_BLINK_STOP		0x40
#define CMD_BLINK_START		0x42	/* Section 12.4: fBR/2 */
#define CMD_WRITE		0xb0
#define CMD_READ		0xb4
#define CMD_TEST_OFF		0xb8
#define CMD_DOT_ADDRESS		0xc0
#define CMD_PICTOGRAPH_ADDRESS	0xd0
#define CMD_BLINK_ADDRESS	0xe0

#define WATCHED_BYTES		8	/* of the pictographs */

#define DAC_MAX			63	/* Section 5.2.2 */
#define DAC_RESET		0x20	/* Section 10 */
#define DAC_SHIFT		2	/* inferred from section 10 */

/* Section 13, recommended operating range */
#define MIN_VLCD_UV		5000000
#define MAX_VLCD_UV		12000000
#define MIN_BOOST		3

static const u32 upd16680_duties[] = { 53, 40 };

/**
 * struct upd16680 - the chip's state
 * @duty_40: it runs at 1/40 duty
 * @asleep: it is in standby
 * @blinking: its blink clock runs
 * @late: the bits by which a read is late
 * @pictographs: what it was last sent for them
 * @sent: that went without an error
 */
struct upd16680 {
	bool duty_40;
	bool asleep;
	bool blinking;
	unsigned int late;
	u8 pictographs[ROW_BYTES];
	bool sent;
};

static void upd16680_size_ram(struct stnlcd *lcd)
{
	struct upd16680 *chip = lcd->priv;

	chip->duty_40 = stnlcd_read_choice(&lcd->node, "nec,duty", upd16680_duties, 53);
	if (chip->duty_40)
		lcd->ram.rows = 2 * DUTY_40_BLOCK_ROWS;
}

static void upd16680_probe(struct stnlcd *lcd)
{
	u32 hz = stnlcd_read_clock(lcd, MIN_CLOCK_HZ, MAX_CLOCK_HZ) ?: OSCILLATOR_HZ;
	struct stnlcd_node *node = &lcd->node;
	struct upd16680 *chip = lcd->priv;

	/*
	 * Section 3.2: fBR is inferred to be the 2 Hz on OSCBRI. Without it the LED
	 * class blinks.
	 */
	if (!stnlcd_read_flag(node, "nec,blink-clock"))
		lcd->icons.first_blinking = PICTOGRAPHS;
	lcd->frame_hz = DIV_ROUND_CLOSEST(hz, LINE_CLOCKS * upd16680_duties[chip->duty_40]);
	nec_read_waits(lcd);
	stnlcd_read_contrast(node, "nec,contrast", &lcd->contrast, MAX_VLCD_UV);
}

static void upd16680_reset(struct stnlcd *lcd)
{
	struct upd16680 *chip = lcd->priv;

	stnlcd_command(lcd->bus, CMD_RESET);
	stnlcd_wait_for_reset(lcd);
	chip->asleep = false;
	chip->blinking = false;
}

/* Section 12.3. Read from the start of the memory that @address selects, and compare. */
static bool upd16680_holds(struct stnlcd *lcd, u8 address, const u8 *expected, size_t len)
{
	struct upd16680 *chip = lcd->priv;
	u8 back[WATCHED_BYTES + 1];

	stnlcd_command(lcd->bus, address, 0, 0);
	stnlcd_bus_read(lcd->bus, true, back, len + 1);

	for (size_t i = 0; i < len; i++)
		if ((u8)(get_unaligned_be16(back + i) >> (BITS_PER_BYTE - chip->late)) !=
		    expected[i])
			return false;

	return true;
}

/*
 * Data comes out as E falls (section 3.2), but the text does not say whether the fall
 * that ends the command counts. If not, all is late by a byte or a nibble.
 */
static bool upd16680_detect(struct stnlcd *lcd)
{
	static const u8 pattern[] = { 0x5a, 0xc3 };
	struct upd16680 *chip = lcd->priv;

	stnlcd_command(lcd->bus, CMD_DOT_ADDRESS, 0, 0);
	stnlcd_data(lcd->bus, pattern, sizeof(pattern));

	for (chip->late = 0; chip->late <= BITS_PER_BYTE; chip->late += BITS_PER_BYTE / 2)
		if (upd16680_holds(lcd, CMD_DOT_ADDRESS, pattern, sizeof(pattern)))
			return true;

	return false;
}

/* The chip has no status, but a loss of power shows in its RAM. */
static bool upd16680_is_intact(struct stnlcd *lcd)
{
	struct upd16680 *chip = lcd->priv;

	return !chip->sent ||
	       upd16680_holds(lcd, CMD_PICTOGRAPH_ADDRESS, chip->pictographs, WATCHED_BYTES);
}

/* The format of the value is inferred, so a board that asks for no contrast is sent none. */
static void upd16680_tune(struct stnlcd *lcd)
{
	if (lcd->contrast.given)
		stnlcd_command(lcd->bus, CMD_DAC, lcd->contrast.value << DAC_SHIFT);
}

/* Section 12.1. A refresh also puts back what only a reset would. */
static void upd16680_setup(struct stnlcd *lcd, bool running)
{
	struct upd16680 *chip = lcd->priv;

	if (running) {
		stnlcd_command(lcd->bus, CMD_TEST_OFF);
		stnlcd_command(lcd->bus, chip->blinking ? CMD_BLINK_START : CMD_BLINK_STOP);
	}
	if (running || chip->asleep)
		stnlcd_command(lcd->bus, CMD_STANDBY(false));
	chip->asleep = false;

	stnlcd_command(lcd->bus, CMD_DUTY(chip->duty_40));
	upd16680_tune(lcd);
}

static void upd16680_seek(struct stnlcd *lcd, const struct stnlcd_write *write)
{
	struct upd16680 *chip = lcd->priv;
	unsigned int y = write->y;

	if (chip->duty_40 && y >= DUTY_40_BLOCK_ROWS)
		y += DUTY_40_SECOND_BLOCK - DUTY_40_BLOCK_ROWS;

	stnlcd_command(lcd->bus, CMD_DOT_ADDRESS, write->x, y);
}

/* Set a bit for each icon whose mode is @least or more (Table 8-1). Return whether any is. */
static bool upd16680_pack_icons(struct stnlcd *lcd, enum stnlcd_icon_mode least, u8 *row)
{
	memset(row, 0, ROW_BYTES);
	for (unsigned int i = 0; i < PICTOGRAPHS; i++)
		if (lcd->icons.mode[i] >= least)
			row[i / 8] |= 0x80 >> (i % 8);

	return memchr_inv(row, 0, ROW_BYTES);
}

static void upd16680_icons(struct stnlcd *lcd, unsigned int first, unsigned int last)
{
	struct upd16680 *chip = lcd->priv;
	u8 row[ROW_BYTES];
	bool blinking;

	upd16680_pack_icons(lcd, STNLCD_ICON_ON, chip->pictographs);
	stnlcd_command(lcd->bus, CMD_PICTOGRAPH_ADDRESS, first / 8, 0);
	stnlcd_data(lcd->bus, chip->pictographs + first / 8, last / 8 - first / 8 + 1);
	chip->sent = !stnlcd_bus_error(lcd->bus);

	/* Section 12.4. The blink data matters only while its clock runs. */
	blinking = upd16680_pack_icons(lcd, STNLCD_ICON_BLINK, row);
	if (blinking) {
		stnlcd_command(lcd->bus, CMD_BLINK_ADDRESS, 0, 0);
		stnlcd_data(lcd->bus, row, ROW_BYTES);
	}
	if (blinking != chip->blinking)
		stnlcd_command(lcd->bus, blinking ? CMD_BLINK_START : CMD_BLINK_STOP);
	chip->blinking = blinking;
}

static void upd16680_enable(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, CMD_LCD_ON);
}

/* Section 9.2.3. The data sheet has no power-off sequence, so this serves as one too. */
static void upd16680_standby(struct stnlcd *lcd)
{
	struct upd16680 *chip = lcd->priv;

	stnlcd_command(lcd->bus, CMD_LCD_OFF);
	stnlcd_command(lcd->bus, CMD_STANDBY(true));
	chip->asleep = true;
}

/* Section 13. The read time, half a cycle, and the SPI mode are inferred. */
static const struct stnlcd_timing upd16680_timings[] = {
	{
		.spi_hz = 1100000, .select_ns = 400,
		.cycle_ns = 900, .pulse_ns = 295, .idle_ns = 295, .read_ns = 450,
	},
};

static const struct stnlcd_chip_ops upd16680_ops = {
	.size_ram = upd16680_size_ram,
	.probe = upd16680_probe,
	.reset = upd16680_reset,
	.detect = upd16680_detect,
	.is_intact = upd16680_is_intact,
	.setup = upd16680_setup,
	.tune = upd16680_tune,
	.seek = upd16680_seek,
	.icons = upd16680_icons,
	.enable = upd16680_enable,
	.standby = upd16680_standby,
	.stop = upd16680_standby,
};

static const struct stnlcd_chip upd16680_chip = {
	.ops = &upd16680_ops,
	.buses = STNLCD_BUS_SPI | STNLCD_BUS_PARALLEL,
	.protocol = {
		.timings = upd16680_timings,
		.spi_mode = SPI_MODE_3,
		.four_bits = true,
		.framed = true,
		.write_data = CMD_WRITE,
		.read_data = CMD_READ,
	},
	.power = {
		/* Section 13: VDD stays under VLCD while they rise and fall. */
		.order = { STNLCD_VLCD, STNLCD_VDD, STNLCD_VDD2 },
		.max_vdd_uv = 5000000,	/* Section 13 */
		.max_boosted_uv = MAX_VLCD_UV / MIN_BOOST,
		.vdd = { 2400000, 4000000 },
		.min_vlcd_uv = MIN_VLCD_UV,
		.max_vlcd_uv = MAX_VLCD_UV,
		.reset_us = 50,
	},
	.ram = {
		.columns = COLUMNS,
		.rows = DUTY_53_ROWS,
		.packing = STNLCD_MONO_ROWS,
		.ones_are_dark = true,
		.addressing.wraps = true,
	},
	.run = { .bytes = 4, .transfers = 2 },
	.inverted = "nec,inverted",
	.icons = { .count = PICTOGRAPHS },
	/* Section 5.2.1: the board's resistors set the voltage, so it cannot be computed. */
	.contrast = { .value = DAC_RESET, .max = DAC_MAX },
	.priv_size = sizeof(struct upd16680),
};

static const struct of_device_id upd16680_of_ids[] = {
	{ .compatible = "nec,upd16680", .data = &upd16680_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, upd16680_of_ids);

static const struct spi_device_id upd16680_spi_ids[] = {
	{ "upd16680" },
	{ }
};
MODULE_DEVICE_TABLE(spi, upd16680_spi_ids);

static struct stnlcd_driver upd16680_driver = {
	.name = "upd16680",
	.of_ids = upd16680_of_ids,
	.spi_ids = upd16680_spi_ids,
};
module_stnlcd_driver(upd16680_driver);

MODULE_DESCRIPTION("DRM driver for the NEC uPD16680 LCD controller");
MODULE_IMPORT_NS("STNLCD");
MODULE_LICENSE("GPL");
