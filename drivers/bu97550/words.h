/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines and words of a description of the frames. No text needs a terminator. */
#ifndef BU97550_WORDS_H
#define BU97550_WORDS_H

#include <linux/string.h>
#include <linux/types.h>

enum bu97550_sign {
	BU97550_END,
	BU97550_TERM,	/* anything that is not listed */
	BU97550_GAP,
	BU97550_THROUGH,
	BU97550_TIMES,
};

/* The bytes from @at up to @end */
struct bu97550_span {
	const char *at;
	const char *end;
};

/**
 * struct bu97550_word - a term, or two that are joined into a range or a repeat
 * @all: the whole of it
 * @left: the first term, which may be empty
 * @right: likewise the second
 * @joint: BIT() of each sign between them
 */
struct bu97550_word {
	struct bu97550_span all;
	struct bu97550_span left;
	struct bu97550_span right;
	unsigned int joint;
};

static inline size_t bu97550_len(struct bu97550_span span)
{
	return span.end - span.at;
}

static inline struct bu97550_span bu97550_span_of(const char *text)
{
	return (struct bu97550_span) { text, text + strlen(text) };
}

bool bu97550_skip_text(struct bu97550_span *span, const char *text);
bool bu97550_is(struct bu97550_span span, const char *text);
bool bu97550_read_number(struct bu97550_span span, unsigned int *n);
bool bu97550_is_binary(struct bu97550_span span);
bool bu97550_take_word(struct bu97550_span *rest, struct bu97550_word *word);
struct bu97550_span bu97550_take_line(struct bu97550_span *rest, bool strings);

u32 bu97550_find_foreign(struct bu97550_span term);
u32 bu97550_find_invisible(struct bu97550_span line);
bool bu97550_is_prose(struct bu97550_span term);
bool bu97550_is_line_number(struct bu97550_span word);

#endif /* BU97550_WORDS_H */
