// SPDX-License-Identifier: GPL-2.0-only
/* The parser of "rohm,frames". The layouts here are made up, and fit no real chip. */

#include <kunit/test.h>
#include <linux/bitmap.h>
#include <linux/ctype.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/slab.h>

/* Built in, the driver already has these symbols. */
#if IS_BUILTIN(CONFIG_DRM_STNLCD_BU97550) && !defined(MODULE)
#include "bu97550/frames.h"
#else
#include "bu97550/frames.c"
#endif

#define STATIC_BITS	70
#define MAX_FRAMES	8
#define TEXT_SIZE	512
#define ROUNDS		600

/* For static drive: 72, 40 and 88 bits */
#define DISPLAY		"D1-D70 10"
#define CONTROL		"KM P FL DR DT FC OC SC BU PG PF CT 1"
#define DUTIES		"W1 W2 W3 W4 W5 W6 W7 W8 W9 0000011"

static const char *const field_names[] = {
	"KM", "P", "FL", "DR", "DT", "FC", "OC", "SC", "BU", "PG", "PF", "CT",
	"W1", "W2", "W3", "W4", "W5", "W6", "W7", "W8", "W9",
};

static const u8 field_bits[] = { 3, 4, 1, 2, 3, 4, 1, 1, 3, 9, 4, 4, 9, 9, 9, 9, 9, 9, 9, 9, 9 };

struct fixture {
	struct bu97550_layout layout;
	char why[BU97550_WHY_SIZE];
	char text[MAX_FRAMES][TEXT_SIZE];
	struct rnd_state random;
};

/* Every buffer has its exact size, so that KASAN sees a step past it. */
static int parse(struct kunit *test, const char *const *texts, unsigned int count,
		 unsigned int display_bits)
{
	struct fixture *f = test->priv;
	struct bu97550_layout *layout = &f->layout;
	const char *copies[MAX_FRAMES];
	int ret;

	for (unsigned int i = 0; i < count; i++) {
		copies[i] = kstrdup(texts[i], GFP_KERNEL);
		KUNIT_ASSERT_NOT_NULL(test, copies[i]);
	}

	kfree(layout->frames);
	kfree(layout->wire);
	layout->display_bits = display_bits;
	layout->count = count;
	layout->frames = kcalloc(count, sizeof(*layout->frames), GFP_KERNEL);
	layout->wire = kzalloc(bu97550_wire_size(copies, count), GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, layout->frames && layout->wire);

	f->why[0] = '\0';
	ret = bu97550_parse_frames(layout, copies, f->why);
	while (count--)
		kfree(copies[count]);

	return ret;
}

static void expect_frame(struct kunit *test, unsigned int index, const char *hex)
{
	struct fixture *f = test->priv;
	const struct bu97550_frame *frame = &f->layout.frames[index];

	snprintf(f->text[0], TEXT_SIZE, "%*ph", (int)frame->len, f->layout.wire + frame->start);
	KUNIT_EXPECT_STREQ(test, f->text[0], hex);
}

static void bits_take_their_places(struct kunit *test)
{
	static const char *const texts[] = { DISPLAY, CONTROL, DUTIES };
	struct bu97550_layout *layout = &((struct fixture *)test->priv)->layout;
	DECLARE_BITMAP(bits, STATIC_BITS) = { BIT(0) | BIT(9) };

	KUNIT_ASSERT_EQ(test, parse(test, texts, 3, STATIC_BITS), 0);

	__set_bit(69, bits);
	bu97550_put_display(layout, bits);
	bu97550_put_field(layout, BU97550_KM, 7);
	bu97550_put_field(layout, BU97550_KM, 4);
	bu97550_put_field(layout, BU97550_P, 3);
	bu97550_put_field(layout, BU97550_SC, 1);
	bu97550_put_field(layout, BU97550_PG, 0x100);
	bu97550_put_field(layout, BU97550_CT, 9);
	bu97550_put_field(layout, BU97550_W1, 256);
	bu97550_put_field(layout, BU97550_W1 + 8, 1);

	expect_frame(test, 0, "80 40 00 00 00 00 00 00 06");
	expect_frame(test, 1, "86 00 22 00 13");
	expect_frame(test, 2, "80 00 00 00 00 00 00 00 00 00 83");
	KUNIT_EXPECT_EQ(test, layout->frames[0].fields, 0);
	KUNIT_EXPECT_EQ(test, layout->frames[1].fields, GENMASK(BU97550_CT, 0));
}

static void ranges_run_either_way(struct kunit *test)
{
	static const char *const texts[] = { CONTROL, DUTIES, "\t1  D70-D3\nD1 D2-D2 0 " };
	DECLARE_BITMAP(bits, STATIC_BITS) = { BIT(0) | BIT(2) };

	KUNIT_ASSERT_EQ(test, parse(test, texts, 3, STATIC_BITS), 0);

	__set_bit(68, bits);
	bu97550_put_display(&((struct fixture *)test->priv)->layout, bits);
	expect_frame(test, 2, "a0 00 00 00 00 00 00 00 0c");
}

