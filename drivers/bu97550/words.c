// SPDX-License-Identifier: GPL-2.0-only
/* Cut a description of the frames into lines and words, however it is punctuated. */

#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "words.h"

#define MAX_LABEL_LETTERS	2
#define MAX_LINE_DIGITS		3

/* Ranges of Unicode, in order. Any other character is part of a term. */
static const struct {
	u16 first;
	u16 last;
	u8 sign;
	bool invisible;
} bu97550_signs[] = {
	{ '\t', '\r', BU97550_GAP },		/* with the form feed */
	{ ' ', ' ', BU97550_GAP },
	{ '*', '*', BU97550_TIMES },
	{ ',', ',', BU97550_GAP },
	{ '-', '.', BU97550_THROUGH },
	{ ';', ';', BU97550_GAP },
	{ '|', '|', BU97550_GAP },
	{ '~', '~', BU97550_THROUGH },
	{ 0x00a0, 0x00a0, BU97550_GAP },	/* no-break space */
	{ 0x00ad, 0x00ad, BU97550_THROUGH, true }, /* soft hyphen, as a PDF may give any hyphen */
	{ 0x00b7, 0x00b7, BU97550_THROUGH },	/* middle dot */
	{ 0x00d7, 0x00d7, BU97550_TIMES },	/* multiplication sign */
	{ 0x2000, 0x200a, BU97550_GAP },	/* spaces of all widths */
	{ 0x200b, 0x200f, BU97550_GAP, true },	/* those of no width, and marks of direction */
	{ 0x2010, 0x2015, BU97550_THROUGH },	/* hyphens and dashes */
	{ 0x2022, 0x2022, BU97550_THROUGH },	/* bullet */
	{ 0x2024, 0x2027, BU97550_THROUGH },	/* leaders, and the ellipsis */
	{ 0x202a, 0x202e, BU97550_GAP, true },	/* more marks of direction */
	{ 0x202f, 0x202f, BU97550_GAP },	/* narrow no-break space */
	{ 0x205f, 0x205f, BU97550_GAP },	/* mathematical space */
	{ 0x2060, 0x2069, BU97550_GAP, true },	/* word joiner and the like */
	{ 0x2212, 0x2212, BU97550_THROUGH },	/* minus */
	{ 0x2217, 0x2217, BU97550_TIMES },	/* asterisk operator */
	{ 0x223c, 0x223c, BU97550_THROUGH },	/* tilde operator */
	{ 0x22ef, 0x22ef, BU97550_THROUGH },	/* midline ellipsis */
	{ 0x3000, 0x3001, BU97550_GAP },	/* ideographic space and comma */
	{ 0x301c, 0x301c, BU97550_THROUGH },	/* wave dash */
	{ 0x30fb, 0x30fb, BU97550_THROUGH },	/* katakana middle dot */
	{ 0xfb02, 0xfb02, BU97550_TERM },	/* the ligature of "fl" */
	{ 0xfeff, 0xfeff, BU97550_GAP, true },	/* byte-order mark */
	{ 0xff0c, 0xff0c, BU97550_GAP },	/* full-width comma */
	{ 0xff0d, 0xff0e, BU97550_THROUGH },	/* full-width hyphen and dot */
	{ 0xff5e, 0xff5e, BU97550_THROUGH },	/* full-width tilde */
};

/* Windows-1252 differs from Unicode only from 80h to 9Fh. Its punctuation there is this. */
static u32 bu97550_from_windows(u8 byte)
{
	static const u16 codes[] = {
		[0x05] = 0x2026, [0x11] = 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	};
	unsigned int index = byte - 0x80;

	return index < ARRAY_SIZE(codes) && codes[index] ? codes[index] : byte;
}

/* Step over a character of UTF-8, or else of Windows-1252, and return its number in Unicode. */
static u32 bu97550_next_code(struct bu97550_span *rest)
{
	u8 lead = *rest->at++;
	unsigned int more = 1 + (lead >= 0xe0) + (lead >= 0xf0);
	u32 code = lead & 0x3f >> more;

	/* D7h is Windows' multiplication sign far more often than it starts a Hebrew letter. */
	if (lead < 0xc2 || lead == 0xd7 || more > bu97550_len(*rest))
		return bu97550_from_windows(lead);

	for (unsigned int i = 0; i < more; i++) {
		if ((rest->at[i] & 0xc0) != 0x80)
			return lead;
		code = code << 6 | (rest->at[i] & 0x3f);
	}
	if (code < 0x80)
		return lead;

	rest->at += more;

	return code;
}

/* The row of the table that has @code, or -1 */
static int bu97550_find_sign(u32 code)
{
	for (int i = 0; i < ARRAY_SIZE(bu97550_signs) && code >= bu97550_signs[i].first; i++)
		if (code <= bu97550_signs[i].last)
			return i;

	return -1;
}

/* Step over @text, in either case, if @span starts with it. */
bool bu97550_skip_text(struct bu97550_span *span, const char *text)
{
	size_t len = strlen(text);

	if (len > bu97550_len(*span) || strncasecmp(span->at, text, len))
		return false;

	span->at += len;

	return true;
}

bool bu97550_is(struct bu97550_span span, const char *text)
{
	return bu97550_skip_text(&span, text) && !bu97550_len(span);
}

