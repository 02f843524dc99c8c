// SPDX-License-Identifier: GPL-2.0-only
/* What all chips share: power, reset, RAM and timers, and the watch kept on the glass. */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "board/board.h"
#include "board/compat.h"

/* QEMU's arm64 counter runs at 62.5 MHz, so an interval can read one tick short. */
#define SIM_TICK_NS	16

const char *const sim_part_names[SIM_PARTS] = {
	[SIM_VDD] = "vdd",
	[SIM_VDD2] = "vdd2",
	[SIM_VLCD] = "vlcd",
	[SIM_PART_GPIO] = "gpio",
	[SIM_PART_BACKLIGHT] = "backlight",
	[SIM_PART_CLOCK] = "clock",
};

void sim_breach(struct sim_chip *chip, const char *kind, const char *fmt, ...)
{
	struct sim_board *board = to_sim_board(chip);
	struct sim_breach new = { .count = 1 };
	unsigned int i;
	va_list args;
	int len;

	if (!board->plugged)
		return;

	len = scnprintf(new.text, sizeof(new.text), "%s: ", kind);
	va_start(args, fmt);
	vsnprintf(new.text + len, sizeof(new.text) - len, fmt, args);
	va_end(args);

	/* The last entry stands for all that do not fit. */
	if (board->num_breaches >= SIM_BREACHES - 1)
		strscpy(new.text, "more: breaches that the list has no room for", sizeof(new.text));

	for (i = 0; i < board->num_breaches; i++) {
		if (!strcmp(board->breaches[i].text, new.text)) {
			board->breaches[i].count++;
			return;
		}
	}

	board->breaches[board->num_breaches++] = new;
}

void sim_check_time(struct sim_board *board, const char *kind, const char *what,
		    s64 elapsed, u32 limit)
{
	if (limit && elapsed + SIM_TICK_NS < limit && sim_powered(&board->chip))
		sim_breach(&board->chip, kind, "%s of %lld ns, under %u ns", what, elapsed, limit);
}

u32 sim_random(struct sim_chip *chip, u32 limit)
{
	return reciprocal_scale(prandom_u32_state(&to_sim_board(chip)->random), limit);
}

static void sim_log_entry(struct sim_board *board, u16 entry)
{
	if (board->log_first)
		entry |= SIM_LOG_FIRST;
	board->log_first = false;
	board->log[board->log_length++ % SIM_LOG_SIZE] = entry;
}

void sim_log(struct sim_chip *chip, bool dc, u8 byte)
{
	sim_log_entry(to_sim_board(chip), byte | (dc ? SIM_LOG_DATA : 0));
}

void sim_event(struct sim_board *board, const char *name, bool on)
{
	board->events[board->num_events++ % SIM_EVENTS] = (struct sim_event){
		ktime_get(), name, on
	};
}

/* The error of a transfer whose turn it is to fail. Only @len bytes and @bits then get through. */
int sim_fault_strikes(struct sim_bus_fault *fault, unsigned int *len, unsigned int *bits)
{
	if (!fault->countdown || --fault->countdown)
		return 0;

	fault->length = *len;
	if (fault->after_bytes < *len) {
		*len = fault->after_bytes;
		*bits = fault->after_bits;
	}
	fault->countdown = fault->lasting;
	fault->after_bytes = 0;
	fault->after_bits = 0;

	return fault->error;
}

void sim_disturb(struct sim_chip *chip)
{
	to_sim_board(chip)->counters.disturbances++;
}

void sim_recover(struct sim_chip *chip)
{
	chip->reset_at = chip->heard_at;
	to_sim_board(chip)->recovering = true;
}

void sim_ram_write(struct sim_chip *chip, unsigned int cell, u16 value, u16 visible)
{
	struct sim_board *board = to_sim_board(chip);

	if (WARN_ON_ONCE(cell >= chip->model->ram_cells))
		return;

	if (board->look.showing && ((chip->ram[cell] ^ value) & visible))
		sim_disturb(chip);
	if (board->num_unwritten && __test_and_clear_bit(cell, chip->unwritten))
		board->num_unwritten--;

	chip->ram[cell] = value;
	board->wrote_ram = true;
}

void sim_ram_forget(struct sim_chip *chip)
{
	struct sim_board *board = to_sim_board(chip);
	unsigned int cells = chip->model->ram_cells;

	prandom_bytes_state(&board->random, chip->ram, cells * sizeof(*chip->ram));
	bitmap_fill(chip->unwritten, cells);
	board->num_unwritten = cells;
}

