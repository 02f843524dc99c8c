// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glass of the uPD16682A and its relatives. Icons 0 to 131 are the COMS row
 * by SEG pin, and icon 132 is the static indicator of the chips that have one.
 */

#include "upd16682a.h"

/* Section 12.19.2 */
#define INDICATOR_STEADY	3

void upd16682a_look(struct sim_chip *chip, struct sim_look *look)
{
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_registers *r = &lcd->r;

	look->showing = upd16682a_driving(chip) && !r->all_on;
	look->lcd_mv = lcd->vlc1_mv;
	look->view = r->start_line | r->inverted << 8 | r->adc_reverse << 9 |
		     r->com_reverse << 10 | (r->indicator_on ? r->indicator : 0) << 12 |
		     upd16682a_bias(lcd) << 16 | upd16682a_duty(lcd) << 20;
}

/* The dot between @seg and @com, where COMS is 64 (6.3, 6.4, 9, ST7565R p.29) */
u32 upd16682a_dot(struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_registers *r = &lcd->r;
	unsigned int rows = upd16682a_duty(lcd) - 1;
	unsigned int line = com, cell;
	bool set;

	if (com >= rows && com < LINES)
		return SIM_WHITE;
	if (r->all_on)
		return SIM_BLACK;

	if (com < LINES)
		line = ((r->com_reverse ? rows - 1 - com : com) + r->start_line) % LINES;
	cell = lcd->first_cell + line / 8 * SEGS + (r->adc_reverse ? LAST_COLUMN - seg : seg);
	set = chip->ram[cell] & BIT(line % 8);

	return (set != r->inverted ? SIM_BLACK : SIM_WHITE) |
	       (sim_ram_unwritten(chip, cell) ? SIM_GARBAGE : 0);
}

void upd16682a_render(struct sim_chip *chip, u32 *dots)
{
	unsigned int seg, com;

	if (!upd16682a_driving(chip))
		return;

	for (com = 0; com <= LINES; com++)
		for (seg = 0; seg < SEGS; seg++)
			*dots++ = upd16682a_dot(chip, seg, com);
}

void upd16682a_icon(struct sim_chip *chip, unsigned int index, struct sim_icon *icon)
{
	struct upd16682a *lcd = chip->priv;
	u32 dot;

	if (index == SEGS) {
		icon->on = sim_powered(chip) && lcd->r.indicator_on && lcd->r.indicator;
		icon->blink = icon->on && lcd->r.indicator != INDICATOR_STEADY;
	} else if (upd16682a_driving(chip)) {
		dot = upd16682a_dot(chip, index, LINES);
		icon->on = (dot & SIM_WHITE) == SIM_BLACK;
		icon->garbage = dot & SIM_GARBAGE;
	}
}