#define UNKNOWN "it must be Dn, Dn-Dm, 0s and 1s, or one of KM P FL DR DT FC OC SC BU PG PF CT W1..W9"

static const struct refusal {
	const char *name;
	const char *texts[3];
	const char *why;
} refusals[] = {
	{ "unknown field", { DISPLAY, CONTROL, "W1 W10" }, "frame 3, word 2 \"W10\": " UNKNOWN },
	{ "lower case", { "km" }, "frame 1, word 1 \"km\": " UNKNOWN },
	{ "one bit of a field", { "P0" }, "frame 1, word 1 \"P0\": " UNKNOWN },
	{ "open range", { "D1-" }, "frame 1, word 1 \"D1-\": " UNKNOWN },
	{ "range with one D", { "D1-8" }, "frame 1, word 1 \"D1-8\": " UNKNOWN },
	{ "not binary", { "D1 012" }, "frame 1, word 2 \"012\": " UNKNOWN },
	{ "control character", { "D1\033" }, "frame 1, word 1 \"D1\\e\": " UNKNOWN },
	{ "bit 0", { "D0-D7" }, "frame 1, word 1 \"D0-D7\": this duty has D1 to D70" },
	{ "past the duty", { "D1-D71" }, "frame 1, word 1 \"D1-D71\": this duty has D1 to D70" },
	{ "number that would wrap", { "D18446744073709551617" },
	  "frame 1, word 1 \"D184467440737095...\": this duty has D1 to D70" },
	{ "bit twice", { CONTROL, DISPLAY, "W1 D9-D2" },
	  "frame 3, word 2 \"D9-D2\": D9 is already in frame 2" },
	{ "field twice", { CONTROL, "BU" }, "frame 2, word 1 \"BU\": it is already in frame 1" },
	{ "broken byte", { "D1-D70 0", CONTROL },
	  "frame 1, word 2 \"0\": it ends the frame at 71 bits, not at a whole byte" },
	{ "empty frame", { DISPLAY, " " }, "frame 2 has no words" },
	{ "missing field", { DISPLAY, CONTROL }, "no frame has \"W1\"" },
	{ "missing bit", { "D1-D69 000", CONTROL, DUTIES }, "no frame has \"D70\"" },
	{ "missing bits", { "D1-D4 D13-D70 00", CONTROL, DUTIES }, "no frame has \"D5-D12\"" },
};