void sim_chip_render(struct sim_board *board)
{
	const struct sim_model *model = board->chip.model;

	memset32(board->dots, SIM_WHITE, model->width * model->height);
	model->render(&board->chip, board->dots);
}

static bool sim_shows_garbage(struct sim_board *board)
{
	const struct sim_model *model = board->chip.model;
	unsigned int i;

	if (!board->look.showing || !board->num_unwritten)
		return false;

	for (i = 0; i < model->num_icons; i++) {
		struct sim_icon icon = { };

		model->icon(&board->chip, i, &icon);
		if (icon.garbage)
			return true;
	}

	sim_chip_render(board);
	for (i = 0; i < model->width * model->height; i++)
		if (board->dots[i] & SIM_GARBAGE)
			return true;

	return false;
}

/* Compare the glass with how it last looked, and count what a viewer would notice. */
static void sim_watch(struct sim_board *board, bool ram_changed)
{
	struct sim_look old = board->look, new = { };

	if (sim_powered(&board->chip))
		board->chip.model->look(&board->chip, &new);
	board->look = new;

	if (new.lcd_mv && board->chip.clock_hz && !board->chip.clock_on &&
	    !board->chip.model->clock_changed)
		sim_breach(&board->chip, "clock", "the LCD supply is on, and the clock stands");

	if (old.showing != new.showing) {
		sim_event(board, "picture", new.showing);
		board->showing_changed_at = ktime_get();
	}
	if (!old.showing && !new.showing)
		return;
	if (old.showing == new.showing && old.lcd_mv == new.lcd_mv && old.view == new.view &&
	    !ram_changed)
		return;

	board->counters.disturbances++;
	if (!new.showing && board->backlight)
		board->counters.lit_blank++;
	if (sim_shows_garbage(board))
		board->counters.garbage++;
}

void sim_chip_look(struct sim_board *board)
{
	sim_watch(board, false);
}

void sim_chip_clock(struct sim_board *board, bool on)
{
	struct sim_chip *chip = &board->chip;

	if (chip->clock_on == on)
		return;

	chip->clock_on = on;
	sim_event(board, sim_part_names[SIM_PART_CLOCK], on);
	if (sim_powered(chip) && chip->model->clock_changed)
		chip->model->clock_changed(chip);
	else if (!sim_powered(chip) && !chip->model->tolerant_inputs)
		sim_breach(chip, "unpowered", "the clock ran without VDD");
	sim_chip_look(board);
}

void sim_timer_start(struct sim_chip *chip, unsigned int id, u64 delay_ns)
{
	struct sim_timer *timer = &to_sim_board(chip)->timers[id];

	timer->due = ktime_add_ns(ktime_get(), delay_ns);
	hrtimer_start(&timer->hrtimer, timer->due, HRTIMER_MODE_ABS);
}

void sim_timer_stop(struct sim_chip *chip, unsigned int id)
{
	struct sim_timer *timer = &to_sim_board(chip)->timers[id];

	timer->due = KTIME_MAX;
	hrtimer_try_to_cancel(&timer->hrtimer);
}

static enum hrtimer_restart sim_timer_expired(struct hrtimer *hrtimer)
{
	struct sim_timer *timer = container_of(hrtimer, struct sim_timer, hrtimer);
	struct sim_board *board = timer->board;
	unsigned long flags;

	spin_lock_irqsave(&board->lock, flags);
	/* It may have been stopped or restarted while we waited for the lock. */
	if (ktime_get() >= timer->due) {
		timer->due = KTIME_MAX;
		board->chip.model->timer(&board->chip, timer - board->timers);
		sim_chip_look(board);
	}
	spin_unlock_irqrestore(&board->lock, flags);

	return HRTIMER_NORESTART;
}

static void sim_clear_interface(struct sim_board *board)
{
	board->shifter = (struct sim_shifter){ };
	board->parallel.driving = false;
	board->i2c.phase = SIM_I2C_IDLE;
	board->i2c.pulls_sda = false;
}

static void sim_apply_reset(struct sim_board *board, ktime_t now)
{
	board->reset_low_at = now;
	board->counters.resets++;
	sim_clear_interface(board);
	if (board->chip.model->reset)
		board->chip.model->reset(&board->chip);
}

