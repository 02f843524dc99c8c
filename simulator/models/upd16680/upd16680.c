// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the NEC uPD16680, from its data sheet.
 *
 * The figures that list the choices of most commands are lost, so it accepts
 * only the codes that the text or the tables of section 12 show, and 19h for
 * 1/40 duty, which is inferred. The icons are the pictographs, SEG1's first.
 */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include "models/model.h"

#define SEGS		100
#define COMS		51
#define ROW_BYTES	13

/* Section 8. The dots' Y runs to 33h, which has no COM. */
#define LAST_Y		0x33
#define PICTOGRAPH_ROW	(LAST_Y + 1)
#define BLINK_ROW	(LAST_Y + 2)

enum group {
	GROUP_DOTS,
	GROUP_PICTOGRAPHS,
	GROUP_BLINK,
};

/* What the next byte of this STB pulse is */
enum phase {
	PHASE_COMMAND,
	PHASE_X,
	PHASE_Y,
	PHASE_DAC,
	PHASE_WRITE,
	PHASE_READ,
	PHASE_DONE,
};

struct upd16680 {
	u32 boost;
	bool blink_clock;

	bool display_on;
	bool standby;
	bool duty_40;
	bool blinking;
	u8 dac;

	enum phase phase;
	enum group group;
	u8 x;
	u8 y;
	bool addressed;
	bool overran;			/* the address has run on past COM51 */
	bool needs_reset;
};

/* Section 13. It has no time for reset recovery, and the access time is that of a serial read. */
static const struct sim_timing upd16680_timing = {
	.sclk_cycle = 900,
	.write = { .cycle = 900, .active = 295, .idle = 295 },
	.read = { .cycle = 900, .active = 295, .idle = 295 },
	.data_setup = 40,
	.data_hold = 40,
	.access = 300,
	.cs_setup = 400,
	.cs_hold = 400,
	.cs_idle = 210,
	.reset_pulse = 50000,
};

static int upd16680_init(struct sim_chip *chip, struct device *dev)
{
	struct upd16680 *lcd = chip->priv;

	chip->timing = upd16680_timing;

	lcd->blink_clock = device_property_read_bool(dev, "stnlcd,blink-clock");
	lcd->boost = 4;
	device_property_read_u32(dev, "stnlcd,boost", &lcd->boost);
	if (lcd->boost != 3 && lcd->boost != 4)
		return dev_err_probe(dev, -EINVAL, "stnlcd,boost: must be 3 or 4\n");

	return 0;
}

/* VLCD (5.1, 5.2.3). How much of it reaches the glass is up to the board's resistors. */
static unsigned int upd16680_vlcd(struct sim_chip *chip)
{
	struct upd16680 *lcd = chip->priv;

	if (lcd->standby)
		return 0;

	return chip->rated_mv[SIM_VLCD] ? chip->mv[SIM_VLCD] : lcd->boost * chip->mv[SIM_VDD];
}

static bool upd16680_showing(struct sim_chip *chip)
{
	struct upd16680 *lcd = chip->priv;

	return sim_powered(chip) && lcd->display_on && upd16680_vlcd(chip);
}

static void upd16680_check_voltage(struct sim_chip *chip)
{
	unsigned int vlcd = upd16680_vlcd(chip);

	if (vlcd && (vlcd < 5000 || vlcd > 12000))
		sim_breach(chip, "voltage", "VLCD of %u mV, outside 5 to 12 V (13)", vlcd);
}

/* Section 10. The address is not among the registers that it sets. */
static void upd16680_reset(struct sim_chip *chip)
{
	struct upd16680 *lcd = chip->priv;

	lcd->display_on = false;
	lcd->standby = false;
	lcd->duty_40 = false;
	lcd->blinking = false;
	lcd->dac = 0x20;
	lcd->phase = PHASE_COMMAND;
	lcd->needs_reset = false;
}

