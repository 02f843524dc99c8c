// SPDX-License-Identifier: GPL-2.0-only
/* Find the slips in a layout that has every bit once, and so cannot be refused. */

#include <linux/bitops.h>
#include <linux/bitrev.h>
#include <linux/kernel.h>

#include "frames.h"

/* Control data 10 is all that the text says of DD. */
#define DD_OF_PG	1
#define DD_OF_DUTIES	2	/* and the next */

/* The last @bits bits before the wire's byte @end, or -1 unless they are all literal */
static int bu97550_literal(const struct bu97550_layout *layout, size_t end, unsigned int bits)
{
	for (unsigned int i = 1; i <= bits; i++)
		if (bu97550_slot_at(layout, end * BITS_PER_BYTE - i) != BU97550_NOWHERE)
			return -1;

	return layout->wire[end - 1] & GENMASK(bits - 1, 0);
}

static int bu97550_dd(const struct bu97550_layout *layout, const struct bu97550_frame *frame)
{
	return bu97550_literal(layout, frame->start + frame->len, BU97550_DD_BITS);
}

/*
 * Where a line break was lost, a byte within @frame ends in a DD that is not among
 * @dds, with which frames end. Return the bits up to there, or 0. Padding can look
 * the same, so a place at which display bits start is the better guess.
 */
static unsigned int bu97550_find_seam(const struct bu97550_layout *layout,
				      const struct bu97550_frame *frame, unsigned long dds)
{
	unsigned int seam = 0;

	for (size_t len = 1; len < frame->len; len++) {
		size_t end = frame->start + len;
		int dd = bu97550_literal(layout, end, BU97550_DD_BITS);

		if (dd < 0 || dds & BIT(dd))
			continue;
		if (bu97550_slot_at(layout, end * BITS_PER_BYTE) < BU97550_DISPLAY_BITS)
			return len * BITS_PER_BYTE;
		if (!seam)
			seam = len * BITS_PER_BYTE;
	}

	return seam;
}

static __printf(4, 5) bool bu97550_doubt(char *why, const char *unit,
					 const struct bu97550_frame *frame, const char *fmt, ...)
{
	int len = scnprintf(why, BU97550_WHY_SIZE, "%s %u ", unit, frame->line);
	va_list args;

	va_start(args, fmt);
	vscnprintf(why + len, BU97550_WHY_SIZE - len, fmt, args);
	va_end(args);

	return true;
}

/**
 * bu97550_doubt_layout - look for what contradicts the text of the BU97550's datasheet
 * @layout: as it was parsed, and not yet filled in
 * @unit: bu97550_unit() of its description
 * @address: the device code
 * @why: BU97550_WHY_SIZE bytes, for the first doubt
 *
 * Return: whether there is one.
 */
bool bu97550_doubt_layout(const struct bu97550_layout *layout, const char *unit, u8 address,
			  char *why)
{
	const struct bu97550_frame *frame, *end = layout->frames + layout->count;
	unsigned int line_of[BIT(BU97550_DD_BITS)] = { };
	unsigned long dds = 0;

	for (frame = layout->frames; frame < end; frame++) {
		int first = bu97550_literal(layout, frame->start + 1, BITS_PER_BYTE);
		int dd = bu97550_dd(layout, frame);

		/* People type it as it is sent, or as the number is written. */
		if (first == bitrev8(address) || first == address)
			return bu97550_doubt(why, unit, frame,
					     "begins with the device code, which the driver sends itself: leave out those 8 bits");
		if (dd < 0)
			return bu97550_doubt(why, unit, frame,
					     "does not end in three bits of DD: add them, or join it to the next if they are one frame");
		dds |= BIT(dd);
	}

	for (frame = layout->frames; frame < end; frame++) {
		unsigned int seam = bu97550_find_seam(layout, frame, dds);
		int dd = bu97550_dd(layout, frame);

		if (seam)
			return bu97550_doubt(why, unit, frame,
					     "seems to hold two frames, since its first %u bits end in a DD of their own: split it there",
					     seam);
		if (frame->fields & BIT(BU97550_PG) && dd != DD_OF_PG)
			return bu97550_doubt(why, unit, frame,
					     "has PG, so by the datasheet its DD should be 001");
		if (frame->fields >> BU97550_W1 && (dd & ~1) != DD_OF_DUTIES)
			return bu97550_doubt(why, unit, frame,
					     "has PWM duties, so by the datasheet its DD should be 010 or 011");
		if (line_of[dd])
			return bu97550_doubt(why, unit, frame, "has the same DD as %s %u", unit,
					     line_of[dd]);
		line_of[dd] = frame->line;
	}

	return false;
}