/* Read all of @span as a number. One that is too large for any use stays so. */
bool bu97550_read_number(struct bu97550_span span, unsigned int *n)
{
	if (!bu97550_len(span))
		return false;

	for (*n = 0; bu97550_len(span) && isdigit(*span.at); span.at++)
		*n = min_t(unsigned int, *n * 10 + *span.at - '0', U16_MAX);

	return !bu97550_len(span);
}

bool bu97550_is_binary(struct bu97550_span span)
{
	for (const char *c = span.at; c < span.end; c++)
		if (*c != '0' && *c != '1')
			return false;

	return bu97550_len(span);
}

static bool bu97550_ends_line(char c)
{
	return c == '\n' || c == '\r';
}

/* Step over one sign. A comment is a gap. */
static enum bu97550_sign bu97550_next_sign(struct bu97550_span *rest)
{
	int row;

	if (!bu97550_len(*rest))
		return BU97550_END;

	if (*rest->at == '#') {
		while (bu97550_len(*rest) && !bu97550_ends_line(*rest->at))
			rest->at++;
		return BU97550_GAP;
	}

	row = bu97550_find_sign(bu97550_next_code(rest));

	return row < 0 ? BU97550_TERM : bu97550_signs[row].sign;
}

/* Take as many of @sign as @rest starts with. */
static struct bu97550_span bu97550_take(struct bu97550_span *rest, enum bu97550_sign sign)
{
	struct bu97550_span taken = { rest->at, rest->at };

	while (bu97550_next_sign(rest) == sign)
		taken.end = rest->at;
	rest->at = taken.end;

	return taken;
}

/* Take a sign that joins two terms, with the gap before it, and return its BIT() or 0. */
static unsigned int bu97550_take_joint(struct bu97550_span *rest)
{
	struct bu97550_span ahead = *rest, term;
	enum bu97550_sign sign;

	bu97550_take(&ahead, BU97550_GAP);
	term = bu97550_take(&ahead, BU97550_TERM);
	if (bu97550_len(term))
		sign = bu97550_is(term, "to") ? BU97550_THROUGH : BU97550_END;
	else
		sign = bu97550_next_sign(&ahead);
	if (sign == BU97550_END)
		return 0;

	*rest = ahead;

	return BIT(sign);
}

/* Take the next word of a line, if it has one. */
bool bu97550_take_word(struct bu97550_span *rest, struct bu97550_word *word)
{
	unsigned int joint;

	bu97550_take(rest, BU97550_GAP);
	if (!bu97550_len(*rest))
		return false;

	*word = (struct bu97550_word) { .all.at = rest->at };
	word->left = bu97550_take(rest, BU97550_TERM);
	while ((joint = bu97550_take_joint(rest)))
		word->joint |= joint;
	word->all.end = rest->at;

	if (word->joint) {
		bu97550_take(rest, BU97550_GAP);
		word->right = bu97550_take(rest, BU97550_TERM);
		if (bu97550_len(word->right))
			word->all.end = rest->at;
	}

	return true;
}

/* Take what may hold one frame, without the gap that it starts with. */
struct bu97550_span bu97550_take_line(struct bu97550_span *rest, bool strings)
{
	struct bu97550_span line = { rest->at, rest->at };

	while (line.end < rest->end && (strings ? *line.end : !bu97550_ends_line(*line.end)))
		line.end++;

	rest->at = line.end;
	if (!bu97550_skip_text(rest, "\r\n") && bu97550_len(*rest))
		rest->at++;
	bu97550_take(&line, BU97550_GAP);

	return line;
}

/* The first character of @term that is neither printable ASCII nor in the table, or 0 */
u32 bu97550_find_foreign(struct bu97550_span term)
{
	while (bu97550_len(term)) {
		u32 code = bu97550_next_code(&term);

		if ((code < ' ' || code > '~') && bu97550_find_sign(code) < 0)
			return code;
	}

	return 0;
}

/* The first sign of @line, before any comment, that an editor does not show; or 0 */
u32 bu97550_find_invisible(struct bu97550_span line)
{
	while (bu97550_len(line) && *line.at != '#') {
		u32 code = bu97550_next_code(&line);
		int row = bu97550_find_sign(code);

		if (row >= 0 && bu97550_signs[row].invisible)
			return code;
	}

	return 0;
}

/* Whether @term is the chip's name, or has more letters in a row than any label */
bool bu97550_is_prose(struct bu97550_span term)
{
	unsigned int letters = 0;

	for (const char *c = term.at; c < term.end && letters <= MAX_LABEL_LETTERS; c++)
		letters = isascii(*c) && isalpha(*c) ? letters + 1 : 0;

	return letters > MAX_LABEL_LETTERS || bu97550_skip_text(&term, "BU975");
}

/* Whether a line's first @word starts as "1.", "(1)", "1:" or "2" do. A bare "1" is a bit. */
bool bu97550_is_line_number(struct bu97550_span word)
{
	struct bu97550_span digits;

	if (!bu97550_skip_text(&word, "("))
		bu97550_skip_text(&word, "[");

	digits.at = word.at;
	while (bu97550_len(word) && isdigit(*word.at))
		word.at++;
	digits.end = word.at;

	if (!bu97550_len(digits) || bu97550_len(digits) > MAX_LINE_DIGITS ||
	    bu97550_is(digits, "49") || bu97550_skip_text(&word, ".."))
		return false;
	if (!bu97550_len(word) || isspace(*word.at))
		return !bu97550_is_binary(digits);

	return strchr(".:)]", *word.at);
}
