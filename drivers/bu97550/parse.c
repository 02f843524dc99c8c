// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read a description of the write frames, as people type or paste it from the
 * datasheet. Documentation/bu97550.rst has the syntax. Every bit must be placed
 * exactly once, so a range that is taken wrongly cannot pass unnoticed.
 */

#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/string_helpers.h>

#include "frames.h"
#include "words.h"

#define MAX_QUOTED	20	/* bytes of a word in a message */
#define FL_LIGATURE	"\xef\xac\x82"

/**
 * struct bu97550_name - what a label stands for
 * @first: a slot
 * @last: the same, unless it is a whole field of several bits
 */
struct bu97550_name {
	unsigned int first;
	unsigned int last;
};

/**
 * struct bu97550_parser - how far a description has been read
 * @layout: the result so far. The present frame is not yet counted.
 * @unit: what messages call a line
 * @why: for the reason of a refusal
 * @at: the next bit of the wire
 * @line: the number of the present line, from 1
 * @number: that of the present word in it
 * @word: that word
 */
struct bu97550_parser {
	struct bu97550_layout *layout;
	const char *unit;
	char *why;
	unsigned int at;
	unsigned int line;
	unsigned int number;
	struct bu97550_word word;
};

static __printf(2, 3) int bu97550_bad_word(struct bu97550_parser *parser, const char *fmt, ...)
{
	struct bu97550_span all = parser->word.all;
	char quoted[4 * MAX_QUOTED + 1] = "";
	va_list args;
	int len;

	string_escape_mem(all.at, min_t(size_t, bu97550_len(all), MAX_QUOTED), quoted,
			  sizeof(quoted) - 1, ESCAPE_HEX | ESCAPE_NAP, NULL);
	len = scnprintf(parser->why, BU97550_WHY_SIZE, "%s %u, word %u \"%s%s\": ", parser->unit,
			parser->line, parser->number, quoted,
			bu97550_len(all) > MAX_QUOTED ? "..." : "");

	va_start(args, fmt);
	vscnprintf(parser->why + len, BU97550_WHY_SIZE - len, fmt, args);
	va_end(args);

	return -EINVAL;
}

static int bu97550_check_room(struct bu97550_parser *parser, size_t bits)
{
	if (parser->at + bits <= BU97550_MAX_WIRE * BITS_PER_BYTE)
		return 0;

	return bu97550_bad_word(parser, "it takes the frames past %u bytes", BU97550_MAX_WIRE);
}

static int bu97550_place_literal(struct bu97550_parser *parser, char digit, unsigned int count)
{
	int ret = bu97550_check_room(parser, count);

	while (!ret && count--)
		bu97550_put_bit(parser->layout, parser->at++, digit == '1');

	return ret;
}

/* The line that has a bit which is already placed */
static unsigned int bu97550_line_of(const struct bu97550_layout *layout, unsigned int at)
{
	const struct bu97550_frame *frame = &layout->frames[layout->count];

	while (at / BITS_PER_BYTE < frame->start)
		frame--;

	return frame->line;
}

/* A range may run down as well as up. */
static int bu97550_place_slots(struct bu97550_parser *parser, unsigned int first, unsigned int last)
{
	struct bu97550_layout *layout = parser->layout;
	char label[BU97550_LABEL_SIZE];

	if (bu97550_check_room(parser, max(first, last) - min(first, last) + 1))
		return -EINVAL;

	for (unsigned int slot = first; ; slot += first < last ? 1 : -1) {
		if (layout->at[slot] != BU97550_NOWHERE)
			return bu97550_bad_word(parser, "%s is already in %s %u",
						bu97550_label(layout, slot, label), parser->unit,
						bu97550_line_of(layout, layout->at[slot]));

		layout->at[slot] = parser->at++;
		if (slot >= BU97550_DISPLAY_BITS)
			layout->frames[layout->count].fields |= BIT(bu97550_field_of(slot));
		if (slot == last)
			return 0;
	}
}

