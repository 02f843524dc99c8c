// SPDX-License-Identifier: GPL-2.0-only
/* Send the chip what a frame changes, with or without moving its start line. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/vmalloc.h>

#include "core/internal.h"

static void stnlcd_send_write(void *context, struct stnlcd_write *write)
{
	struct stnlcd *lcd = context;
	struct stnlcd_core *core = to_core(lcd);

	lcd->bus->data_follows = true;
	lcd->chip->ops->seek(lcd, write);
	lcd->bus->data_follows = false;
	while (write->cells)
		stnlcd_data(lcd->bus, core->cells,
			    stnlcd_ram_read(&core->ram, stnlcd_ram_back(&core->ram), write,
					    core->cells, sizeof(core->cells)));
	stnlcd_bus_choose(lcd->bus, STNLCD_BOTH);
}

/*
 * @screen has been compared at the present start line. Return the start line
 * that is cheapest to write for, and leave @screen compared at that one.
 */
static unsigned int stnlcd_choose_start(struct stnlcd_ram *ram, unsigned int screen)
{
	/* Moving the start line is taken to cost as much as an address. */
	unsigned int move_cost = ram->addressing.run_cost, cost, start;

	if (!ram->ring || !ram->valid[screen])
		return ram->start;

	/* Few cells are quick to plan, and may not be worth a search. */
	if (bitmap_weight(ram->changed, ram->width * ram->lines) <= 2 * move_cost &&
	    stnlcd_ram_plan(ram, NULL, NULL) <= 2 * move_cost)
		return ram->start;

	start = stnlcd_ram_find_scroll(ram, screen);
	if (start == ram->start)
		return start;

	cost = stnlcd_ram_plan(ram, NULL, NULL);
	stnlcd_ram_compare(ram, screen, start);
	if (stnlcd_ram_plan(ram, NULL, NULL) + move_cost < cost)
		return start;

	stnlcd_ram_compare(ram, screen, ram->start);

	return ram->start;
}

/* The start line that the chip needs for @start, which counts COM outputs as the frame does */
static unsigned int stnlcd_chip_start(struct stnlcd *lcd, unsigned int start)
{
	unsigned int ring = lcd->ram.ring, wrap = lcd->glass.wrap;

	return wrap ? (start + ring - wrap) % ring : start;
}

/* After an error the copies are wrong, and the caller must invalidate them. */
void stnlcd_flush(struct stnlcd *lcd)
{
	struct stnlcd_ram *ram = &to_core(lcd)->ram;
	unsigned int screen = stnlcd_ram_back(ram), start;
	bool known = ram->valid[ram->shown];

	if (!stnlcd_ram_compare(ram, ram->shown, ram->start))
		return;

	if (screen != ram->shown)
		stnlcd_ram_compare(ram, screen, ram->start);

	start = stnlcd_choose_start(ram, screen);
	stnlcd_ram_update(ram, screen, start);
	stnlcd_ram_plan(ram, stnlcd_send_write, lcd);

	if (lcd->chip->ops->show && (!known || start != ram->start || screen != ram->shown))
		lcd->chip->ops->show(lcd, stnlcd_chip_start(lcd, start), screen);

	if (!lcd->bus->error) {
		ram->start = start;
		ram->shown = screen;
	}
}

unsigned int stnlcd_start_line(struct stnlcd *lcd)
{
	return stnlcd_chip_start(lcd, to_core(lcd)->ram.start);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_start_line, "STNLCD");

unsigned int stnlcd_shown_screen(struct stnlcd *lcd)
{
	return to_core(lcd)->ram.shown;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_shown_screen, "STNLCD");

void stnlcd_set_scrolling(struct stnlcd *lcd, bool allowed)
{
	struct stnlcd_ram *ram = &to_core(lcd)->ram;
	unsigned int ring = allowed ? lcd->ram.ring : 0;

	if (ring == ram->ring)
		return;

	ram->ring = ring;
	ram->start = 0;
	stnlcd_ram_invalidate(ram);
	to_core(lcd)->needs |= STNLCD_NEEDS_FRAME;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_set_scrolling, "STNLCD");

static void stnlcd_free_frames(void *frames)
{
	vfree(frames);
}

/* In the time of one byte */
static unsigned int stnlcd_cost(struct stnlcd *lcd, const struct stnlcd_traffic *traffic)
{
	if (lcd->bus->type->cost)
		return lcd->bus->type->cost(lcd->bus, traffic);

	return traffic->bytes + traffic->transfers * lcd->bus->overhead;
}

int stnlcd_flush_init(struct stnlcd *lcd)
{
	const struct stnlcd_ram_spec *spec = &lcd->ram;
	struct stnlcd_ram *ram = &to_core(lcd)->ram;
	void *memory;

	ram->frame.packing = spec->packing;
	ram->frame.ones_are_dark = spec->ones_are_dark;
	ram->columns = spec->columns;
	ram->rows = spec->rows;
	ram->ring = spec->ring;
	ram->screens = spec->screens ?: 1;
	ram->addressing = spec->addressing;
	ram->addressing.run_cost = stnlcd_cost(lcd, &lcd->chip->run);
	ram->addressing.window_cost = stnlcd_cost(lcd, &lcd->chip->window);
	ram->addressing.max_run = lcd->bus->max_data;

	/* Whole pages waste less than a power of two would. */
	memory = vzalloc(stnlcd_ram_init(ram, &lcd->glass.area));
	if (!memory)
		return -ENOMEM;

	stnlcd_ram_place(ram, memory);

	return devm_add_action_or_reset(lcd->dev, stnlcd_free_frames, memory);
}
