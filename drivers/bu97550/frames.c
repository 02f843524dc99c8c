// SPDX-License-Identifier: GPL-2.0-only
/* Work on a layout of the write frames: fill it in, and print it. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "frames.h"

const char *const bu97550_field_names[BU97550_FIELDS] = {
	"KM", "P", "FL", "DR", "DT", "FC", "OC", "SC", "BU", "PG", "PF", "CT",
	"W1", "W2", "W3", "W4", "W5", "W6", "W7", "W8", "W9",
};

const u8 bu97550_field_bits[BU97550_FIELDS] = {
	[BU97550_KM] = 3,
	[BU97550_P] = 4,
	[BU97550_FL] = 1,
	[BU97550_DR] = 2,
	[BU97550_DT] = 3,
	[BU97550_FC] = 4,
	[BU97550_OC] = 1,
	[BU97550_SC] = 1,
	[BU97550_BU] = 3,
	[BU97550_PG] = 9,
	[BU97550_PF] = 4,
	[BU97550_CT] = 4,
	[BU97550_W1] = 9, 9, 9, 9, 9, 9, 9, 9, 9,
};

static bool bu97550_get_bit(const u8 *bytes, unsigned int at)
{
	return bytes[at / BITS_PER_BYTE] & 0x80 >> at % BITS_PER_BYTE;
}

void bu97550_put_bit(struct bu97550_layout *layout, unsigned int at, bool value)
{
	u8 mask = 0x80 >> at % BITS_PER_BYTE, *byte = &layout->wire[at / BITS_PER_BYTE];

	*byte = value ? *byte | mask : *byte & ~mask;
}

/* The bit with the lowest number is the most significant. Those past the width are dropped. */
void bu97550_put_field(struct bu97550_layout *layout, enum bu97550_field field, u16 value)
{
	unsigned int bits = layout->field_bits[field];

	for (unsigned int i = 0; i < bits; i++)
		bu97550_put_bit(layout, layout->at[BU97550_SLOT(field, i)],
				value & BIT(bits - 1 - i));
}

/* Bit 0 of @bits is D1. */
void bu97550_put_display(struct bu97550_layout *layout, const unsigned long *bits)
{
	for (unsigned int i = 0; i < layout->display_bits; i++)
		bu97550_put_bit(layout, layout->at[i], test_bit(i, bits));
}

/* Return KD1 to KD30 in bits 0 to 29. With the clock idle low, a dummy bit comes first. */
u32 bu97550_decode_keys(const u8 *reply, bool idles_high)
{
	u32 keys = 0;

	for (unsigned int key = 0; key < BU97550_SCAN_LINES * BU97550_KEY_INPUTS; key++)
		keys |= bu97550_get_bit(reply, key + !idles_high) << key;

	return keys;
}

/* Put the datasheet's name for a slot in @label, which has BU97550_LABEL_SIZE bytes. */
char *bu97550_label(const struct bu97550_layout *layout, unsigned int slot, char *label)
{
	enum bu97550_field field;

	if (slot < BU97550_DISPLAY_BITS) {
		scnprintf(label, BU97550_LABEL_SIZE, "D%u", slot + 1);
		return label;
	}

	field = bu97550_field_of(slot);
	if (layout->field_bits[field] == 1)
		scnprintf(label, BU97550_LABEL_SIZE, "%s", bu97550_field_names[field]);
	else
		scnprintf(label, BU97550_LABEL_SIZE, "%s%u", bu97550_field_names[field],
			  slot - BU97550_SLOT(field, 0) + bu97550_first_number(field));

	return label;
}

/* The slot that has a bit of the wire, or BU97550_NOWHERE for a literal one */
unsigned int bu97550_slot_at(const struct bu97550_layout *layout, unsigned int at)
{
	for (unsigned int slot = 0; slot < BU97550_SLOTS; slot++)
		if (layout->at[slot] == at)
			return slot;

	return BU97550_NOWHERE;
}

/* How many bits before @end go on from that of @slot by @step, within the display or a field */
static unsigned int bu97550_run(const struct bu97550_layout *layout, unsigned int slot, int step,
				unsigned int end)
{
	unsigned int low = 0, count = BU97550_DISPLAY_BITS, run = 0;

	if (slot >= BU97550_DISPLAY_BITS) {
		low = BU97550_SLOT(bu97550_field_of(slot), 0);
		count = BU97550_FIELD_BITS;
	}

	for (unsigned int next = slot + step; next - low < count; next += step, run++)
		if (layout->at[next] != layout->at[slot] + run + 1 || layout->at[next] >= end)
			break;

	return run;
}

/* Print the word that starts at bit @at and stops short of @end, and return its bits. */
static unsigned int bu97550_print_word(const struct bu97550_layout *layout, unsigned int at,
				       unsigned int end, char *word, size_t size)
{
	unsigned int slot = bu97550_slot_at(layout, at), bits = 1, up, down;
	char first[BU97550_LABEL_SIZE], last[BU97550_LABEL_SIZE];
	bool value = bu97550_get_bit(layout->wire, at);

	if (slot == BU97550_NOWHERE) {
		while (at + bits < end && bu97550_get_bit(layout->wire, at + bits) == value &&
		       bu97550_slot_at(layout, at + bits) == BU97550_NOWHERE)
			bits++;

		if (bits > 1)
			scnprintf(word, size, "%d*%u", value, bits);
		else
			scnprintf(word, size, "%d", value);
		return bits;
	}

	up = bu97550_run(layout, slot, 1, end);
	down = bu97550_run(layout, slot, -1, end);
	bu97550_label(layout, slot, first);
	bu97550_label(layout, slot + up - down, last);
	if (up || down)
		scnprintf(word, size, "%s-%s", first, last);
	else
		scnprintf(word, size, "%s", first);

	return 1 + up + down;
}

/*
 * Print a line for each frame, as bu97550_parse_frames() takes them from a file, with
 * the last bits of each apart, since they are DD. Return the length, as snprintf() does.
 */
size_t bu97550_print_layout(const struct bu97550_layout *layout, char *text, size_t size)
{
	char word[2 * BU97550_LABEL_SIZE];
	unsigned int at = 0;
	size_t len = 0;

	for (unsigned int i = 0; i < layout->count; i++) {
		unsigned int end = at + layout->frames[i].len * BITS_PER_BYTE;

		while (at < end) {
			size_t done = min(len, size);

			at += bu97550_print_word(layout, at, max(end - BU97550_DD_BITS, at + 1),
						 word, sizeof(word));
			len += snprintf(text + done, size - done, "%s%c", word,
					at < end ? ' ' : '\n');
		}
	}

	return len;
}
