// SPDX-License-Identifier: GPL-2.0-only
/* Keep the copy of chip RAM, and find the cells in which a frame differs from it. */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ram.h"

/*
 * Work out the rest of @ram from the fields that describe the chip. Return the
 * bytes needed for the frame and for each copy, or 0 if the chip is too large.
 * Lines are padded with zeros to whole words.
 */
size_t stnlcd_ram_init(struct stnlcd_ram *ram, const struct drm_rect *glass)
{
	enum stnlcd_packing packing = ram->frame.packing;
	unsigned int line_rows = stnlcd_line_rows(packing);

	ram->width = DIV_ROUND_UP(ram->columns * line_rows, stnlcd_cell_pixels(packing));
	ram->lines = DIV_ROUND_UP(ram->rows, line_rows);
	ram->frame.stride = ALIGN(ram->width * stnlcd_cell_bytes(packing), sizeof(long));
	ram->top = glass->y1;
	ram->bottom = glass->y2;

	if (ram->columns > STNLCD_MAX_COLUMNS || ram->rows > STNLCD_MAX_ROWS ||
	    ram->frame.stride > STNLCD_MAX_STRIDE || ram->width * ram->lines > STNLCD_MAX_CELLS)
		return 0;

	return ram->lines * ram->frame.stride;
}

static const unsigned long *stnlcd_line(const struct stnlcd_ram *ram, const u8 *data,
					unsigned int line)
{
	return (const unsigned long *)(data + line * ram->frame.stride);
}

/* The COM that shows a row of RAM */
static unsigned int stnlcd_com_of(const struct stnlcd_ram *ram, unsigned int row,
				  unsigned int start)
{
	if (row >= ram->ring)
		return row;

	return row >= start ? row - start : row + ram->ring - start;
}

static bool stnlcd_on_glass(const struct stnlcd_ram *ram, unsigned int com)
{
	return com >= ram->top && com < ram->bottom;
}

/* A page of RAM takes its upper rows from one page of the frame, and the rest from the next. */
static const unsigned long *stnlcd_wanted_page(struct stnlcd_ram *ram, const unsigned long *old,
					       unsigned int page, unsigned int start)
{
	unsigned int com = stnlcd_com_of(ram, page * 8, start), shift = com % 8;
	const unsigned long *upper = stnlcd_line(ram, ram->frame.data, com / 8);
	const unsigned long *lower;
	unsigned long from_upper = REPEAT_BYTE(0xff >> shift), seen = 0;

	for (unsigned int bit = 0; bit < 8; bit++)
		if (stnlcd_on_glass(ram, stnlcd_com_of(ram, page * 8 + bit, start)))
			seen |= REPEAT_BYTE(1) << bit;

	if (!shift && seen == ~0UL)
		return upper;

	lower = stnlcd_line(ram, ram->frame.data, stnlcd_com_of(ram, page * 8 + 7, start) / 8);
	for (unsigned int i = 0; i < ram->frame.stride / sizeof(long); i++) {
		unsigned long bits = (upper[i] >> shift & from_upper) |
				     (lower[i] << (8 - shift) & ~from_upper);

		ram->line[i] = (bits & seen) | (old[i] & ~seen);
	}

	return ram->line;
}

/* What a line of RAM should hold. Rows that are off the glass may stay as they are. */
static const unsigned long *stnlcd_wanted_line(struct stnlcd_ram *ram, const unsigned long *old,
					       unsigned int line, unsigned int start)
{
	unsigned int com;

	if (ram->frame.packing == STNLCD_MONO_PAGES)
		return stnlcd_wanted_page(ram, old, line, start);

	com = stnlcd_com_of(ram, line, start);

	return stnlcd_on_glass(ram, com) ? stnlcd_line(ram, ram->frame.data, com) : old;
}

/* Whether any byte of @word is zero */
static bool stnlcd_has_zero_byte(unsigned long word)
{
	return (word - REPEAT_BYTE(0x01)) & ~word & REPEAT_BYTE(0x80);
}

static void stnlcd_mark_changes(struct stnlcd_ram *ram, unsigned int line,
				const unsigned long *old, const unsigned long *new)
{
	unsigned int cell_bytes = stnlcd_cell_bytes(ram->frame.packing);
	unsigned int first = line * ram->width;

	for (unsigned int i = 0; i < ram->frame.stride / sizeof(long); i++) {
		unsigned long diff = old[i] ^ new[i];
		unsigned int byte = i * sizeof(long);

		if (!diff)
			continue;

		if (!stnlcd_has_zero_byte(diff)) {
			unsigned int from = byte / cell_bytes;
			unsigned int to = (byte + sizeof(long) - 1) / cell_bytes;

			bitmap_set(ram->changed, first + from, to - from + 1);
			continue;
		}

		for (unsigned int n = 0; n < sizeof(long); n++)
			if (((const u8 *)&diff)[n])
				__set_bit(first + (byte + n) / cell_bytes, ram->changed);
	}
}

/*
 * Note in ram->changed the cells of @screen that must be written for it to show
 * the frame from the line @start. Return whether there are any.
 */
bool stnlcd_ram_compare(struct stnlcd_ram *ram, unsigned int screen, unsigned int start)
{
	unsigned int cells = ram->width * ram->lines;

	if (!ram->valid[screen]) {
		bitmap_fill(ram->changed, cells);
		return true;
	}

	bitmap_zero(ram->changed, cells);
	for (unsigned int line = 0; line < ram->lines; line++) {
		const unsigned long *old = stnlcd_line(ram, ram->copy[screen], line);

		stnlcd_mark_changes(ram, line, old, stnlcd_wanted_line(ram, old, line, start));
	}

	return !bitmap_empty(ram->changed, cells);
}

/* Make the copy of @screen show the frame from the line @start. */
void stnlcd_ram_update(struct stnlcd_ram *ram, unsigned int screen, unsigned int start)
{
	for (unsigned int line = 0; line < ram->lines; line++) {
		void *old = ram->copy[screen] + line * ram->frame.stride;

		memmove(old, stnlcd_wanted_line(ram, old, line, start), ram->frame.stride);
	}
	ram->valid[screen] = true;
}

/* Move as many of @write's cells into @buf as fit, and return the bytes. */
size_t stnlcd_ram_read(const struct stnlcd_ram *ram, unsigned int screen,
		       struct stnlcd_write *write, u8 *buf, size_t size)
{
	unsigned int cell_bytes = stnlcd_cell_bytes(ram->frame.packing);
	unsigned int room = size / cell_bytes;
	size_t len = 0;

	while (write->cells && room) {
		unsigned int n = min3(write->cells, room, write->right - write->x);

		memcpy(buf + len,
		       ram->copy[screen] + write->y * ram->frame.stride + write->x * cell_bytes,
		       n * cell_bytes);
		len += n * cell_bytes;
		room -= n;
		write->cells -= n;
		write->x += n;
		if (write->x == write->right) {
			write->x = write->left;
			write->y++;
		}
	}

	return len;
}