/* Return 1 if the label of @letters and @digits is of @field, or 0, or an error. */
static int bu97550_try_field(struct bu97550_parser *parser, enum bu97550_field field,
			     struct bu97550_span letters, struct bu97550_span digits,
			     struct bu97550_name *name)
{
	unsigned int bits = parser->layout->field_bits[field], base = bu97550_first_number(field);
	const char *text = bu97550_field_names[field];
	bool duty = field >= BU97550_W1;
	unsigned int n;

	/* The first digit after W belongs to the field's name. */
	if (!bits || !bu97550_is(letters, duty ? "W" : text) ||
	    (duty && !bu97550_skip_text(&digits, text + 1)))
		return 0;

	name->first = BU97550_SLOT(field, 0);
	name->last = name->first + bits - 1;
	if (!bu97550_len(digits))
		return 1;
	if (!bu97550_read_number(digits, &n))
		return 0;

	if (bits == 1)
		return bu97550_bad_word(parser, "%s is one bit, and has no number", text);
	if (n - base >= bits || bu97550_len(digits) > 1)
		return bu97550_bad_word(parser, "%s has %s%u to %s%u", text, text, base, text,
					base + bits - 1);

	name->first += n - base;
	name->last = name->first;

	return 1;
}

/* Say what @term, which is no label, was likely meant to be. */
static int bu97550_bad_term(struct bu97550_parser *parser, struct bu97550_span term)
{
	struct bu97550_span rest = term;

	if (memchr(term.at, '"', bu97550_len(term)))
		return bu97550_bad_word(parser, "leave out the quotes, and give each frame a line");
	if (bu97550_is(term, "DD"))
		return bu97550_bad_word(parser, "give the bits of DD themselves, as in 001");

	bu97550_skip_text(&rest, "(");
	bu97550_skip_text(&rest, "0x");
	if (bu97550_skip_text(&rest, "49"))
		return bu97550_bad_word(parser, "leave out the device code");

	for (rest = term; bu97550_skip_text(&rest, "0") || bu97550_skip_text(&rest, "1");)
		if (bu97550_len(rest) > 1 && strchr("BCDFKOPSW", toupper(*rest.at)))
			return bu97550_bad_word(parser,
						"a space or a line break is missing after the bits");

	return bu97550_bad_word(parser,
				"it must be 0s and 1s, a repeat such as 0*23, or a label of D KM P FL DR DT FC OC SC BU PG PF CT W; put # before a note");
}

/* If @term has no letters it takes @letters, and otherwise it leaves its own there. */
static int bu97550_read_label(struct bu97550_parser *parser, struct bu97550_span term,
			      struct bu97550_span *letters, struct bu97550_name *name)
{
	unsigned int display_bits = parser->layout->display_bits, n;
	struct bu97550_span digits = term;

	while (bu97550_len(digits) && !isdigit(*digits.at))
		digits.at++;
	if (digits.at != term.at)
		*letters = (struct bu97550_span) { term.at, digits.at };
	if (bu97550_is(*letters, FL_LIGATURE))
		*letters = bu97550_span_of("FL");

	if (bu97550_is(*letters, "D") && bu97550_read_number(digits, &n)) {
		if (!n || n > display_bits)
			return bu97550_bad_word(parser, "this duty has D1 to D%u", display_bits);

		*name = (struct bu97550_name) { n - 1, n - 1 };
		return 0;
	}

	for (int field = 0; field < BU97550_FIELDS; field++) {
		int ret = bu97550_try_field(parser, field, *letters, digits, name);

		if (ret)
			return min(ret, 0);
	}

	return bu97550_bad_term(parser, term);
}

/* A range stays within the display, within a field, or within the duties of the PWMs. */
static int bu97550_family(unsigned int slot)
{
	return slot < BU97550_DISPLAY_BITS ? -1 : min_t(int, bu97550_field_of(slot), BU97550_W1);
}

