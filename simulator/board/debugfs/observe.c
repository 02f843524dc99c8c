// SPDX-License-Identifier: GPL-2.0-only
/* What can be seen of a board, as files in debugfs. Each is a snapshot under the lock. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>

#include "board/board.h"
#include "board/compat.h"

/* A binary PPM image */
static void sim_show_glass(struct sim_board *board, struct seq_file *m)
{
	const struct sim_model *model = board->chip.model;
	size_t i, dots = model->width * model->height;
	char *rgb;

	seq_printf(m, "P6\n%u %u\n255\n", model->width, model->height);
	if (seq_get_buf(m, &rgb) <= 3 * dots) {
		seq_commit(m, -1);
		return;
	}

	sim_chip_render(board);
	for (i = 0; i < dots; i++) {
		*rgb++ = board->dots[i] >> 16;
		*rgb++ = board->dots[i] >> 8;
		*rgb++ = board->dots[i];
	}
	seq_commit(m, 3 * dots);
}

/* A character for each icon: 0 off, 1 on, b blinking */
static void sim_show_icons(struct sim_board *board, struct seq_file *m)
{
	const struct sim_model *model = board->chip.model;
	unsigned int i;

	for (i = 0; i < model->num_icons; i++) {
		struct sim_icon icon = { };

		model->icon(&board->chip, i, &icon);
		seq_putc(m, !icon.on ? '0' : icon.blink ? 'b' : '1');
	}
	seq_putc(m, '\n');
}

static void sim_show_state(struct sim_board *board, struct seq_file *m)
{
	struct sim_chip *chip = &board->chip;
	unsigned int i;

	seq_printf(m, "powered=%d\nplugged=%d\nin_reset=%d\nselected=%d\n",
		   sim_powered(chip), board->plugged, board->in_reset, chip->selected);
	seq_printf(m, "showing=%d\nlcd_mv=%u\nunwritten=%u\nbacklight=%d\n",
		   board->look.showing, board->look.lcd_mv, board->num_unwritten, board->backlight);
	seq_printf(m, "sclk_hz=%u\nspi_mode=%u\nsdo=%d\n", chip->sclk_hz, chip->spi_mode,
		   board->sdo);
	seq_printf(m, "external_clock=%d\n", chip->clock_on);
	seq_printf(m, "shortest_dc_ns=%lld\n", board->shortest_dc_ns);
	seq_printf(m, "failed_length=%u\ngpio_errors=%d\n", board->fault.length, SIM_GPIO_ERRORS);
	for (i = 0; i < SIM_SUPPLIES; i++)
		seq_printf(m, "%s_mv=%u\n%s_on=%d\n", sim_part_names[i], chip->mv[i],
			   sim_part_names[i], board->rails[i].on);

	chip->model->show(chip, m);
}

static void sim_show_breaches(struct sim_board *board, struct seq_file *m)
{
	unsigned int i;

	for (i = 0; i < board->num_breaches; i++) {
		seq_puts(m, board->breaches[i].text);
		if (board->breaches[i].count > 1)
			seq_printf(m, " (%u times)", board->breaches[i].count);
		seq_putc(m, '\n');
	}
}

static void sim_show_counters(struct sim_board *board, struct seq_file *m)
{
	const struct sim_counters *c = &board->counters;

	seq_printf(m, "bytes=%llu\ntransfers=%llu\nmessages=%llu\nfailures=%llu\n",
		   (c->bits + 7) / 8, c->transfers, c->messages, c->failures);
	seq_printf(m, "gpio_writes=%llu\nwire_ns=%llu\nsim_ns=%llu\n",
		   c->gpio_writes, c->wire_ns, c->sim_ns);
	seq_printf(m, "late_data=%llu\n", c->late_data);
	seq_printf(m, "resets=%llu\npower_ons=%llu\n", c->resets, c->power_ons);
	seq_printf(m, "garbage=%llu\ndisturbances=%llu\nlit_blank=%llu\n",
		   c->garbage, c->disturbances, c->lit_blank);
	seq_printf(m, "bytes_at_alarm=%llu\n", c->bits_at_alarm / 8);
}

/* A line for each run of bytes of one kind under one chip select */
static void sim_show_log(struct sim_board *board, struct seq_file *m)
{
	static const char *const kinds[] = { "command", "data", "status", "read" };
	unsigned long start = board->log_length - min_t(long, board->log_length, SIM_LOG_SIZE);
	unsigned int last_kind = 0;
	unsigned long i;

	for (i = start; i < board->log_length; i++) {
		u16 entry = board->log[i % SIM_LOG_SIZE];
		unsigned int kind = (entry & (SIM_LOG_DATA | SIM_LOG_READ)) >> 8;
		char text[] = { ' ', hex_asc_hi(entry), hex_asc_lo(entry) };

		if (i == start || kind != last_kind || (entry & SIM_LOG_FIRST))
			seq_printf(m, "%s%s", i == start ? "" : "\n", kinds[kind]);
		seq_write(m, text, sizeof(text));
		last_kind = kind;
	}

	if (board->log_length)
		seq_putc(m, '\n');
}

/* A line for each: its time in ns, its name, and 1 or 0 */
static void sim_show_events(struct sim_board *board, struct seq_file *m)
{
	unsigned long i = board->num_events - min_t(long, board->num_events, SIM_EVENTS);

	for (; i < board->num_events; i++) {
		const struct sim_event *event = &board->events[i % SIM_EVENTS];

		seq_printf(m, "%lld %s %d\n", event->at, event->name, event->on);
	}
}

static int sim_show_locked(struct seq_file *m,
			   void (*show)(struct sim_board *board, struct seq_file *m))
{
	struct sim_board *board = m->private;

	spin_lock_irq(&board->lock);
	show(board, m);
	spin_unlock_irq(&board->lock);

	return 0;
}

#define DEFINE_SIM_FILE(name)							\
	static int sim_##name##_show(struct seq_file *m, void *unused)		\
	{									\
		return sim_show_locked(m, sim_show_##name);			\
	}									\
	DEFINE_SHOW_ATTRIBUTE(sim_##name)

DEFINE_SIM_FILE(glass);
DEFINE_SIM_FILE(icons);
DEFINE_SIM_FILE(state);
DEFINE_SIM_FILE(breaches);
DEFINE_SIM_FILE(counters);
DEFINE_SIM_FILE(log);
DEFINE_SIM_FILE(events);

void sim_observe_add(struct sim_board *board, struct dentry *dir)
{
	debugfs_create_file("glass", 0400, dir, board, &sim_glass_fops);
	debugfs_create_file("icons", 0400, dir, board, &sim_icons_fops);
	debugfs_create_file("state", 0400, dir, board, &sim_state_fops);
	debugfs_create_file("breaches", 0400, dir, board, &sim_breaches_fops);
	debugfs_create_file("counters", 0400, dir, board, &sim_counters_fops);
	debugfs_create_file("log", 0400, dir, board, &sim_log_fops);
	debugfs_create_file("events", 0400, dir, board, &sim_events_fops);
}
