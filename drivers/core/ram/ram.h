/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A copy of a chip's RAM, and the cheapest writes that make it show a frame.
 * Like pixel/, this knows no device and takes no lock.
 */
#ifndef STNLCD_RAM_H
#define STNLCD_RAM_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "core/pixel/pixel.h"

#define STNLCD_MAX_SCREENS	2

/**
 * struct stnlcd_ram - what the chip holds, and what it should show
 * @frame: the picture to show, as RAM would hold it with the start line at 0
 * @columns: pixels in a row of RAM
 * @rows: rows of RAM
 * @ring: the rows that the start line turns, or 0 if the chip has none. COM y
 *	shows row (y + start) % @ring, and any row from @ring on is fixed.
 * @screens: 2 if the chip can show one screen while another is written, else 1
 * @addressing: how to reach a cell
 * @width: cells in a line
 * @lines: lines of cells
 * @top: the first COM that the glass shows
 * @bottom: the first COM past the glass
 * @start: the chip's start line
 * @shown: the screen on show
 * @copy: the contents of each screen
 * @valid: whether the chip is known to match each copy
 * @changed: the cells that stnlcd_ram_compare() found to differ, line by line
 * @line: working space
 * @hash: working space for stnlcd_ram_find_scroll(), as are the rest
 * @votes: for each start line
 * @chain: the next row in the same bucket, plus one
 * @bucket: the first row for each hash value, plus one
 */
struct stnlcd_ram {
	struct stnlcd_image frame;
	unsigned int columns;
	unsigned int rows;
	unsigned int ring;
	unsigned int screens;
	struct stnlcd_addressing addressing;

	unsigned int width;
	unsigned int lines;
	unsigned int top;
	unsigned int bottom;

	unsigned int start;
	unsigned int shown;
	u8 *copy[STNLCD_MAX_SCREENS];
	bool valid[STNLCD_MAX_SCREENS];

	unsigned long *changed;
	unsigned long *line;
	u32 *hash;
	u32 *votes;
	u16 *chain;
	u16 bucket[256];
};

/* The screen that the next frame goes to */
static inline unsigned int stnlcd_ram_back(const struct stnlcd_ram *ram)
{
	return ram->screens > 1 ? !ram->shown : 0;
}

static inline void stnlcd_ram_invalidate(struct stnlcd_ram *ram)
{
	memset(ram->valid, 0, sizeof(ram->valid));
}

/* ram.c */
size_t stnlcd_ram_init(struct stnlcd_ram *ram, const struct drm_rect *glass);
void stnlcd_ram_place(struct stnlcd_ram *ram, void *memory);
bool stnlcd_ram_compare(struct stnlcd_ram *ram, unsigned int screen, unsigned int start);
void stnlcd_ram_update(struct stnlcd_ram *ram, unsigned int screen, unsigned int start);
size_t stnlcd_ram_read(const struct stnlcd_ram *ram, unsigned int screen,
		       struct stnlcd_write *write, u8 *buf, size_t size);

/* scroll.c */
unsigned int stnlcd_ram_find_scroll(struct stnlcd_ram *ram, unsigned int screen);

/* plan.c */
typedef void (*stnlcd_write_fn)(void *context, struct stnlcd_write *write);

unsigned int stnlcd_ram_plan(const struct stnlcd_ram *ram, stnlcd_write_fn emit, void *context);

#endif /* STNLCD_RAM_H */