/* Bring the voltages at the chip's pins in line with the rails and the connector. */
static void sim_update_voltages(struct sim_board *board)
{
	struct sim_chip *chip = &board->chip;
	ktime_t now = ktime_get();
	unsigned int i;

	for (i = 0; i < SIM_SUPPLIES; i++) {
		bool on = board->plugged && board->rails[board->rails[i].wired ? i : SIM_VDD].on;

		if (on && !chip->mv[i])
			chip->on_at[i] = now;
		chip->mv[i] = on ? chip->rated_mv[i] : 0;
	}
}

static void sim_update_power(struct sim_board *board)
{
	bool powered = board->plugged && board->rails[SIM_VDD].on;
	struct sim_chip *chip = &board->chip;
	bool was_powered = sim_powered(chip);
	unsigned int i;

	if (was_powered && !powered) {
		chip->model->power_off(chip);
		chip->off_at = board->plugged ? ktime_get() : 0;
		for (i = 0; i < SIM_TIMERS; i++)
			sim_timer_stop(chip, i);
		sim_set_sdo(chip, true);
		sim_clear_interface(board);
	}

	sim_update_voltages(board);

	if (powered && !was_powered) {
		board->counters.power_ons++;
		board->recovering = false;
		/* Inferred: lines that were low before VDD came, and rise with it, are no write. */
		board->parallel.active = false;
		sim_clear_interface(board);
		sim_ram_forget(chip);
		chip->model->power_on(chip);
		if (board->in_reset || !board->has_reset) {
			chip->reset_at = chip->on_at[SIM_VDD];
			sim_apply_reset(board, chip->reset_at);
		}
	}
}

void sim_chip_supply(struct sim_board *board, enum sim_supply supply, bool on)
{
	struct sim_chip *chip = &board->chip;

	if (board->rails[supply].on == on)
		return;

	board->rails[supply].on = on;
	sim_event(board, sim_part_names[supply], on);
	sim_update_power(board);
	if (supply != SIM_VDD && sim_powered(chip) && chip->model->supply)
		chip->model->supply(chip, supply);
	if (!on && sim_powered(chip) && chip->model->above_vdd & BIT(supply))
		sim_breach(chip, "power-off", "%s cut while VDD stays on", sim_part_names[supply]);
	sim_chip_look(board);
}

void sim_chip_plug(struct sim_board *board, bool plugged)
{
	board->plugged = plugged;
	sim_update_power(board);
	sim_chip_look(board);
}

void sim_chip_reset(struct sim_board *board, bool asserted, ktime_t now)
{
	struct sim_chip *chip = &board->chip;

	board->in_reset = asserted;
	sim_event(board, "reset", asserted);
	if (!sim_powered(chip))
		return;

	if (asserted) {
		sim_apply_reset(board, now);
		sim_chip_look(board);
	} else {
		sim_check_time(board, "reset", "pulse", now - board->reset_low_at,
			       chip->timing.reset_pulse);
		chip->reset_at = now;
		board->recovering = true;
	}
}

void sim_chip_boot(struct sim_board *board)
{
	struct sim_chip *chip = &board->chip;
	ktime_t long_ago = ktime_sub_ms(ktime_get(), 60 * MSEC_PER_SEC);
	unsigned int i;

	for (i = 0; i < SIM_SUPPLIES; i++)
		board->rails[i].on = board->rails[i].wired;
	sim_update_power(board);
	sim_apply_reset(board, long_ago);
	if (board->has_reset) {
		board->outputs |= SIM_PIN(RESET);
		board->latch |= SIM_PIN(RESET);
	}

	chip->reset_at = long_ago;
	for (i = 0; i < SIM_SUPPLIES; i++)
		chip->on_at[i] = long_ago;
	for (i = 0; i < chip->model->ram_cells; i++)
		sim_ram_write(chip, i, i & 4 ? 0xf0f0 : 0x0f0f, 0);

	chip->model->boot(chip);
	sim_chip_look(board);
	board->counters = (struct sim_counters){ };
	board->num_events = 0;
}

void sim_chip_scramble(struct sim_board *board)
{
	if (!sim_powered(&board->chip))
		return;

	sim_ram_forget(&board->chip);
	board->chip.model->scramble(&board->chip);
	sim_watch(board, true);
}