static int bu97550_parse_range(struct bu97550_parser *parser)
{
	const struct bu97550_word *word = &parser->word;
	struct bu97550_span letters = { word->left.at, word->left.at };
	struct bu97550_name from, to;

	if (!bu97550_len(word->left) || !bu97550_len(word->right))
		return bu97550_bad_word(parser, "a range needs both its ends, as in D1-D72");
	if (bu97550_is_binary(word->left))
		return bu97550_bad_word(parser, "say how many bits these are, as in 0*23");
	/* "D1-10" is plain enough, but "D1 ... 10" may end in literal bits. */
	if (bu97550_is_binary(word->right) && word->right.at != word->left.end + 1)
		return bu97550_bad_word(parser, "give the range's end its whole label");

	if (bu97550_read_label(parser, word->left, &letters, &from) ||
	    bu97550_read_label(parser, word->right, &letters, &to))
		return -EINVAL;

	if (bu97550_family(from.first) != bu97550_family(to.first) ||
	    from.last - from.first != to.last - to.first)
		return bu97550_bad_word(parser, "the ends of a range must be of one kind");
	if (from.first != from.last && to.first < from.first)
		return bu97550_bad_word(parser,
					"say which way the bits run, as in W38-W10 or W3 W2 W1");

	return bu97550_place_slots(parser, from.first, to.last);
}

static int bu97550_parse_repeat(struct bu97550_parser *parser)
{
	const struct bu97550_word *word = &parser->word;
	unsigned int count;

	if (word->joint != BIT(BU97550_TIMES) || bu97550_len(word->left) != 1 ||
	    !bu97550_is_binary(word->left) || !bu97550_read_number(word->right, &count) ||
	    *word->right.at == '0')
		return bu97550_bad_word(parser, "a repeat is one bit and then a count, as in 0*23");

	return bu97550_place_literal(parser, *word->left.at, count);
}

static int bu97550_parse_word(struct bu97550_parser *parser)
{
	struct bu97550_span term = parser->word.left, letters = { term.at, term.at };
	struct bu97550_name name;
	int ret = 0;

	if (parser->number == 1 && !bu97550_len(term))
		return bu97550_bad_word(parser,
					"a frame starts with a bit: leave out a bullet or a rule, and keep a range on one line");
	if (parser->word.joint & BIT(BU97550_TIMES))
		return bu97550_parse_repeat(parser);
	if (parser->word.joint)
		return bu97550_parse_range(parser);
	if (!bu97550_is_binary(term)) {
		ret = bu97550_read_label(parser, term, &letters, &name);
		if (ret)
			return ret;

		return bu97550_place_slots(parser, name.first, name.last);
	}

	while (!ret && bu97550_len(term))
		ret = bu97550_place_literal(parser, *term.at++, 1);

	return ret;
}

static int bu97550_parse_frame(struct bu97550_parser *parser, struct bu97550_span line)
{
	struct bu97550_layout *layout = parser->layout;
	struct bu97550_frame *frame = &layout->frames[layout->count];
	unsigned int bits, start = parser->at;

	*frame = (struct bu97550_frame) { .start = start / BITS_PER_BYTE, .line = parser->line };

	for (parser->number = 0; bu97550_take_word(&line, &parser->word);) {
		parser->number++;
		if (bu97550_parse_word(parser))
			return -EINVAL;
	}

	bits = parser->at - start;
	if (bits % BITS_PER_BYTE)
		return bu97550_bad_word(parser,
					"it ends the frame at %u bits, not at a whole byte: count them, and do not split a frame",
					bits);

	frame->len = bits / BITS_PER_BYTE;
	layout->count++;

	return 0;
}

/* Refuse what is no part of any frame. It would otherwise be blamed on the bits around it. */
static int bu97550_check_strays(struct bu97550_parser *parser, struct bu97550_span line)
{
	const struct bu97550_word *word = &parser->word;

	for (parser->number = 1; bu97550_take_word(&line, &parser->word); parser->number++) {
		u32 code = bu97550_find_foreign(word->left) ?: bu97550_find_foreign(word->right);

		if (parser->number == 1 && bu97550_is_line_number(word->all))
			return bu97550_bad_word(parser,
						"leave out the numbers of the lines, or move them behind a #");
		if (bu97550_is_prose(word->left) || bu97550_is_prose(word->right))
			return bu97550_bad_word(parser,
						"it is no label: take it out, or put # before a title or a note");
		if (code)
			return bu97550_bad_word(parser,
						"it has the character U+%04X: type it again in ASCII, or put # before a note",
						code);
	}

	return 0;
}

