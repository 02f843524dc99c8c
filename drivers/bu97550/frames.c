// SPDX-License-Identifier: GPL-2.0-only
/* Parse a description of the BU97550's write frames, and fill them in. */

#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "frames.h"

#define NOWHERE		U32_MAX
#define SPACES		" \t\n"
#define MAX_QUOTED	16	/* characters of a word in a message */

static const struct {
	const char *name;
	u8 bits;
} bu97550_fields[BU97550_FIELDS] = {
	[BU97550_KM] = { "KM", 3 },
	[BU97550_P] = { "P", 4 },
	[BU97550_FL] = { "FL", 1 },
	[BU97550_DR] = { "DR", 2 },
	[BU97550_DT] = { "DT", 3 },
	[BU97550_FC] = { "FC", 4 },
	[BU97550_OC] = { "OC", 1 },
	[BU97550_SC] = { "SC", 1 },
	[BU97550_BU] = { "BU", 3 },
	[BU97550_PG] = { "PG", 9 },
	[BU97550_PF] = { "PF", 4 },
	[BU97550_CT] = { "CT", 4 },
	[BU97550_W1] = { "W1", 9 }, { "W2", 9 }, { "W3", 9 }, { "W4", 9 }, { "W5", 9 },
		       { "W6", 9 }, { "W7", 9 }, { "W8", 9 }, { "W9", 9 },
};

/**
 * struct bu97550_parser - how far a description has been read
 * @layout: the result so far
 * @why: for the reason of a refusal
 * @at: the next bit of the wire
 * @frame: the index of the present frame
 * @number: of the present word in it, from 1
 * @word: that word, which has no terminator
 * @len: its length
 */
struct bu97550_parser {
	struct bu97550_layout *layout;
	char *why;
	u32 at;
	unsigned int frame;
	unsigned int number;
	const char *word;
	size_t len;
};

static void bu97550_put_bit(u8 *wire, u32 at, bool value)
{
	u8 mask = 0x80 >> at % BITS_PER_BYTE, *byte = &wire[at / BITS_PER_BYTE];

	*byte = value ? *byte | mask : *byte & ~mask;
}

static __printf(2, 3) int bu97550_bad_word(struct bu97550_parser *parser, const char *fmt, ...)
{
	va_list args;
	struct va_format reason = { .fmt = fmt, .va = &args };

	va_start(args, fmt);
	snprintf(parser->why, BU97550_WHY_SIZE, "frame %u, word %u \"%*pE%s\": %pV",
		 parser->frame + 1, parser->number, (int)min_t(size_t, parser->len, MAX_QUOTED),
		 parser->word, parser->len > MAX_QUOTED ? "..." : "", &reason);
	va_end(args);

	return -EINVAL;
}

/* The number, from 1, of the frame that has a bit which is already placed */
static unsigned int bu97550_frame_of(const struct bu97550_parser *parser, u32 at)
{
	unsigned int frame = parser->frame;

	while (at / BITS_PER_BYTE < parser->layout->frames[frame].start)
		frame--;

	return frame + 1;
}

static int bu97550_place_field(struct bu97550_parser *parser, enum bu97550_field field)
{
	struct bu97550_layout *layout = parser->layout;

	if (layout->field_at[field] != NOWHERE)
		return bu97550_bad_word(parser, "it is already in frame %u",
					bu97550_frame_of(parser, layout->field_at[field]));

	layout->field_at[field] = parser->at;
	layout->frames[parser->frame].fields |= BIT(field);
	parser->at += bu97550_fields[field].bits;

	return 0;
}

/* A range may run down as well as up. */
static int bu97550_place_range(struct bu97550_parser *parser, unsigned int first, unsigned int last)
{
	struct bu97550_layout *layout = parser->layout;

	if (!first || !last || max(first, last) > layout->display_bits)
		return bu97550_bad_word(parser, "this duty has D1 to D%u", layout->display_bits);

	for (unsigned int n = first; ; n += first < last ? 1 : -1) {
		u32 *at = &layout->display_at[n - 1];

		if (*at != NOWHERE)
			return bu97550_bad_word(parser, "D%u is already in frame %u", n,
						bu97550_frame_of(parser, *at));

		*at = parser->at++;
		if (n == last)
			return 0;
	}
}

/* Read "Dn", and return what follows it or NULL. A number too large for any duty stays so. */
static const char *bu97550_read_bit(const char *text, unsigned int *n)
{
	if (*text++ != 'D' || !isdigit(*text))
		return NULL;

	for (*n = 0; isdigit(*text); text++)
		*n = min(*n * 10 + *text - '0', BU97550_DISPLAY_BITS + 1U);

	return text;
}