/* A half-received command cannot outlast its STB pulse, so there is none to leave. */
static void upd16680_scramble(struct sim_chip *chip)
{
	struct upd16680 *lcd = chip->priv;

	lcd->display_on = sim_random(chip, 2);
	lcd->standby = sim_random(chip, 2);
	lcd->duty_40 = sim_random(chip, 2);
	lcd->blinking = sim_random(chip, 2);
	lcd->dac = sim_random(chip, 64);
	lcd->group = sim_random(chip, GROUP_BLINK + 1);
	lcd->x = sim_random(chip, ROW_BYTES);
	lcd->y = lcd->group == GROUP_DOTS ? sim_random(chip, COMS) : 0;
	lcd->overran = false;
}

static void upd16680_power_on(struct sim_chip *chip)
{
	struct upd16680 *lcd = chip->priv;

	upd16680_scramble(chip);
	lcd->display_on = false;
	lcd->standby = false;
	lcd->phase = PHASE_COMMAND;
	lcd->addressed = false;
	lcd->needs_reset = true;
	upd16680_check_voltage(chip);
}

/* The data sheet has no power-off sequence. Inferred from its siblings': LCD off first. */
static void upd16680_power_off(struct sim_chip *chip)
{
	if (upd16680_showing(chip))
		sim_breach(chip, "power-off", "VDD cut with the LCD on (inferred)");
}

static void upd16680_supply(struct sim_chip *chip, enum sim_supply supply)
{
	struct upd16680 *lcd = chip->priv;

	if (supply != SIM_VLCD)
		return;

	if (!chip->mv[SIM_VLCD] && lcd->display_on && !lcd->standby)
		sim_breach(chip, "power-off", "VLCD cut with the LCD on (inferred)");
	upd16680_check_voltage(chip);
}

static void upd16680_boot(struct sim_chip *chip)
{
	struct upd16680 *lcd = chip->priv;

	lcd->display_on = true;
	lcd->duty_40 = true;
	lcd->blinking = true;
	lcd->dac = 9;
	lcd->group = GROUP_BLINK;
	lcd->x = 7;
	lcd->y = 0;
	lcd->addressed = true;
}

static void upd16680_select(struct sim_chip *chip)
{
	struct upd16680 *lcd = chip->priv;

	if (lcd->phase == PHASE_X || lcd->phase == PHASE_Y || lcd->phase == PHASE_DAC)
		sim_breach(chip, "framing", "STB rose inside a command (12)");
	lcd->phase = PHASE_COMMAND;
}

/* Whether the duty in use scans the row at @y (8.1) */
static bool upd16680_scanned(const struct upd16680 *lcd, unsigned int y)
{
	if (lcd->duty_40)
		return y <= 0x12 || (y >= 0x1a && y <= 0x2c);

	return y < COMS;
}

static void upd16680_advance(struct upd16680 *lcd)
{
	if (++lcd->x < ROW_BYTES)
		return;

	lcd->x = 0;
	if (lcd->group != GROUP_DOTS)
		return;

	if (lcd->duty_40 && lcd->y == 0x12)
		lcd->y = 0x1a;
	else if ((lcd->duty_40 && lcd->y == 0x2c) || lcd->y == LAST_Y)
		lcd->y = 0;
	else
		lcd->y++;

	lcd->overran = lcd->y == LAST_Y;
}

/* The cell that a data access reaches, and in @visible its bits that are on the glass */
static unsigned int upd16680_access(struct sim_chip *chip, u8 *visible)
{
	struct upd16680 *lcd = chip->priv;
	unsigned int row = lcd->y, x = lcd->x;
	bool shown = true;

	if (!lcd->addressed)
		sim_breach(chip, "order", "data before any address (9.3)");

	if (lcd->group == GROUP_PICTOGRAPHS) {
		row = PICTOGRAPH_ROW;
	} else if (lcd->group == GROUP_BLINK) {
		row = BLINK_ROW;
		shown = lcd->blinking;
	} else {
		shown = upd16680_scanned(lcd, row);
		if (!shown && lcd->duty_40)
			sim_breach(chip, "command", "Y %02Xh is not for 1/40 duty (8.1)", row);
		else if (lcd->overran)
			sim_breach(chip, "command", "data past COM51, where 8.1 and 12.1 disagree");
	}

	*visible = !shown ? 0 : x == ROW_BYTES - 1 ? 0xf0 : 0xff;
	upd16680_advance(lcd);

	return row * ROW_BYTES + x;
}

