// SPDX-License-Identifier: GPL-2.0-only
/* What the uPD16686/16687 puts on its glass, given its RAM and registers. */
#include <linux/jhash.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "upd16686.h"

static void upd16686_area_set(struct upd16686_area *area, u8 first, u8 last, const u8 *columns)
{
	area->first = first;
	area->last = last;
	memcpy(area->columns, columns, sizeof(area->columns));
}

static bool upd16686_area_has(const struct upd16686_area *area, unsigned int column,
			      unsigned int row)
{
	return row >= area->first && row <= area->last &&
	       area->columns[column / 8] & (0x80 >> column % 8);
}

void upd16686_view_update(struct upd16686 *u)
{
	struct upd16686_view *view = &u->view;
	unsigned int palette = R_PALETTE;
	const u8 *reg = u->reg;

	memset(view, 0, sizeof(*view));
	view->duty = reg[R_DUTY] + 1;
	view->control1 = reg[R_CONTROL1] & (R0_ADC | R0_COMR);
	view->control2 = reg[R_CONTROL2] & (R1_FDM | R1_IBL | R1_IDIS | R1_GRAY);
	view->icon_contrast = reg[R_ICON_CONTRAST];

	if (upd16686_partial(u)) {
		/*
		 * 3.8.1: the start line is 0. Inferred, as Figure 3-24 is lost:
		 * each row from R21 on stays on its own COM.
		 */
		view->first_row = reg[R_PARTIAL_START];
		view->rows = upd16686_partial_rows(u);
		view->bias = reg[R_PARTIAL_MODE] & R10_PBIS ? 6 : 5;
		palette = R_PARTIAL_PALETTE;
	} else {
		view->start_line = reg[R_START_LINE];
		view->first_row = view->start_line;
		view->rows = view->duty;
		view->bias = 12 - FIELD_GET(R34_BIS, reg[R_POWER3]);
	}

	if (reg[R_CONTROL2] & R1_GRAY) {
		view->control2 |= reg[R_CONTROL2] & R1_DSEL;
		view->palette[3] = UPD16686_FULL_LEVEL;
	} else {
		memcpy(view->palette, &reg[palette], sizeof(view->palette));
	}

	if (reg[R_CONTROL1] & R0_BLD)
		upd16686_area_set(&view->blink, reg[R_BLINK_START], reg[R_BLINK_END],
				  u->blink_ram);
	if (reg[R_CONTROL1] & R0_IVD)
		upd16686_area_set(&view->invert, reg[R_INVERT_START], reg[R_INVERT_END],
				  u->invert_ram);

	u->view_hash = jhash(view, sizeof(*view), 0);
}

/* The place of a RAM row in the scan, or -1 if it is not on show */
static int upd16686_scan_line(const struct upd16686_view *view, unsigned int row)
{
	unsigned int line = (row - view->start_line) % UPD16686_DOTS;

	if ((row - view->first_row) % UPD16686_DOTS >= view->rows || line >= view->duty)
		return -1;
	return line;
}

/* Store a byte at an X address of the grey mode, which spans both monochrome screens. */
void upd16686_store(struct sim_chip *chip, unsigned int x, unsigned int y, u8 byte)
{
	struct upd16686 *u = chip->priv;
	unsigned int cell = y * UPD16686_PITCH + x;
	u8 mode = u->view.control2;
	bool visible = !(mode & R1_FDM) && upd16686_scan_line(&u->view, y) >= 0;

	if (mode & R1_GRAY && x / UPD16686_MONO_PITCH != !!(mode & R1_DSEL))
		visible = false;
	if (visible && upd16686_showing(u) && (u8)chip->ram[cell] != byte)
		u->shown_writes++;
	sim_ram_write(chip, cell, byte, visible ? 0xff : 0);
}