/* Start a new token. Spare bits are how 9-bit tokens may be padded to whole bytes. */
void sim_chip_drop_token(struct sim_board *board)
{
	if (board->shifter.count && board->chip.bus != SIM_BUS_SPI_9BIT &&
	    sim_powered(&board->chip))
		sim_breach(&board->chip, "framing", "byte cut off after %u bits",
			   board->shifter.count);
	board->shifter.count = 0;
}

void sim_chip_select(struct sim_board *board, bool selected)
{
	struct sim_chip *chip = &board->chip;

	if (chip->selected == selected || board->cs_tied)
		return;

	chip->selected = selected;
	board->log_first = true;
	if (sim_is_spi(board) || chip->bus == SIM_BUS_STB)
		sim_chip_drop_token(board);

	if (sim_powered(chip) && (chip->model->select || chip->model->clock)) {
		if (chip->model->select)
			chip->model->select(chip);
		sim_chip_look(board);
	}
}

/* Traffic has come for the chip: can it take it? */
bool sim_chip_listens(struct sim_board *board, ktime_t now)
{
	struct sim_chip *chip = &board->chip;

	if (!sim_powered(chip)) {
		sim_breach(chip, "unpowered", "traffic without VDD");
		return false;
	}

	if (board->in_reset) {
		sim_breach(chip, "reset", "traffic while /RESET is low");
		return false;
	}

	if (board->recovering) {
		board->recovering = false;
		sim_check_time(board, "reset", "recovery", now - chip->reset_at,
			       chip->timing.reset_recovery);
	}
	chip->heard_at = now;

	return true;
}

bool sim_chip_sending(struct sim_board *board)
{
	struct sim_chip *chip = &board->chip;

	return chip->model->sending && sim_powered(chip) && chip->model->sending(chip);
}

void sim_chip_write(struct sim_board *board, bool dc, u8 byte)
{
	sim_log(&board->chip, dc, byte);
	board->wrote_ram = false;
	board->chip.model->write(&board->chip, dc, byte);
	if (!board->wrote_ram)
		sim_chip_look(board);
}

u8 sim_chip_read(struct sim_board *board, bool dc)
{
	struct sim_chip *chip = &board->chip;
	u8 byte = chip->model->read ? chip->model->read(chip, dc) : 0xff;

	sim_log_entry(board, byte | SIM_LOG_READ | (dc ? SIM_LOG_DATA : 0));
	sim_chip_look(board);

	return byte;
}

static void sim_chip_release(void *data)
{
	struct sim_board *board = data;
	unsigned int i;

	for (i = 0; i < SIM_TIMERS; i++)
		hrtimer_cancel(&board->timers[i].hrtimer);
}

int sim_chip_init(struct sim_board *board)
{
	struct sim_chip *chip = &board->chip;
	const struct sim_model *model = chip->model;
	struct device *dev = board->dev;
	unsigned int i;
	u32 seed = 1;

	chip->priv = devm_kzalloc(dev, model->priv_size, GFP_KERNEL);
	chip->ram = devm_kcalloc(dev, model->ram_cells, sizeof(*chip->ram), GFP_KERNEL);
	chip->unwritten = devm_bitmap_zalloc(dev, model->ram_cells, GFP_KERNEL);
	board->dots = devm_kcalloc(dev, model->width * model->height, sizeof(u32), GFP_KERNEL);
	board->log = devm_kcalloc(dev, SIM_LOG_SIZE, sizeof(*board->log), GFP_KERNEL);
	if (!chip->priv || !chip->ram || !chip->unwritten || !board->dots || !board->log)
		return -ENOMEM;

	device_property_read_u32(dev, "stnlcd,seed", &seed);
	prandom_seed_state(&board->random, seed);
	device_property_read_u32(dev, "stnlcd,external-clock-hz", &chip->clock_hz);
	chip->clock_gated = device_property_present(dev, "#clock-cells");
	chip->clock_on = chip->clock_hz && !chip->clock_gated;
	board->plugged = true;
	board->sdo = true;
	chip->selected = board->cs_tied;

	for (i = 0; i < SIM_TIMERS; i++) {
		board->timers[i].board = board;
		hrtimer_setup(&board->timers[i].hrtimer, sim_timer_expired, CLOCK_MONOTONIC,
			      HRTIMER_MODE_ABS);
	}

	return model->init(chip, dev) ?: devm_add_action_or_reset(dev, sim_chip_release, board);
}