/* The tables of 9.2 and 12 */
static void upd16680_command(struct sim_chip *chip, u8 byte)
{
	struct upd16680 *lcd = chip->priv;

	if (lcd->needs_reset && byte != 0x27)
		sim_breach(chip, "order", "no reset since power-on (12.1)");
	lcd->needs_reset = false;
	lcd->phase = PHASE_DONE;

	switch (byte) {
	case 0x08:
	case 0x09:
	case 0x0f:
		lcd->display_on = byte == 0x0f;
		break;
	case 0x10:
	case 0x11:
		lcd->standby = byte & 1;
		break;
	case 0x18:
	case 0x19:
		lcd->duty_40 = byte & 1;
		break;
	case 0x27:
		upd16680_reset(chip);
		lcd->phase = PHASE_DONE;
		break;
	case 0x28:
		lcd->phase = PHASE_DAC;
		break;
	case 0x40:
	case 0x42:
		lcd->blinking = byte & 2;
		break;
	case 0xb0:
		lcd->phase = PHASE_WRITE;
		break;
	case 0xb4:
		lcd->phase = PHASE_READ;
		break;
	case 0xb8:
		break;
	case 0xb9 ... 0xbf:
		sim_breach(chip, "command", "%02Xh enters test mode (9.2)", byte);
		break;
	case 0xc0:
	case 0xd0:
	case 0xe0:
		lcd->group = (byte - 0xc0) >> 4;
		lcd->phase = PHASE_X;
		break;
	default:
		sim_breach(chip, "command", "%02Xh is not a known command (9.2)", byte);
	}
}

static u8 upd16680_address(struct sim_chip *chip, char axis, u8 byte, u8 last)
{
	if (byte > last)
		sim_breach(chip, "command", "%c address %02Xh, past %02Xh (9.3)", axis, byte, last);

	return min(byte, last);
}

static void upd16680_write(struct sim_chip *chip, bool dc, u8 byte)
{
	struct upd16680 *lcd = chip->priv;
	unsigned int cell;
	u8 visible;

	switch (lcd->phase) {
	case PHASE_WRITE:
		cell = upd16680_access(chip, &visible);
		sim_ram_write(chip, cell, byte, visible);
		break;
	case PHASE_X:
		lcd->x = upd16680_address(chip, 'X', byte, ROW_BYTES - 1);
		lcd->phase = PHASE_Y;
		break;
	case PHASE_Y:
		lcd->y = upd16680_address(chip, 'Y', byte, lcd->group == GROUP_DOTS ? LAST_Y : 0);
		lcd->addressed = true;
		lcd->overran = false;
		lcd->phase = PHASE_DONE;
		break;
	case PHASE_DAC:
		/* Inferred from section 10, which shows 20h as 1000 0000. */
		if (byte & 3)
			sim_breach(chip, "command", "D/A byte %02Xh not left-aligned (10)", byte);
		lcd->dac = byte >> 2;
		lcd->phase = PHASE_DONE;
		break;
	case PHASE_DONE:
		sim_breach(chip, "framing", "a second command in one STB pulse (12)");
		fallthrough;
	default:
		upd16680_command(chip, byte);
	}
}

static bool upd16680_sending(struct sim_chip *chip)
{
	struct upd16680 *lcd = chip->priv;

	return lcd->phase == PHASE_READ;
}

