// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the Philips PCD8544, from its data sheet of 12 April 1999, with its own
 * oscillator and LCD supply.
 *
 * Board properties:
 *   stnlcd,clone          it has more RAM than the glass shows, as its clones do
 *   stnlcd,celsius        its temperature
 *   stnlcd,prompt-reset   /RES must be low soon after VDD, as only a host that
 *                         switches VDD can ensure
 */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include "models/model.h"

#define COLUMNS		84
#define BANKS		6

/* Inferred from software for the clones, for which we have no data sheet */
#define CLONE_COLUMNS	102
#define CLONE_BANKS	8
#define CELLS		(CLONE_COLUMNS * CLONE_BANKS)

/* Function set and display control (Table 1) */
#define FUNCTION_PD	BIT(2)
#define FUNCTION_V	BIT(1)
#define FUNCTION_H	BIT(0)
#define DISPLAY_D	BIT(2)
#define DISPLAY_E	BIT(0)

/* Sections 11 and 12 */
#define MIN_VDD_MV	2700
#define MAX_VDD_MV	3300
#define MAX_VLCD_MV	8500
#define RESET_WITHIN_MS	30

#define ROOM_CELSIUS	25

struct pcd8544_registers {
	u8 function;
	u8 display;
	u8 x;
	u8 y;
	u8 tc;
	u8 bs;
	u8 vop;
};

struct pcd8544 {
	unsigned int columns;
	unsigned int banks;
	s32 celsius;
	bool prompt_reset;

	struct pcd8544_registers r;
	bool needs_reset;
};

static int pcd8544_init(struct sim_chip *chip, struct device *dev)
{
	bool clone = device_property_read_bool(dev, "stnlcd,clone");
	struct pcd8544 *lcd = chip->priv;

	chip->timing.sclk_cycle = 250;
	chip->timing.reset_pulse = 100;

	lcd->columns = clone ? CLONE_COLUMNS : COLUMNS;
	lcd->banks = clone ? CLONE_BANKS : BANKS;
	lcd->celsius = ROOM_CELSIUS;
	device_property_read_u32(dev, "stnlcd,celsius", (u32 *)&lcd->celsius);
	lcd->prompt_reset = device_property_read_bool(dev, "stnlcd,prompt-reset");

	return 0;
}

/* 8.9, with the slopes of section 11 in mV/K */
static unsigned int pcd8544_vlcd(const struct sim_chip *chip)
{
	static const u8 slopes[] = { 1, 9, 17, 24 };
	const struct pcd8544 *lcd = chip->priv;

	if (!sim_powered(chip) || lcd->r.function & FUNCTION_PD || !lcd->r.vop)
		return 0;

	return 3060 + 60 * lcd->r.vop + slopes[lcd->r.tc] * (ROOM_CELSIUS - lcd->celsius);
}

static void pcd8544_scramble(struct sim_chip *chip)
{
	struct pcd8544 *lcd = chip->priv;
	struct pcd8544_registers *r = &lcd->r;
	unsigned int cell;

	r->function = sim_random(chip, 8);
	r->display = sim_random(chip, 8) & (DISPLAY_D | DISPLAY_E);
	r->x = sim_random(chip, lcd->columns);
	r->y = sim_random(chip, lcd->banks);
	r->tc = sim_random(chip, 4);
	r->bs = sim_random(chip, 8);
	/* Up to here, Vop is legal with any slope at any temperature. */
	r->vop = sim_random(chip, 70);

	/* The cells that only a clone has must not count as unwritten. */
	for (cell = lcd->columns * lcd->banks; cell < CELLS; cell++)
		sim_ram_write(chip, cell, 0, 0);
}

/* 8.1. Inferred: whatever the registers hold, it drives nothing until it is told to. */
static void pcd8544_power_on(struct sim_chip *chip)
{
	struct pcd8544 *lcd = chip->priv;
	unsigned int vdd = chip->mv[SIM_VDD];

	if (vdd < MIN_VDD_MV || vdd > MAX_VDD_MV)
		sim_breach(chip, "voltage", "VDD of %u mV, outside %u to %u mV (11)",
			   vdd, MIN_VDD_MV, MAX_VDD_MV);

	pcd8544_scramble(chip);
	lcd->r.function |= FUNCTION_PD;
	lcd->needs_reset = true;
}