/* Inferred: HALT, which leaves the oscillator running, stops only the dot outputs (4.1). */
static bool upd16686_icons_driven(const struct upd16686 *u)
{
	return u->reg[R_CONTROL2] & R1_IDIS && !(u->reg[R_CONTROL1] & R0_STBY);
}

void upd16686_store_icons(struct sim_chip *chip, unsigned int address, u8 byte)
{
	unsigned int cell = UPD16686_ICON_CELL + address;
	bool changed = (u8)chip->ram[cell] != byte;

	/* The icons show whether or not the dots do, which sim_ram_write() cannot know. */
	sim_ram_write(chip, cell, byte, 0);
	if (changed && upd16686_icons_driven(chip->priv))
		sim_disturb(chip);
}

void upd16686_look(struct sim_chip *chip, struct sim_look *look)
{
	struct upd16686 *u = chip->priv;

	look->showing = upd16686_showing(u);
	look->lcd_mv = u->drive.lcd_mv;
	look->view = u->view_hash;
}

static u32 upd16686_dot(struct sim_chip *chip, unsigned int column, unsigned int row)
{
	struct upd16686 *u = chip->priv;
	const struct upd16686_view *view = &u->view;
	unsigned int cell = row * UPD16686_PITCH;
	unsigned int value, level;

	if (view->control2 & R1_FDM)
		return SIM_BLACK;
	if (u->blink_off && upd16686_area_has(&view->blink, column, row))
		return SIM_WHITE;

	/* Inferred from Figure 3-7 and Table 3-22: the high bits are the leftmost dot. */
	if (view->control2 & R1_GRAY) {
		cell += column / 8 + (view->control2 & R1_DSEL ? UPD16686_MONO_PITCH : 0);
		value = chip->ram[cell] & (0x80 >> column % 8) ? 3 : 0;
	} else {
		cell += column / 4;
		value = chip->ram[cell] >> (6 - 2 * (column % 4)) & 3;
	}
	if (upd16686_area_has(&view->invert, column, row))
		value ^= 3;

	level = min_t(unsigned int, view->palette[value], UPD16686_FULL_LEVEL);
	return (255 - DIV_ROUND_CLOSEST(255 * level, UPD16686_FULL_LEVEL)) * 0x010101 |
	       (sim_ram_unwritten(chip, cell) ? SIM_GARBAGE : 0);
}

void upd16686_render(struct sim_chip *chip, u32 *dots)
{
	struct upd16686 *u = chip->priv;
	const struct upd16686_view *view = &u->view;
	unsigned int flip = view->control1 & R0_ADC ? UPD16686_DOTS - 1 : 0;
	unsigned int row, column;

	if (!sim_powered(chip) || !upd16686_showing(u))
		return;

	for (row = 0; row < UPD16686_DOTS; row++) {
		int com = upd16686_scan_line(view, row);

		if (com < 0)
			continue;
		/* Section 3.2.5: the scan is reversed within the duty. */
		if (view->control1 & R0_COMR)
			com = view->duty - 1 - com;
		for (column = 0; column < UPD16686_DOTS; column++)
			dots[com * UPD16686_DOTS + (column ^ flip)] =
				upd16686_dot(chip, column, row);
	}
}

/* Tables 3-22 and 3-23. @index 0 is PSEG1. */
void upd16686_icon(struct sim_chip *chip, unsigned int index, struct sim_icon *icon)
{
	struct upd16686 *u = chip->priv;
	unsigned int cell, bits;

	if (!sim_powered(chip) || !upd16686_icons_driven(u))
		return;

	if (u->reg[R_CONTROL1] & R0_ADC)
		index = UPD16686_ICONS - 1 - index;
	cell = UPD16686_ICON_CELL + index / 4;
	bits = chip->ram[cell] >> (6 - 2 * (index % 4));

	icon->on = bits & 2;
	icon->blink = icon->on && bits & 1 && u->reg[R_CONTROL2] & R1_IBL;
	icon->garbage = sim_ram_unwritten(chip, cell);
}
