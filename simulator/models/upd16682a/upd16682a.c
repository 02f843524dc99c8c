// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the NEC uPD16682A and its relatives: the board, and the states in
 * which a chip may be found.
 *
 * Each is strapped as a master with its own regulator resistors, but for the
 * slave in pair.c.
 */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include "upd16682a.h"

/* ST7567A p.67, ST7567S p.58. Inferred to hold below 2.8 V too. */
#define I2C_CYCLE_NS	2500

static void upd16682a_choose_timing(struct sim_chip *chip, const struct upd16682a_timing *row)
{
	while (chip->rated_mv[SIM_VDD] < row->from_mv)
		row++;

	chip->timing = row->ns;
	if (chip->bus == SIM_BUS_I2C)
		chip->timing.sclk_cycle = I2C_CYCLE_NS;
	if (row->e_swapped && chip->bus == SIM_BUS_6800) {
		swap(chip->timing.write.active, chip->timing.write.idle);
		swap(chip->timing.read.active, chip->timing.read.idle);
	}
}

int upd16682a_init(struct sim_chip *chip, struct device *dev)
{
	const struct upd16682a_variant *variant = chip->model->variant;
	const struct upd16682a_range *capacitors = &variant->capacitors;
	struct upd16682a *lcd = chip->priv;
	const u8 *duty = variant->duties;

	lcd->variant = variant;
	upd16682a_choose_timing(chip, variant->timings);

	if (capacitors->max) {
		lcd->capacitors = 4;
		device_property_read_u32(dev, "stnlcd,boost", &lcd->capacitors);
		if (lcd->capacitors < capacitors->min || lcd->capacitors > capacitors->max)
			return dev_err_probe(dev, -EINVAL, "stnlcd,boost: must be %u to %u\n",
					     capacitors->min, capacitors->max);
	}

	lcd->duty = *duty;
	device_property_read_u32(dev, "stnlcd,duty", &lcd->duty);
	while (*duty && *duty != lcd->duty)
		duty++;
	if (!*duty)
		return dev_err_probe(dev, -EINVAL, "stnlcd,duty: the %s has no duty of 1/%u\n",
				     chip->model->name, lcd->duty);

	/* 13.1 and ST7565R p.54 leave the waits to the board's capacitors. */
	lcd->drain_ms = variant->drain_ms;
	device_property_read_u32(dev, "stnlcd,settle-ms", &lcd->settle_ms);
	device_property_read_u32(dev, "stnlcd,drain-ms", &lcd->drain_ms);

	lcd->also_st7567 = device_property_read_bool(dev, "stnlcd,also-st7567");
	lcd->corrected_status = device_property_read_bool(dev, "stnlcd,corrected-status");
	lcd->full_reset = device_property_read_bool(dev, "stnlcd,full-reset");

	return 0;
}

static bool upd16682a_has_indicator(const struct sim_chip *chip)
{
	return chip->model->num_icons > chip->model->width;
}

/* The registers behind the chip's own commands, and a command half received */
static void upd16682a_scramble_own(struct sim_chip *chip)
{
	enum upd16682a_op halves[OP_TEST_PAIR] = { OP_NONE, OP_VOLUME };
	struct upd16682a *lcd = chip->priv;
	struct upd16682a_registers *r = &lcd->r;
	const struct upd16682a_opcode *opcode;
	unsigned int num_halves = 2;

	for (opcode = lcd->variant->opcodes; opcode->op; opcode++) {
		/* Nothing that suits both chips would get an ST7567A out of these. */
		if (opcode->not_st7567 && lcd->also_st7567)
			continue;

		if (opcode->op >= OP_VOLUME && opcode->op != OP_TEST_PAIR)
			halves[num_halves++] = opcode->op;

		if (opcode->op == OP_BOOSTER) {
			do {
				r->boost = sim_random(chip, sizeof(lcd->variant->boosts));
			} while (!lcd->variant->boosts[r->boost]);
		} else if (opcode->op == OP_ADVANCED) {
			r->wrap = sim_random(chip, (WRAP_COLUMN | WRAP_PAGE) + 1);
		} else if (opcode->op == OP_EXTENSION) {
			r->extension = !sim_random(chip, 4);
			r->high_power = sim_random(chip, 2);
		}
	}

	r->expect = halves[sim_random(chip, num_halves)];
}