static int bu97550_parse_word(struct bu97550_parser *parser)
{
	const char *word = parser->word, *end;
	unsigned int first = 0, last;
	size_t len = parser->len;

	if (strspn(word, "01") == len) {
		while (len--)
			bu97550_put_bit(parser->layout->wire, parser->at++, *word++ == '1');
		return 0;
	}

	for (int field = 0; field < BU97550_FIELDS; field++)
		if (str_has_prefix(word, bu97550_fields[field].name) == len)
			return bu97550_place_field(parser, field);

	end = bu97550_read_bit(word, &first);
	last = first;
	if (end && *end == '-')
		end = bu97550_read_bit(end + 1, &last);
	if (end == word + len)
		return bu97550_place_range(parser, first, last);

	return bu97550_bad_word(parser,
				"it must be Dn, Dn-Dm, 0s and 1s, or one of KM P FL DR DT FC OC SC BU PG PF CT W1..W9");
}

static int bu97550_parse_frame(struct bu97550_parser *parser, const char *text)
{
	struct bu97550_frame *frame = &parser->layout->frames[parser->frame];
	u32 bits, start = parser->at;
	int ret;

	*frame = (struct bu97550_frame) { .start = start / BITS_PER_BYTE };
	parser->number = 0;

	for (text += strspn(text, SPACES); *text; text += strspn(text, SPACES)) {
		parser->number++;
		parser->word = text;
		parser->len = strcspn(text, SPACES);
		text += parser->len;

		ret = bu97550_parse_word(parser);
		if (ret)
			return ret;
	}

	bits = parser->at - start;
	if (!bits) {
		snprintf(parser->why, BU97550_WHY_SIZE, "frame %u has no words", parser->frame + 1);
		return -EINVAL;
	}
	if (bits % BITS_PER_BYTE)
		return bu97550_bad_word(parser, "it ends the frame at %u bits, not at a whole byte",
					bits);

	frame->len = bits / BITS_PER_BYTE;

	return 0;
}

/* Name the first word that the description lacks. */
static int bu97550_check_whole(const struct bu97550_layout *layout, char *why)
{
	for (int field = 0; field < BU97550_FIELDS; field++) {
		if (layout->field_at[field] == NOWHERE) {
			snprintf(why, BU97550_WHY_SIZE, "no frame has \"%s\"",
				 bu97550_fields[field].name);
			return -EINVAL;
		}
	}

	for (unsigned int first = 0; first < layout->display_bits; first++) {
		unsigned int end = first;

		while (end < layout->display_bits && layout->display_at[end] == NOWHERE)
			end++;
		if (end == first)
			continue;

		if (end == first + 1)
			snprintf(why, BU97550_WHY_SIZE, "no frame has \"D%u\"", end);
		else
			snprintf(why, BU97550_WHY_SIZE, "no frame has \"D%u-D%u\"", first + 1, end);
		return -EINVAL;
	}

	return 0;
}

/* Enough bytes for these frames: no bit is placed twice, and a literal takes a character. */
size_t bu97550_wire_size(const char *const *texts, unsigned int count)
{
	size_t bits = BU97550_DISPLAY_BITS + BU97550_CONTROL_BITS;

	while (count--)
		bits += strlen(texts[count]);

	return DIV_ROUND_UP(bits, BITS_PER_BYTE);
}

/**
 * bu97550_parse_frames - work out where each bit goes, and put the literal ones there
 * @layout: has the fields that are marked as the caller's
 * @texts: a string for each frame
 * @why: BU97550_WHY_SIZE bytes, for the reason of a refusal
 *
 * Return: 0 or -EINVAL.
 */
int bu97550_parse_frames(struct bu97550_layout *layout, const char *const *texts, char *why)
{
	struct bu97550_parser parser = { .layout = layout, .why = why };
	int ret = 0;

	memset32(layout->field_at, NOWHERE, ARRAY_SIZE(layout->field_at));
	memset32(layout->display_at, NOWHERE, ARRAY_SIZE(layout->display_at));

	for (; parser.frame < layout->count && !ret; parser.frame++)
		ret = bu97550_parse_frame(&parser, texts[parser.frame]);

	return ret ?: bu97550_check_whole(layout, why);
}

/* The bit with the lowest number goes first, and is the most significant. */
void bu97550_put_field(struct bu97550_layout *layout, enum bu97550_field field, u16 value)
{
	unsigned int bits = bu97550_fields[field].bits;

	for (unsigned int i = 0; i < bits; i++)
		bu97550_put_bit(layout->wire, layout->field_at[field] + i,
				value & BIT(bits - 1 - i));
}

/* Bit 0 of @bits is D1. */
void bu97550_put_display(struct bu97550_layout *layout, const unsigned long *bits)
{
	for (unsigned int i = 0; i < layout->display_bits; i++)
		bu97550_put_bit(layout->wire, layout->display_at[i], test_bit(i, bits));
}
