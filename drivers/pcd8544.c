// SPDX-License-Identifier: GPL-2.0-only
/* NXP PCD8544: 84x48 dots in black and white. Section numbers are those of its data sheet. */

#include <linux/module.h>

#include "compat.h"
#include "stnlcd.h"

#define COLUMNS			84
#define BANKS			6

/* Table 1. The function chooses between two sets of commands, which share their codes. */
#define CMD_BASIC		0x20
#define   CMD_BLANK		0x08
#define   CMD_NORMAL		0x0c
#define   CMD_BANK(y)		(0x40 | (y))
#define   CMD_COLUMN(x)		(0x80 | (x))
#define CMD_EXTENDED		0x21
#define   CMD_SLOPE(index)	(0x04 | (index))
#define   CMD_BIAS(index)	(0x10 | (index))
#define   CMD_VOP(value)	(0x80 | (value))
#define CMD_POWER_DOWN		0x24

/* Section 8.9: the limit holds down to -25 C, and the formula at 27 C (section 11). */
#define MAX_VLCD_UV		8500000
#define COLDEST_KELVINS		(27 + 25)

static const u32 pcd8544_biases[] = { 11, 10, 9, 8, 7, 6, 5, 4 };	/* Table 4 */
static const u32 pcd8544_slopes_uv[] = { 1000, 9000, 17000, 24000 };	/* Section 11 */

struct pcd8544 {
	u8 bias;
	u8 slope;
};

static void pcd8544_probe(struct stnlcd *lcd)
{
	struct stnlcd_node *node = &lcd->node;
	struct pcd8544 *chip = lcd->priv;

	chip->bias = stnlcd_read_choice(node, "nxp,bias", pcd8544_biases, 8);
	chip->slope = stnlcd_read_choice(node, "nxp,temperature-coefficient-microvolt",
					 pcd8544_slopes_uv, 1000);
	stnlcd_read_contrast(node, "nxp,contrast", &lcd->contrast,
			     MAX_VLCD_UV - COLDEST_KELVINS * pcd8544_slopes_uv[chip->slope]);
}

static void pcd8544_tune(struct stnlcd *lcd)
{
	struct pcd8544 *chip = lcd->priv;

	stnlcd_command(lcd->bus, CMD_EXTENDED, CMD_SLOPE(chip->slope), CMD_BIAS(chip->bias),
		       CMD_VOP(lcd->contrast.value), CMD_BASIC);
}

static void pcd8544_setup(struct stnlcd *lcd, bool running)
{
	pcd8544_tune(lcd);
	if (!running)
		stnlcd_command(lcd->bus, CMD_BASIC, CMD_BLANK);
}

/* Were the chip left in the other set by a lost byte, the column would be a voltage. */
static void pcd8544_seek(struct stnlcd *lcd, const struct stnlcd_write *write)
{
	stnlcd_command(lcd->bus, CMD_BASIC, CMD_BANK(write->y), CMD_COLUMN(write->x));
}

static void pcd8544_enable(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, CMD_BASIC, CMD_NORMAL);
}

static void pcd8544_standby(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, CMD_BASIC, CMD_BLANK, CMD_POWER_DOWN);
}

/* Section 8.3.1: the chip draws its least current only with its RAM cleared. */
static void pcd8544_stop(struct stnlcd *lcd)
{
	static const u8 zeros[COLUMNS];

	stnlcd_command(lcd->bus, CMD_BASIC, CMD_BLANK);
	for (unsigned int y = 0; y < BANKS; y++) {
		pcd8544_seek(lcd, &(struct stnlcd_write) { .y = y });
		stnlcd_data(lcd->bus, zeros, sizeof(zeros));
	}
	stnlcd_command(lcd->bus, CMD_POWER_DOWN);
}

/* Section 12 */
static const struct stnlcd_timing pcd8544_timing = { .spi_hz = 4000000, .select_ns = 100 };

static const struct stnlcd_chip_ops pcd8544_ops = {
	.probe = pcd8544_probe,
	.setup = pcd8544_setup,
	.tune = pcd8544_tune,
	.seek = pcd8544_seek,
	.enable = pcd8544_enable,
	.standby = pcd8544_standby,
	.stop = pcd8544_stop,
};

static const struct stnlcd_chip pcd8544_chip = {
	.ops = &pcd8544_ops,
	.buses = STNLCD_BUS_SPI,
	.protocol = { .timings = &pcd8544_timing, .spi_mode = SPI_MODE_0 },
	.power = {
		.order = { STNLCD_VDD, STNLCD_VDD2, STNLCD_VLCD },
		.needs_reset_line = true,	/* Section 8.1: it may be damaged without */
		.needs_full_start = true,
		.max_vdd_uv = 5000000,		/* Section 9, note 3 */
		.vdd = { 2700000, 3300000 },	/* Section 11 */
	},
	/* No run goes on into the next bank, since the banks of some clones are longer. */
	.ram = {
		.columns = COLUMNS,
		.rows = BANKS * BITS_PER_BYTE,
		.packing = STNLCD_MONO_PAGES,
		.ones_are_dark = true,
	},
	.run = { .bytes = 3, .transfers = 2 },
	.inverted = "nxp,inverted",
	/* Section 8.9. The default is the usual one for a Nokia 5110's glass. */
	.contrast = { .value = 64, .max = 127, .base_uv = 3060000, .step_uv = 60000 },
	.frame_hz = 67,				/* Section 12 */
	.priv_size = sizeof(struct pcd8544),
};

static const struct of_device_id pcd8544_of_ids[] = {
	{ .compatible = "nxp,pcd8544", .data = &pcd8544_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, pcd8544_of_ids);

static const struct spi_device_id pcd8544_spi_ids[] = {
	{ "pcd8544" },
	{ }
};
MODULE_DEVICE_TABLE(spi, pcd8544_spi_ids);

static struct stnlcd_driver pcd8544_driver = {
	.name = "pcd8544",
	.of_ids = pcd8544_of_ids,
	.spi_ids = pcd8544_spi_ids,
};
module_stnlcd_driver(pcd8544_driver);

MODULE_DESCRIPTION("DRM driver for the NXP PCD8544 LCD controller");
MODULE_IMPORT_NS("STNLCD");
MODULE_LICENSE("GPL");