void upd16682a_scramble(struct sim_chip *chip)
{
	struct upd16682a *lcd = chip->priv;
	struct upd16682a_registers *r = &lcd->r;

	r->display_on = sim_random(chip, 2);
	r->inverted = sim_random(chip, 2);
	r->all_on = sim_random(chip, 2);
	r->power_save = r->all_on && !r->display_on;
	r->adc_reverse = sim_random(chip, 2);
	r->com_reverse = sim_random(chip, 2);
	r->low_bias = sim_random(chip, 2);
	r->indicator_on = sim_random(chip, 2) && upd16682a_has_indicator(chip);
	r->modify = !sim_random(chip, 4);
	r->power = sim_random(chip, chip->rated_mv[SIM_VLCD] ? BOOSTER : 2 * BOOSTER);
	r->ratio = sim_random(chip, 8);
	r->volume = sim_random(chip, 64);
	r->indicator = sim_random(chip, 4);
	r->start_line = sim_random(chip, LINES);
	r->page = sim_random(chip, COMS_PAGE + 1);
	r->column = sim_random(chip, SEGS);
	r->modify_column = sim_random(chip, SEGS);
	r->draining = false;
	r->page_full = false;
	upd16682a_scramble_own(chip);
	upd16682a_track(chip);
}

void upd16682a_power_on(struct sim_chip *chip)
{
	s64 off_ms = ktime_ms_delta(ktime_get(), chip->off_at);
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_variant *variant = lcd->variant;
	struct upd16682a_registers *r = &lcd->r;

	if (chip->off_at && off_ms < variant->off_ms)
		sim_breach(chip, "wait", "VDD back after %lld ms, under %u ms (%s)",
			   off_ms, variant->off_ms, variant->cite.reset);

	upd16682a_reset(chip);
	if (!variant->ready_ms) {
		/* Until /RESET the registers hold anything, but the outputs are at VSS (13.1.1). */
		upd16682a_scramble(chip);
		r->display_on = false;
		r->indicator_on = false;
		r->power = 0;
		lcd->needs_reset = true;
	}

	lcd->heard = false;
	lcd->charged = false;
	lcd->vlc1_mv = 0;
	lcd->stopped_at = 0;
	upd16682a_track(chip);
	upd16682a_check_voltage(chip);
}

void upd16682a_boot(struct sim_chip *chip)
{
	struct upd16682a *lcd = chip->priv;

	lcd->r = (struct upd16682a_registers){
		.display_on = true,
		.inverted = true,
		.adc_reverse = true,
		.com_reverse = true,
		.low_bias = true,
		.indicator_on = upd16682a_has_indicator(chip),
		.indicator = 1,
		.power = (chip->rated_mv[SIM_VLCD] ? 0 : BOOSTER) | REGULATOR | FOLLOWER,
		.ratio = 1,
		.volume = 13,
		.start_line = 21,
		.page = 5,
		.column = 77,
		.wrap = lcd->variant->wrap,
	};
	while (lcd->variant->boosts[lcd->r.boost] < lcd->capacitors)
		lcd->r.boost++;

	upd16682a_track(chip);
	lcd->started_at = chip->reset_at;
}

void upd16682a_show(struct sim_chip *chip, struct seq_file *m)
{
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_registers *r = &lcd->r;
	const char *mode = "normal";

	if (!sim_powered(chip))
		mode = "off";
	else if (upd16682a_asleep(lcd))
		mode = r->indicator_on ? "standby" : "sleep";

	seq_printf(m, "display_on=%d\npower_mode=%s\ncontrast=%u\nstart_line=%u\n",
		   sim_powered(chip) && r->display_on, mode, r->volume, r->start_line);
	seq_printf(m, "power_control=%u\nratio=%u\nbias=%u\n", r->power, r->ratio,
		   upd16682a_bias(lcd));
	seq_printf(m, "boost=%u\nduty=%u\nwrap=%u\nextension=%d\nhigh_power=%d\n",
		   upd16682a_boost(lcd), upd16682a_duty(lcd), r->wrap, r->extension,
		   r->high_power);
	seq_printf(m, "inverted=%d\nall_on=%d\nadc_reverse=%d\ncom_reverse=%d\n",
		   r->inverted, r->all_on, r->adc_reverse, r->com_reverse);
	seq_printf(m, "indicator=%u\npage=%u\ncolumn=%u\n",
		   r->indicator_on ? r->indicator : 0, r->page, r->column);
	seq_printf(m, "read_modify_write=%d\ntest_mode=%d\nhalf_command=%d\n",
		   r->modify, r->test_mode, r->expect != OP_NONE);
}