/* Inferred from 6.1.11: the oscillator must not stop while the glass is driven. */
static void pcd8544_power_off(struct sim_chip *chip)
{
	if (pcd8544_vlcd(chip))
		sim_breach(chip, "power-off", "VDD cut without power-down (6.1.11)");
}

/* Section 8.2 */
static void pcd8544_reset(struct sim_chip *chip)
{
	s64 waited = ktime_ms_delta(ktime_get(), chip->on_at[SIM_VDD]);
	struct pcd8544 *lcd = chip->priv;

	if (lcd->needs_reset && lcd->prompt_reset && waited > RESET_WITHIN_MS)
		sim_breach(chip, "reset", "/RES low %lld ms after VDD, over %u ms (12)",
			   waited, RESET_WITHIN_MS);

	lcd->r = (struct pcd8544_registers){ .function = FUNCTION_PD };
	lcd->needs_reset = false;
}

static void pcd8544_boot(struct sim_chip *chip)
{
	struct pcd8544 *lcd = chip->priv;

	lcd->r = (struct pcd8544_registers){
		.function = FUNCTION_V | FUNCTION_H,
		.display = DISPLAY_D | DISPLAY_E,
		.x = 77,
		.y = 5,
		.tc = 2,
		.bs = 5,
		.vop = 53,
	};
}

static void pcd8544_basic_command(struct sim_chip *chip, u8 byte)
{
	struct pcd8544 *lcd = chip->priv;

	if ((byte & ~(DISPLAY_D | DISPLAY_E)) == 0x08)
		lcd->r.display = byte & (DISPLAY_D | DISPLAY_E);
	else if (byte >= 0x40 && byte < 0x40 + lcd->banks)
		lcd->r.y = byte & 7;
	else if (byte >= 0x80 && byte < 0x80 + lcd->columns)
		lcd->r.x = byte & 0x7f;
	else if (byte >= 0x80 || (byte & 0xf8) == 0x40)
		sim_breach(chip, "command", "%02Xh sets an address past the last (7.7)", byte);
	else
		sim_breach(chip, "command", "%02Xh is reserved with H = 0 (Table 1)", byte);
}

static void pcd8544_extended_command(struct sim_chip *chip, u8 byte)
{
	struct pcd8544 *lcd = chip->priv;

	if ((byte & 0xfc) == 0x04)
		lcd->r.tc = byte & 3;
	else if ((byte & 0xf8) == 0x10)
		lcd->r.bs = byte & 7;
	else if (byte & 0x80)
		lcd->r.vop = byte & 0x7f;
	else
		sim_breach(chip, "command", "%02Xh is reserved with H = 1 (Table 1)", byte);
}

static void pcd8544_command(struct sim_chip *chip, u8 byte)
{
	unsigned int before = pcd8544_vlcd(chip), mv;
	struct pcd8544 *lcd = chip->priv;

	if (!byte)
		return;

	if ((byte & 0xf8) == 0x20)
		lcd->r.function = byte & 7;
	else if (lcd->r.function & FUNCTION_H)
		pcd8544_extended_command(chip, byte);
	else
		pcd8544_basic_command(chip, byte);

	mv = pcd8544_vlcd(chip);
	if (mv != before && mv > MAX_VLCD_MV)
		sim_breach(chip, "voltage", "VLCD set to %u mV, over %u mV (8.9)", mv, MAX_VLCD_MV);
}

/* Count on, and tell whether that wrapped. */
static bool pcd8544_step(u8 *counter, unsigned int count)
{
	*counter = (*counter + 1) % count;

	return !*counter;
}