static void refusal_name(const struct refusal *refusal, char *name)
{
	strscpy(name, refusal->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(refusal, refusals, refusal_name);

static void bad_descriptions_are_named(struct kunit *test)
{
	const struct refusal *refusal = test->param_value;
	struct fixture *f = test->priv;
	unsigned int count = 0;

	while (count < ARRAY_SIZE(refusal->texts) && refusal->texts[count])
		count++;

	KUNIT_EXPECT_EQ(test, parse(test, refusal->texts, count, STATIC_BITS), -EINVAL);
	KUNIT_EXPECT_STREQ(test, f->why, refusal->why);
}

static unsigned int below(struct fixture *f, unsigned int limit)
{
	return prandom_u32_state(&f->random) % limit;
}

static void add_word(struct fixture *f, unsigned int frame, const char *word)
{
	strlcat(f->text[frame], word, TEXT_SIZE);
	strlcat(f->text[frame], " ", TEXT_SIZE);
}

/* Deal every field and display bit out to @count frames, and pad each to whole bytes. */
static void invent(struct fixture *f, unsigned int count, unsigned int display_bits)
{
	unsigned int bits[MAX_FRAMES] = { }, field = 0, next = 1;
	char word[24];

	for (unsigned int i = 0; i < count; i++)
		f->text[i][0] = '\0';

	while (field < BU97550_FIELDS || next <= display_bits) {
		unsigned int frame = below(f, count), last = next + below(f, 120);
		bool down = below(f, 2);

		if (field < BU97550_FIELDS && below(f, 3)) {
			add_word(f, frame, field_names[field]);
			bits[frame] += field_bits[field++];
		} else if (next <= display_bits) {
			last = min(last, display_bits);
			sprintf(word, "D%u-D%u", down ? last : next, down ? next : last);
			add_word(f, frame, word);
			bits[frame] += last - next + 1;
			next = last + 1;
		}
	}

	for (unsigned int i = 0; i < count; i++)
		add_word(f, i, &"01101001"[bits[i] % 8]);
}

static void damage(struct fixture *f, char *text)
{
	static const char alphabet[] = "DDWP-- 0011235789KMx\t\377";
	size_t len = strlen(text), at = below(f, len + 1), cut = below(f, 6);
	char wrong = alphabet[below(f, sizeof(alphabet) - 1)];

	switch (below(f, 4)) {
	case 0: /* lose some characters, or repeat them */
		cut = min(cut, len - at);
		if (below(f, 2))
			memmove(text + at, text + at + cut, len - at - cut + 1);
		else
			memmove(text + at + cut, text + at, len - at + 1);
		break;
	case 1:
		text[at] = '\0';
		break;
	case 2:
		memmove(text + at + 1, text + at, len - at + 1);
		fallthrough;
	default:
		if (text[at])
			text[at] = wrong;
	}
}

/* Each field and display bit has a place of its own, within the frames. */
static void expect_valid(struct kunit *test)
{
	const struct bu97550_layout *layout = &((struct fixture *)test->priv)->layout;
	unsigned int size = 0, placed = layout->display_bits;
	DECLARE_BITMAP(taken, 2048) = { };

	for (unsigned int i = 0; i < layout->count; i++) {
		KUNIT_ASSERT_EQ(test, layout->frames[i].start, size);
		KUNIT_ASSERT_GT(test, layout->frames[i].len, 0);
		size += layout->frames[i].len;
	}

	for (unsigned int i = 0; i < layout->display_bits; i++)
		__set_bit(layout->display_at[i], taken);
	for (unsigned int i = 0; i < BU97550_FIELDS; i++) {
		bitmap_set(taken, layout->field_at[i], field_bits[i]);
		placed += field_bits[i];
	}

	KUNIT_ASSERT_EQ(test, bitmap_weight(taken, 8 * size), placed);
}

/* The message points at a word that is really there, or at one that really is not. */
static void expect_named(struct kunit *test, unsigned int count)
{
	struct fixture *f = test->priv;
	unsigned int frame, number;
	char quoted[80], *word, *rest;

	if (sscanf(f->why, "no frame has \"%79[^\"]", quoted) == 1) {
		for (frame = 0; frame < count; frame++)
			for (rest = f->text[frame]; (word = strsep(&rest, " \t"));)
				KUNIT_ASSERT_STRNEQ(test, word, quoted);
		return;
	}

	KUNIT_ASSERT_EQ_MSG(test, sscanf(f->why, "frame %u", &frame), 1, "%s", f->why);
	KUNIT_ASSERT_TRUE_MSG(test, frame >= 1 && frame <= count, "%s", f->why);
	rest = f->text[frame - 1];

	if (sscanf(f->why, "frame %u, word %u \"%79[^\".\\]", &frame, &number, quoted) < 2) {
		KUNIT_ASSERT_STREQ_MSG(test, skip_spaces(rest), "", "%s", f->why);
		return;
	}

	do {
		word = strsep(&rest, " \t");
		KUNIT_ASSERT_NOT_NULL_MSG(test, word, "%s", f->why);
	} while (!*word || --number);

	/* An escape, which stands for a byte that is not printable, ends what can be compared. */
	if (isascii(*word))
		KUNIT_ASSERT_TRUE_MSG(test, strstarts(word, quoted), "%s", f->why);
}

static void damaged_descriptions_are_valid_or_named(struct kunit *test)
{
	static const unsigned int duties[] = { 70, 210, 280, 345, 469, 528 };
	struct fixture *f = test->priv;
	const char *texts[MAX_FRAMES];
	unsigned int refused = 0;

	prandom_seed_state(&f->random, 97550);
	for (unsigned int i = 0; i < MAX_FRAMES; i++)
		texts[i] = f->text[i];

	for (unsigned int round = 0; round < ROUNDS; round++) {
		unsigned int count = 1 + below(f, MAX_FRAMES);
		unsigned int bits = duties[below(f, ARRAY_SIZE(duties))];

		invent(f, count, bits);
		KUNIT_ASSERT_EQ_MSG(test, parse(test, texts, count, bits), 0, "%s", f->why);
		expect_valid(test);

		for (unsigned int i = 1 + below(f, 2); i; i--)
			damage(f, f->text[below(f, count)]);

		if (parse(test, texts, count, bits)) {
			expect_named(test, count);
			refused++;
		} else {
			expect_valid(test);
		}
	}

	/* Both outcomes must be common, or the test shows little. */
	KUNIT_EXPECT_GT(test, refused, ROUNDS / 2);
	KUNIT_EXPECT_LT(test, refused, ROUNDS - ROUNDS / 50);
}

static int fixture_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct fixture), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static void fixture_exit(struct kunit *test)
{
	struct fixture *f = test->priv;

	if (f) {
		kfree(f->layout.frames);
		kfree(f->layout.wire);
	}
}

static struct kunit_case bu97550_frames_cases[] = {
	KUNIT_CASE(bits_take_their_places),
	KUNIT_CASE(ranges_run_either_way),
	KUNIT_CASE_PARAM(bad_descriptions_are_named, refusal_gen_params),
	KUNIT_CASE(damaged_descriptions_are_valid_or_named),
	{ }
};

static struct kunit_suite bu97550_frames_suite = {
	.name = "bu97550_frames",
	.init = fixture_init,
	.exit = fixture_exit,
	.test_cases = bu97550_frames_cases,
};

kunit_test_suite(bu97550_frames_suite);

MODULE_DESCRIPTION("KUnit tests of the BU97550's frame descriptions");
MODULE_LICENSE("GPL");