/* Call @take for each line that has words, until one is refused. */
static int bu97550_each_line(struct bu97550_parser *parser, const struct bu97550_source *source,
			     int (*take)(struct bu97550_parser *parser, struct bu97550_span line))
{
	struct bu97550_span rest = { source->text, source->text + source->len };

	for (parser->line = 1; bu97550_len(rest); parser->line++) {
		struct bu97550_span line = bu97550_take_line(&rest, source->strings);
		size_t len;
		u32 code;

		if (!bu97550_len(line) || !take(parser, line))
			continue;

		len = strlen(parser->why);
		code = bu97550_find_invisible(line);
		if (code)
			scnprintf(parser->why + len, BU97550_WHY_SIZE - len,
				  ". An invisible U+%04X may split a word: type the %s again", code,
				  parser->unit);

		return -EINVAL;
	}

	return 0;
}

/* Name the first run of these slots that the description lacks. */
static int bu97550_check_placed(const struct bu97550_layout *layout, unsigned int slot,
				unsigned int count, char *why)
{
	char first[BU97550_LABEL_SIZE], last[BU97550_LABEL_SIZE];
	unsigned int end = slot + count, next;

	while (slot < end && layout->at[slot] != BU97550_NOWHERE)
		slot++;
	if (slot == end)
		return 0;

	for (next = slot + 1; next < end && layout->at[next] == BU97550_NOWHERE; next++)
		;

	bu97550_label(layout, slot, first);
	if (next == slot + 1)
		scnprintf(why, BU97550_WHY_SIZE, "no frame has \"%s\"", first);
	else
		scnprintf(why, BU97550_WHY_SIZE, "no frame has \"%s-%s\"", first,
			  bu97550_label(layout, next - 1, last));

	return -EINVAL;
}

static int bu97550_check_text(const struct bu97550_source *source, char *why)
{
	const char *text = source->text;

	if (source->len > BU97550_MAX_TEXT)
		scnprintf(why, BU97550_WHY_SIZE, "it has %zu bytes, and may have %u", source->len,
			  BU97550_MAX_TEXT);
	else if (!source->strings && source->len && memchr(text, '\0', source->len))
		scnprintf(why, BU97550_WHY_SIZE,
			  "it has NUL bytes, as UTF-16 does: save it as plain text in UTF-8");
	else if (!bu97550_count_frames(source))
		scnprintf(why, BU97550_WHY_SIZE, "it has no frames");
	else
		return 0;

	return -EINVAL;
}

/* The lines that have more than gaps and comments. A text that is too long is not looked at. */
unsigned int bu97550_count_frames(const struct bu97550_source *source)
{
	struct bu97550_span rest = { source->text, source->text + source->len };
	unsigned int count = 0;

	while (bu97550_len(rest) && source->len <= BU97550_MAX_TEXT)
		count += !!bu97550_len(bu97550_take_line(&rest, source->strings));

	return count;
}

/**
 * bu97550_parse_frames - work out where each bit goes, and put the literal ones there
 * @layout: has the members that are marked as the caller's
 * @source: the description
 * @why: BU97550_WHY_SIZE bytes, for the reason of a refusal
 *
 * Return: 0 or -EINVAL.
 */
int bu97550_parse_frames(struct bu97550_layout *layout, const struct bu97550_source *source,
			 char *why)
{
	int ret = bu97550_check_text(source, why);
	struct bu97550_parser parser = {
		.layout = layout,
		.unit = bu97550_unit(source),
		.why = why,
	};

	layout->count = 0;
	memset16(layout->at, BU97550_NOWHERE, ARRAY_SIZE(layout->at));
	memset(layout->wire, 0, sizeof(layout->wire));

	if (!ret)
		ret = bu97550_each_line(&parser, source, bu97550_check_strays);
	if (!ret)
		ret = bu97550_each_line(&parser, source, bu97550_parse_frame);

	for (int field = 0; field < BU97550_FIELDS && !ret; field++)
		ret = bu97550_check_placed(layout, BU97550_SLOT(field, 0),
					   layout->field_bits[field], why);
	if (ret)
		return ret;

	return bu97550_check_placed(layout, 0, layout->display_bits, why);
}