/* Section 7.7 */
static void pcd8544_data(struct sim_chip *chip, u8 byte)
{
	struct pcd8544 *lcd = chip->priv;
	struct pcd8544_registers *r = &lcd->r;

	sim_ram_write(chip, r->y * lcd->columns + r->x, byte,
		      r->x < COLUMNS && r->y < BANKS ? 0xff : 0);

	if (r->function & FUNCTION_V) {
		if (pcd8544_step(&r->y, lcd->banks))
			pcd8544_step(&r->x, lcd->columns);
	} else if (pcd8544_step(&r->x, lcd->columns)) {
		pcd8544_step(&r->y, lcd->banks);
	}
}

static void pcd8544_write(struct sim_chip *chip, bool dc, u8 byte)
{
	struct pcd8544 *lcd = chip->priv;

	if (lcd->needs_reset)
		sim_breach(chip, "order", "no pulse on /RESET since power-on (8.1)");
	lcd->needs_reset = false;

	if (dc)
		pcd8544_data(chip, byte);
	else
		pcd8544_command(chip, byte);
}

static void pcd8544_look(struct sim_chip *chip, struct sim_look *look)
{
	struct pcd8544 *lcd = chip->priv;

	look->lcd_mv = pcd8544_vlcd(chip);
	look->showing = look->lcd_mv && lcd->r.display & DISPLAY_D;
	look->view = lcd->r.display | lcd->r.bs << 8;
}

/* Table 2: D shows the RAM in place of zeros, and E inverts the result. */
static void pcd8544_render(struct sim_chip *chip, u32 *dots)
{
	struct pcd8544 *lcd = chip->priv;
	bool shown = lcd->r.display & DISPLAY_D, inverted = lcd->r.display & DISPLAY_E;
	unsigned int x, y;

	if (!pcd8544_vlcd(chip))
		return;

	for (y = 0; y < 8 * BANKS; y++) {
		for (x = 0; x < COLUMNS; x++) {
			unsigned int cell = y / 8 * lcd->columns + x;
			bool set = shown && chip->ram[cell] & BIT(y % 8);

			*dots++ = (set != inverted ? SIM_BLACK : SIM_WHITE) |
				  (shown && sim_ram_unwritten(chip, cell) ? SIM_GARBAGE : 0);
		}
	}
}

static void pcd8544_show(struct sim_chip *chip, struct seq_file *m)
{
	struct pcd8544 *lcd = chip->priv;
	const struct pcd8544_registers *r = &lcd->r;
	const char *mode = r->function & FUNCTION_PD ? "power-down" : "normal";
	bool on = sim_powered(chip) && !(r->function & FUNCTION_PD) && r->display & DISPLAY_D;
	unsigned int cell;
	u8 bits = 0;

	/* Section 8.3.1: power-down draws its least current only with the RAM clear. */
	for (cell = 0; cell < CELLS; cell++)
		bits |= chip->ram[cell];

	seq_printf(m, "display_on=%d\npower_mode=%s\ncontrast=%u\nram_clear=%d\n",
		   on, sim_powered(chip) ? mode : "off", r->vop, !bits);
	seq_printf(m, "bias=%u\ntemperature_coefficient=%u\ninverted=%d\nall_on=%d\n",
		   11 - r->bs, r->tc, r->display == (DISPLAY_D | DISPLAY_E),
		   r->display == DISPLAY_E);
	seq_printf(m, "extended=%d\nvertical=%d\npage=%u\ncolumn=%u\n",
		   !!(r->function & FUNCTION_H), !!(r->function & FUNCTION_V), r->y, r->x);
}

static const struct sim_model pcd8544_model = {
	.name = "pcd8544",
	.width = COLUMNS,
	.height = 8 * BANKS,
	.ram_cells = CELLS,
	.priv_size = sizeof(struct pcd8544),
	.buses = BIT(SIM_BUS_SPI),
	.init = pcd8544_init,
	.power_on = pcd8544_power_on,
	.power_off = pcd8544_power_off,
	.reset = pcd8544_reset,
	.boot = pcd8544_boot,
	.scramble = pcd8544_scramble,
	.write = pcd8544_write,
	.look = pcd8544_look,
	.render = pcd8544_render,
	.show = pcd8544_show,
};

SIM_MODELS(pcd8544, &pcd8544_model);