/* 12.3 shows no dummy read. */
static u8 upd16680_read(struct sim_chip *chip, bool dc)
{
	u8 visible;

	return chip->ram[upd16680_access(chip, &visible)];
}

static void upd16680_look(struct sim_chip *chip, struct sim_look *look)
{
	struct upd16680 *lcd = chip->priv;

	look->showing = upd16680_showing(chip);
	/* Section 5.1: the booster waits for its clock. With the LCD off, that harms nothing. */
	if (look->showing || !chip->clock_hz || chip->clock_on)
		look->lcd_mv = upd16680_vlcd(chip);
	look->view = lcd->dac | lcd->duty_40 << 8 | lcd->blinking << 9;
}

/* Table 8-1 puts the lowest SEG in b7; inferred to hold for the dots too. */
static bool upd16680_bit(struct sim_chip *chip, unsigned int row, unsigned int seg, bool *garbage)
{
	unsigned int cell = row * ROW_BYTES + seg / 8;

	*garbage |= sim_ram_unwritten(chip, cell);

	return chip->ram[cell] & (0x80 >> seg % 8);
}

static void upd16680_render(struct sim_chip *chip, u32 *dots)
{
	unsigned int seg, com;

	if (!upd16680_showing(chip))
		return;

	for (com = 0; com < COMS; com++) {
		if (!upd16680_scanned(chip->priv, com))
			continue;

		for (seg = 0; seg < SEGS; seg++) {
			bool garbage = false, set = upd16680_bit(chip, com, seg, &garbage);

			dots[com * SEGS + seg] = (set ? SIM_BLACK : SIM_WHITE) |
						 (garbage ? SIM_GARBAGE : 0);
		}
	}
}

static void upd16680_icon(struct sim_chip *chip, unsigned int index, struct sim_icon *icon)
{
	struct upd16680 *lcd = chip->priv;

	if (!upd16680_showing(chip))
		return;

	icon->on = upd16680_bit(chip, PICTOGRAPH_ROW, index, &icon->garbage);
	/* Inferred: the fBR of 42h (12.4) is the clock on OSCBRI (3.2). */
	if (icon->on && lcd->blinking && lcd->blink_clock)
		icon->blink = upd16680_bit(chip, BLINK_ROW, index, &icon->garbage);
}

static void upd16680_show(struct sim_chip *chip, struct seq_file *m)
{
	struct upd16680 *lcd = chip->priv;
	const char *mode = lcd->standby ? "standby" : "normal";

	seq_printf(m, "display_on=%d\npower_mode=%s\ncontrast=%u\n",
		   sim_powered(chip) && lcd->display_on, sim_powered(chip) ? mode : "off",
		   lcd->dac);
	seq_printf(m, "duty=%u\nblinking=%d\nx=%u\ny=%u\n", lcd->duty_40 ? 40 : 53, lcd->blinking,
		   lcd->x, lcd->y);
}

static const struct sim_model upd16680_model = {
	.name = "upd16680",
	.width = SEGS,
	.height = COMS,
	.num_icons = SEGS,
	.ram_cells = (BLINK_ROW + 1) * ROW_BYTES,
	.priv_size = sizeof(struct upd16680),
	.buses = BIT(SIM_BUS_SPI) | BIT(SIM_BUS_STB),
	.nibbles = true,
	.above_vdd = BIT(SIM_VLCD),	/* Section 13 */
	.init = upd16680_init,
	.power_on = upd16680_power_on,
	.power_off = upd16680_power_off,
	.supply = upd16680_supply,
	.reset = upd16680_reset,
	.boot = upd16680_boot,
	.scramble = upd16680_scramble,
	.select = upd16680_select,
	.write = upd16680_write,
	.read = upd16680_read,
	.sending = upd16680_sending,
	.look = upd16680_look,
	.render = upd16680_render,
	.icon = upd16680_icon,
	.show = upd16680_show,
};

SIM_MODELS(upd16680, &upd16680_model);
