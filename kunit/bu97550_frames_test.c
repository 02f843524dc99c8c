// SPDX-License-Identifier: GPL-2.0-only
/* The BU97550's frames and their parser. The layouts here are made up, and fit no real chip. */

#include <kunit/test.h>
#include <linux/bitmap.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/slab.h>

/* Built in, the driver already has these symbols. */
#if IS_BUILTIN(CONFIG_DRM_STNLCD_BU97550) && !defined(MODULE)
#include "bu97550/frames.h"
#else
#include "bu97550/doubts.c"
#include "bu97550/frames.c"
#include "bu97550/parse.c"
#include "bu97550/words.c"
#endif

#define STATIC_BITS	70
#define CONTROL_BITS	120
#define MAX_FRAMES	8
#define LINE_SIZE	1024
#define TEXT_SIZE	(BU97550_MAX_TEXT + 1)
#define ROUNDS		600

/* For static drive: 72, 40 and 88 bits */
#define DISPLAY		"D1-D70 10\n"
#define CONTROL		"KM P FL DR DT FC OC SC BU PG PF CT 1\n"
#define DUTIES		"W1 W2 W3 W4 W5 W6 W7 W8 W9 0000011\n"

static const char plain[] = DISPLAY CONTROL DUTIES;

struct fixture {
	struct bu97550_layout layout;
	struct bu97550_layout expected;
	char why[BU97550_WHY_SIZE];
	char line[MAX_FRAMES][LINE_SIZE];
	char text[TEXT_SIZE];
	DECLARE_BITMAP(taken, 8 * BU97550_MAX_WIRE);
	struct rnd_state random;
};

/* The text and the frames have their exact sizes, so that KASAN sees a step past them. */
static int parse_bytes(struct kunit *test, const char *text, size_t len, bool strings,
		       unsigned int display_bits)
{
	struct bu97550_source source = { kmemdup(text, len, GFP_KERNEL), len, strings };
	struct fixture *f = test->priv;
	struct bu97550_layout *layout = &f->layout;
	int ret;

	KUNIT_ASSERT_NOT_NULL(test, source.text);
	kfree(layout->frames);
	layout->display_bits = display_bits;
	layout->field_bits = bu97550_field_bits;
	layout->frames = kcalloc(bu97550_count_frames(&source), sizeof(*layout->frames),
				 GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, layout->frames);

	f->why[0] = '\0';
	ret = bu97550_parse_frames(layout, &source, f->why);
	kfree(source.text);

	return ret;
}

static int parse(struct kunit *test, const char *text)
{
	return parse_bytes(test, text, strlen(text), false, STATIC_BITS);
}

static void expect_frame(struct kunit *test, unsigned int index, const char *hex)
{
	struct fixture *f = test->priv;
	const struct bu97550_frame *frame = &f->layout.frames[index];

	snprintf(f->text, TEXT_SIZE, "%*ph", (int)frame->len, f->layout.wire + frame->start);
	KUNIT_EXPECT_STREQ(test, f->text, hex);
}

static bool is_as_expected(const struct fixture *f)
{
	return f->layout.count == f->expected.count &&
	       !memcmp(f->layout.at, f->expected.at, sizeof(f->layout.at)) &&
	       !memcmp(f->layout.wire, f->expected.wire, sizeof(f->layout.wire));
}

static void bits_take_their_places(struct kunit *test)
{
	struct bu97550_layout *layout = &((struct fixture *)test->priv)->layout;
	DECLARE_BITMAP(bits, STATIC_BITS) = { BIT(0) | BIT(9) };

	KUNIT_ASSERT_EQ(test, parse(test, plain), 0);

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

/* In a property the end of a line is a space, and only ends a comment. */
static void strings_are_frames(struct kunit *test)
{
	static const char text[] = CONTROL "\0# none\0" DUTIES "\0\t1  D70-D3 # 1\nD1 D2-D2 0 ";
	static const char twice[] = "D1-D8\0\0KM\nD9-D2";
	DECLARE_BITMAP(bits, STATIC_BITS) = { BIT(0) | BIT(2) };
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, parse_bytes(test, text, sizeof(text), true, STATIC_BITS), 0);
	__set_bit(68, bits);
	bu97550_put_display(&f->layout, bits);
	expect_frame(test, 2, "a0 00 00 00 00 00 00 00 0c");

	KUNIT_EXPECT_EQ(test, parse_bytes(test, twice, sizeof(twice), true, STATIC_BITS), -EINVAL);
	KUNIT_EXPECT_STREQ(test, f->why, "frame 3, word 2 \"D9-D2\": D8 is already in frame 1");
}

static void a_field_may_be_split_and_reversed(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, parse(test, "FC3-FC1 PG9 W10 KM2 KM1 1\n"
					  "KM0 FC0 W18-W11 PG1-PG8 0*6\n"
					  "P FL DR DT OC SC BU PF CT W2-W9 D1-D70 000"), 0);

	bu97550_put_field(&f->layout, BU97550_FC, 0x9);
	bu97550_put_field(&f->layout, BU97550_KM, 1);
	bu97550_put_field(&f->layout, BU97550_PG, 0x101);
	bu97550_put_field(&f->layout, BU97550_W1, 3);
	expect_frame(test, 0, "95");
	expect_frame(test, 1, "70 20 00");
	for (int i = 0; i < 2; i++)
		KUNIT_EXPECT_EQ(test, f->layout.frames[i].fields,
				BIT(BU97550_FC) | BIT(BU97550_KM) | BIT(BU97550_PG) |
				BIT(BU97550_W1));

	bu97550_print_layout(&f->layout, f->text, TEXT_SIZE);
	KUNIT_EXPECT_TRUE_MSG(test, strstarts(f->text, "FC3-FC1 PG9 W10 KM2 KM1 1\n"
						       "KM0 FC0 W18-W11 PG1-PG8 0*3 0 0 0\n"),
			      "%s", f->text);
}

struct example {
	const char *name;
	const char *text;
	const char *why;
};

static void example_name(const struct example *example, char *name)
{
	strscpy(name, example->name, KUNIT_PARAM_DESC_SIZE);
}

#define RANGE(text)	(text " 10\n" CONTROL DUTIES)
#define FIELDS(text)	("D1-D70 10\n" text " 1\n" DUTIES)
#define ENDING(text)	("D1-D70 10\n" CONTROL text)

static const struct example spellings[] = {
	{ "spaced hyphen", RANGE("D1 - D70") },
	{ "en dash", RANGE("D1\342\200\223D70") },
	{ "em dash", RANGE("D1 \xe2\x80\x94 D70") },
	{ "dash of Windows-1252", RANGE("D1\xa0\x96 D70") },
	{ "tilde", RANGE("D1~D70") },
	{ "full-width tilde", RANGE("D1\357\275\236D70") },
	{ "two dots", RANGE("D1..D70") },
	{ "dots as in the figure", RANGE("D1 D2 . . . . D69 D70") },
	{ "ellipsis in a list", RANGE("D1, D2, \xe2\x80\xa6, D70") },
	{ "middle dots", RANGE("D1\302\267\302\267\302\267D70") },
	{ "to", RANGE("D1 to D70") },
	{ "one label for both ends", RANGE("D1-10 D11 - 70") },
	{ "leading zeros", RANGE("D001-D070") },
	{ "lower case", FIELDS("km p fl Dr dT fc oc sc bu pg pf ct") },
	{ "commas and tabs", FIELDS("KM,P, FL\tDR;DT|FC ,OC,,SC\302\240BU PG PF CT,") },
	{ "single bits", FIELDS("KM0 KM1 KM2 P0 P1 P2 P3 FL DR0 DR1 DT FC OC SC BU PG PF CT") },
	{ "ranges of bits", FIELDS("KM0 to KM2 P0-3 FL DR DT FC OC SC BU PG1..PG9 PF CT") },
	{ "bits of duties", ENDING("W10 w11 W12-18 W20 to W28 W30-W98 0000011") },
	{ "range of duties", ENDING("W1..W9 0000011") },
	{ "repeats", ENDING("W1-W9 0*5 1*2") },
	{ "spaced repeats", ENDING("W1-W9 0 * 4 0*1 1\303\2272") },
	{ "literal bits apart", ENDING("W1-W9 0 0 0 0 0 1 1") },
	{ "comments and empty lines", "# D1\n\n \t\nD1-D70 10#0\n,,\n" CONTROL DUTIES "# \xff" },
	{ "Windows", "\357\273\277D1-D70 10\r\n\r\n" CONTROL "W1-W9 0000011\r\n" },
	{ "en and em spaces", FIELDS("KM\342\200\202P\342\200\203FL DR DT FC OC SC BU PG PF CT") },
	{ "soft hyphen", RANGE("D1\302\255D70") },
	{ "soft hyphen of Windows-1252", RANGE("D1-\255D70") },
	{ "repeat of Windows-1252", ENDING("W1-W9 0\240\327\2405 11") },
	{ "marks of direction", RANGE("\342\200\252D1-D70\342\200\216") },
	{ "ligature", FIELDS("KM P \xef\xac\x82 DR DT FC OC SC BU PG PF CT") },
	{ "form feeds", DISPLAY "\f" CONTROL DUTIES "\f\n" },
	{ "form feed in a comment", "# page\f2\n" DISPLAY CONTROL DUTIES },
	{ "carriage returns", "D1-D70 10 # one\r" CONTROL DUTIES },
};

KUNIT_ARRAY_PARAM(spelling, spellings, example_name);

static void spellings_mean_the_same(struct kunit *test)
{
	const struct example *example = test->param_value;
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, parse(test, plain), 0);
	f->expected = f->layout;

	KUNIT_ASSERT_EQ_MSG(test, parse(test, example->text), 0, "%s", f->why);
	KUNIT_EXPECT_TRUE(test, is_as_expected(f));
}

#define UNKNOWN "it must be 0s and 1s, a repeat such as 0*23, or a label of D KM P FL DR DT FC OC SC BU PG PF CT W; put # before a note"
#define PROSE	"it is no label: take it out, or put # before a title or a note"
#define NUMBERS	"leave out the numbers of the lines, or move them behind a #"
#define SIGN	"a frame starts with a bit: leave out a bullet or a rule, and keep a range on one line"
#define COUNT	"count them, and do not split a frame"
#define RETYPE	": type it again in ASCII, or put # before a note"
#define REPEAT	"a repeat is one bit and then a count, as in 0*23"
#define MIXED	"the ends of a range must be of one kind"

static const struct example bad_words[] = {
	{ "unknown field", "W0", UNKNOWN },
	{ "letter O", "PO", UNKNOWN },
	{ "not binary", "0120", UNKNOWN },
	{ "hexadecimal or a repeat", "0x23", UNKNOWN },
	{ "DD by name", "DD", "give the bits of DD themselves, as in 001" },
	{ "device code", "49H", "leave out the device code" },
	{ "device code in brackets", "(0x49)", "leave out the device code" },
	{ "title", "Figure", PROSE },
	{ "chip's name", "BU97550", PROSE },
	{ "line number", "1. D1", NUMBERS },
	{ "line number in brackets", "(1)", NUMBERS },
	{ "padded line number", "002", NUMBERS },
	{ "bullet", "* D1", SIGN },
	{ "rule", "-----", SIGN },
	{ "lines run together", "000D9-D16", "a space or a line break is missing after the bits" },
	{ "quotes", "\"D1-D8\"", "leave out the quotes, and give each frame a line" },
	{ "past a field", "KM3", "KM has KM0 to KM2" },
	{ "before a field", "PG0", "PG has PG1 to PG9" },
	{ "past a duty", "W19", "W1 has W10 to W18" },
	{ "number of a flag", "FL0", "FL is one bit, and has no number" },
	{ "bit 0", "D0-D7", "this duty has D1 to D70" },
	{ "past the display", "D1-D71", "this duty has D1 to D70" },
	{ "open range", "D1 -", "a range needs both its ends, as in D1-D72" },
	{ "range with no start", "... D8", SIGN },
	{ "range of zeros", "0 ... 0", "say how many bits these are, as in 0*23" },
	{ "end or literal", "D1 ... 10", "give the range's end its whole label" },
	{ "range over fields", "KM0-P3", MIXED },
	{ "range out of the display", "D70-KM0", MIXED },
	{ "field to bit", "W1-W18", MIXED },
	{ "fields downwards", "W3-W1", "say which way the bits run, as in W38-W10 or W3 W2 W1" },
	{ "count first", "10*1", REPEAT },
	{ "no count", "0*", REPEAT },
	{ "count of none", "1*0", REPEAT },
	{ "repeat without end", "0*99999999999", "it takes the frames past 4096 bytes" },
};

KUNIT_ARRAY_PARAM(bad_word, bad_words, example_name);

static void bad_words_are_named(struct kunit *test)
{
	const struct example *example = test->param_value;
	struct fixture *f = test->priv;

	snprintf(f->text, TEXT_SIZE, "line 1, word 1 \"%s\": %s", example->text, example->why);
	KUNIT_EXPECT_EQ(test, parse(test, example->text), -EINVAL);
	KUNIT_EXPECT_STREQ(test, f->why, f->text);
}

static const struct example refusals[] = {
	{ "no room for a label", "0*32768 D1",
	  "line 1, word 2 \"D1\": it takes the frames past 4096 bytes" },
	{ "unprintable", "D1\033\xe9",
	  "line 1, word 1 \"D1\\x1b\\xe9\": it has the character U+001B" RETYPE },
	{ "full-width letter", "KM \xef\xbc\xb0",
	  "line 1, word 2 \"\\xef\\xbc\\xb0\": it has the character U+FF30" RETYPE },
	{ "cut character", "P\xe2\x80",
	  "line 1, word 1 \"P\\xe2\\x80\": it has the character U+00E2" RETYPE },
	{ "invisible character", "K\342\200\213M",
	  "line 1, word 1 \"K\": " UNKNOWN
	  ". An invisible U+200B may split a word: type the line again" },
	{ "title that starts with no word", "1/4 duty\n" DISPLAY,
	  "line 1, word 2 \"duty\": " PROSE },
	{ "lines numbered by a tab", "1\t" DISPLAY "2\t" CONTROL,
	  "line 2, word 1 \"2\": " NUMBERS },
	{ "number that would wrap", "D18446744073709551617",
	  "line 1, word 1 \"D1844674407370955161...\": this duty has D1 to D70" },
	{ "bit twice", CONTROL "\r\n# 3\r\n" DISPLAY "W1 D9 - D2",
	  "line 5, word 2 \"D9 - D2\": D9 is already in line 4" },
	{ "field twice", CONTROL "BU", "line 2, word 1 \"BU\": BU0 is already in line 1" },
	{ "bit of a field twice", "PG PG9", "line 1, word 2 \"PG9\": PG9 is already in line 1" },
	{ "broken byte", "D1-D70 0,\n" CONTROL,
	  "line 1, word 2 \"0\": it ends the frame at 71 bits, not at a whole byte: "
	  COUNT },
	{ "nothing", "", "it has no frames" },
	{ "only comments", "# D1-D70\n\n", "it has no frames" },
	{ "missing field", DISPLAY CONTROL, "no frame has \"W10-W18\"" },
	{ "missing bit of a field", ENDING("W10-W97 0*8"), "no frame has \"W98\"" },
	{ "missing bit", "D1-D69 000\n" CONTROL DUTIES, "no frame has \"D70\"" },
	{ "missing bits", "D1-D4 D13-D70 00\n" CONTROL DUTIES, "no frame has \"D5-D12\"" },
};

KUNIT_ARRAY_PARAM(refusal, refusals, example_name);

static void bad_descriptions_are_named(struct kunit *test)
{
	const struct example *example = test->param_value;
	struct fixture *f = test->priv;

	KUNIT_EXPECT_EQ(test, parse(test, example->text), -EINVAL);
	KUNIT_EXPECT_STREQ(test, f->why, example->why);
}

static void only_text_of_16_kib_is_read(struct kunit *test)
{
	struct fixture *f = test->priv;

	memset(f->text, ' ', TEXT_SIZE);
	memcpy(f->text, plain, strlen(plain));
	KUNIT_EXPECT_EQ(test, parse_bytes(test, f->text, 16384, false, STATIC_BITS), 0);
	KUNIT_EXPECT_EQ(test, parse_bytes(test, f->text, 16385, false, STATIC_BITS), -EINVAL);
	KUNIT_EXPECT_STREQ(test, f->why, "it has 16385 bytes, and may have 16384");

	KUNIT_EXPECT_EQ(test, parse_bytes(test, "\xff\xfe#\0\n", 6, false, STATIC_BITS), -EINVAL);
	KUNIT_EXPECT_NOT_NULL(test, strstr(f->why, "UTF-16"));
}

#define WITH_DD(display, control, low, high) \
	"# DD\n" display "\nKM P FL DR DT FC OC SC BU PG PF CT 0*6 " control \
	"\nW1-W4 0 " low "\nW5-W9 " high

#define JOIN "add them, or join it to the next if they are one frame"
#define DEVICE_CODE \
	"line 2 begins with the device code, which the driver sends itself: leave out those 8 bits"
#define TWO_FRAMES(line, bits) \
	"line " #line " seems to hold two frames, since its first " #bits \
	" bits end in a DD of their own: split it there"

static const struct example doubts[] = {
	{ "none", WITH_DD("D1-D70 0*7 000", "001", "010", "011") },
	{ "none in another order", WITH_DD("D1-D70 0*7 111", "001", "011", "010") },
	{ "no DD", WITH_DD("D1-D70 00", "001", "010", "011"),
	  "line 2 does not end in three bits of DD: " JOIN },
	{ "PG elsewhere", WITH_DD("D1-D70 0*7 000", "100", "010", "011"),
	  "line 3 has PG, so by the datasheet its DD should be 001" },
	{ "duties elsewhere", WITH_DD("D1-D70 0*7 000", "001", "010", "110"),
	  "line 5 has PWM duties, so by the datasheet its DD should be 010 or 011" },
	{ "DD twice", WITH_DD("D1-D70 0*7 010", "001", "010", "011"),
	  "line 4 has the same DD as line 2" },
	{ "device code", WITH_DD("1 0 0 1 0 0 1 0 D1-D70 0*7 000", "001", "010", "011"),
	  DEVICE_CODE },
	{ "device code as a number", WITH_DD("01001001 D1-D70 0*7 000", "001", "010", "011"),
	  DEVICE_CODE },
	{ "labels among such bits", WITH_DD("1 D1 D2 1 00 1 0 D3-D70 0 000", "001", "010", "011") },
	{ "padding that ends a byte", WITH_DD("D1-D8 0*8 D9-D70 0*7 000", "001", "010", "011") },
	{ "lost line break", WITH_DD("D1-D5 0*8 000 D6-D70 0*4 100", "001", "010", "011"),
	  TWO_FRAMES(2, 16) },
	{ "lost line break before fields",
	  "D1-D70 0*7 000 KM P FL DR DT FC OC SC BU PG PF CT 0*6 001\nW1-W4 0 010\nW5-W9 011",
	  TWO_FRAMES(1, 80) },
	{ "lost line break between duties",
	  "D1-D70 0*7 000\nKM P FL DR DT FC OC SC BU PG PF CT 0*6 001\nW1-W4 0 010 W5-W9 011",
	  TWO_FRAMES(3, 40) },
};

KUNIT_ARRAY_PARAM(doubt, doubts, example_name);

static void doubtful_layouts_are_named(struct kunit *test)
{
	const struct example *example = test->param_value;
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ_MSG(test, parse(test, example->text), 0, "%s", f->why);
	KUNIT_ASSERT_EQ_MSG(test, bu97550_doubt_layout(&f->layout, "line", 0x49, f->why),
			    !!example->why, "%s", f->why);
	if (example->why)
		KUNIT_EXPECT_STREQ(test, f->why, example->why);
}

/*
 * The first 32 samples of what a real LC75853N replied, with the clock idle high, in
 * Roger Cheng's recording. By his map the two knobs are KD25 and KD20.
 */
static void recorded_replies_give_their_keys(struct kunit *test)
{
	static const u8 power[] = { 0x00, 0x00, 0x00, 0x80 }, mode[] = { 0x00, 0x00, 0x10, 0x00 };

	KUNIT_EXPECT_EQ(test, bu97550_decode_keys(power, true), BIT(25 - 1));
	KUNIT_EXPECT_EQ(test, bu97550_decode_keys(mode, true), BIT(20 - 1));
}

static void dummy_and_acknowledge_bits_are_no_keys(struct kunit *test)
{
	static const u8 ends[] = { 0x80, 0x00, 0x00, 0x03 };

	KUNIT_EXPECT_EQ(test, bu97550_decode_keys(ends, true), BIT(1 - 1));
	KUNIT_EXPECT_EQ(test, bu97550_decode_keys(ends, false), BIT(30 - 1));
}

static unsigned int below(struct fixture *f, unsigned int limit)
{
	return prandom_u32_state(&f->random) % limit;
}

/* Put a run of slots at the end of a frame, either way round, in the text and in the layout. */
static void invent_run(struct fixture *f, unsigned int frame, unsigned int *bits, u8 *frame_of,
		       unsigned int first, unsigned int last)
{
	static const char *const gaps[] = { " ", ", ", "\t", "\xc2\xa0" };
	static const char *const joints[] = { "-", " - ", "~", "...", " to ", "\xe2\x80\x93" };
	char from[BU97550_LABEL_SIZE], to[BU97550_LABEL_SIZE], *line = f->line[frame];
	bool down = below(f, 2);

	for (unsigned int i = 0; i <= last - first; i++) {
		f->expected.at[down ? last - i : first + i] = bits[frame]++;
		frame_of[first + i] = frame;
	}

	bu97550_label(&f->expected, down ? last : first, from);
	bu97550_label(&f->expected, down ? first : last, to);
	from[0] |= below(f, 2) ? 'a' - 'A' : 0;
	strlcat(line, from, LINE_SIZE);
	if (first != last) {
		strlcat(line, joints[below(f, ARRAY_SIZE(joints))], LINE_SIZE);
		strlcat(line, to, LINE_SIZE);
	}
	strlcat(line, gaps[below(f, ARRAY_SIZE(gaps))], LINE_SIZE);
}

/* Deal scraps of the fields and the display out to frames, and pad each to whole bytes. */
static void invent(struct fixture *f, unsigned int display_bits)
{
	unsigned int bits[MAX_FRAMES] = { }, start[MAX_FRAMES], end = 0;
	struct bu97550_layout *expected = &f->expected;
	u8 frame_of[BU97550_SLOTS];

	memset(expected, 0, sizeof(*expected));
	memset(expected->at, 0xff, sizeof(expected->at));
	memset(f->line, 0, sizeof(f->line));
	expected->field_bits = bu97550_field_bits;
	expected->count = 1 + below(f, MAX_FRAMES);

	for (int field = -1; field < BU97550_FIELDS; field++) {
		unsigned int slot = field < 0 ? 0 : BU97550_SLOT(field, 0);
		unsigned int left = field < 0 ? display_bits : bu97550_field_bits[field];

		while (left) {
			unsigned int run = below(f, 3) ? 1 + below(f, left) : left;

			invent_run(f, below(f, expected->count), bits, frame_of, slot,
				   slot + run - 1);
			slot += run;
			left -= run;
		}
	}

	f->text[0] = '\0';
	for (unsigned int i = 0; i < expected->count; i++) {
		unsigned int ones = 8 * below(f, 3) + 8 - bits[i] % 8;
		size_t len = strlen(f->text);

		scnprintf(f->text + len, TEXT_SIZE - len, "%s1*%u%s", f->line[i], ones,
			  below(f, 2) ? "\n" : " # 0\r\n\r\n");
		start[i] = end;
		for (end += bits[i]; ones--; end++)
			bu97550_put_bit(expected, end, true);
	}

	for (unsigned int slot = 0; slot < BU97550_SLOTS; slot++)
		if (expected->at[slot] != BU97550_NOWHERE)
			expected->at[slot] += start[frame_of[slot]];
}

static const unsigned int duties[] = { 70, 210, 280, 345, 469, 528 };

static void expect_to_parse_back(struct kunit *test)
{
	struct fixture *f = test->priv;
	size_t len = bu97550_print_layout(&f->layout, f->text, TEXT_SIZE);

	KUNIT_ASSERT_EQ(test, len, strlen(f->text));
	f->expected = f->layout;
	KUNIT_ASSERT_EQ_MSG(test, parse_bytes(test, f->text, len, false, f->layout.display_bits), 0,
			    "%s in\n%s", f->why, f->text);
	KUNIT_ASSERT_TRUE_MSG(test, is_as_expected(f), "%s", f->text);
}

static void any_layout_is_read_and_parses_back_from_print(struct kunit *test)
{
	struct fixture *f = test->priv;

	for (unsigned int round = 0; round < ROUNDS / 10; round++) {
		unsigned int bits = duties[below(f, ARRAY_SIZE(duties))];

		invent(f, bits);
		KUNIT_ASSERT_EQ_MSG(test, parse_bytes(test, f->text, strlen(f->text), false, bits),
				    0, "%s in\n%s", f->why, f->text);
		KUNIT_ASSERT_TRUE_MSG(test, is_as_expected(f), "%s", f->text);
		expect_to_parse_back(test);
	}
}

/* Each field and display bit has a place of its own, within the frames. */
static void expect_valid(struct kunit *test)
{
	struct fixture *f = test->priv;
	const struct bu97550_layout *layout = &f->layout;
	unsigned long *taken = f->taken;
	unsigned int size = 0;

	for (unsigned int i = 0; i < layout->count; i++) {
		KUNIT_ASSERT_EQ(test, layout->frames[i].start, size);
		KUNIT_ASSERT_GT(test, layout->frames[i].len, 0);
		size += layout->frames[i].len;
	}

	bitmap_zero(taken, 8 * size);
	for (unsigned int slot = 0; slot < BU97550_SLOTS; slot++)
		if (layout->at[slot] < 8 * size)
			__set_bit(layout->at[slot], taken);

	KUNIT_ASSERT_EQ(test, bitmap_weight(taken, 8 * size), layout->display_bits + CONTROL_BITS);
}

/* The message is printable and whole, and any word that it quotes is really in that line. */
static void expect_named(struct kunit *test, size_t len, bool strings)
{
	struct fixture *f = test->priv;
	const char *at = f->text, *end = at + len;
	unsigned int line, number;
	char quoted[24] = "";

	KUNIT_ASSERT_LT(test, strlen(f->why), BU97550_WHY_SIZE - 1);
	for (const char *c = f->why; *c; c++)
		KUNIT_ASSERT_TRUE_MSG(test, *c >= ' ' && *c <= '~', "%s", f->why);
	if (strstarts(f->why, "no frame has \"") || strstarts(f->why, "it has "))
		return;

	/* An escape, or the dots of a long word, end what can be compared. */
	if (sscanf(f->why, "%*s %u, word %u \"%23[^\".\\]", &line, &number, quoted) < 2) {
		KUNIT_FAIL(test, "no line and word in: %s", f->why);
		return;
	}

	for (; at < end && line > 1; at++)
		line -= strings ? !*at : *at == '\n' || (*at == '\r' && at[1] != '\n');

	KUNIT_ASSERT_EQ_MSG(test, line, 1, "%s", f->why);
	KUNIT_ASSERT_NOT_NULL_MSG(test, strnstr(at, quoted, strings ? strnlen(at, end - at) :
							      strcspn(at, "\r\n")), "%s", f->why);
}

static char random_byte(struct fixture *f)
{
	static const char likely[] = "DDWP-- 0011235789KM*#.,to\t\r\n\xe2\x80\x93";

	return below(f, 8) ? likely[below(f, ARRAY_SIZE(likely))] : below(f, 256);
}

/* Spoil the text a little, or replace it with noise, and return its length. */
static size_t damage(struct fixture *f)
{
	size_t len = strlen(f->text), at = below(f, len), cut = below(f, 6);
	char *text = f->text;

	cut = min(cut, len - at);
	switch (below(f, 6)) {
	case 0:
		memmove(text + at, text + at + cut, len - at - cut);
		return len - cut;
	case 1:
		memmove(text + at + cut, text + at, len - at);
		return len + cut;
	case 2:
		return at;
	case 3:
		for (size_t i = 0; i < at / 8; i++)
			text[i] = random_byte(f);
		return at / 8;
	default:
		text[at] = random_byte(f);
		return len;
	}
}

static void any_bytes_give_a_layout_or_a_message(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int refused = 0;

	for (unsigned int round = 0; round < ROUNDS; round++) {
		unsigned int bits = duties[below(f, ARRAY_SIZE(duties))];
		bool strings = below(f, 2);
		size_t len;

		invent(f, bits);
		len = damage(f);
		f->text[len] = '\0';
		for (size_t i = 0; strings && i < len; i++)
			if (f->text[i] == '\n')
				f->text[i] = '\0';

		if (parse_bytes(test, f->text, len, strings, bits)) {
			expect_named(test, len, strings);
			refused++;
		} else {
			expect_valid(test);
			expect_to_parse_back(test);
		}
	}

	/* Both outcomes must be common, or the test shows little. */
	KUNIT_EXPECT_GT(test, refused, ROUNDS / 2);
	KUNIT_EXPECT_LT(test, refused, ROUNDS - ROUNDS / 50);
}

static int fixture_init(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	prandom_seed_state(&f->random, 97550);
	test->priv = f;

	return 0;
}

static void fixture_exit(struct kunit *test)
{
	struct fixture *f = test->priv;

	if (f)
		kfree(f->layout.frames);
}

static struct kunit_case bu97550_frames_cases[] = {
	KUNIT_CASE(bits_take_their_places),
	KUNIT_CASE(strings_are_frames),
	KUNIT_CASE(a_field_may_be_split_and_reversed),
	KUNIT_CASE_PARAM(spellings_mean_the_same, spelling_gen_params),
	KUNIT_CASE_PARAM(bad_words_are_named, bad_word_gen_params),
	KUNIT_CASE_PARAM(bad_descriptions_are_named, refusal_gen_params),
	KUNIT_CASE(only_text_of_16_kib_is_read),
	KUNIT_CASE_PARAM(doubtful_layouts_are_named, doubt_gen_params),
	KUNIT_CASE(recorded_replies_give_their_keys),
	KUNIT_CASE(dummy_and_acknowledge_bits_are_no_keys),
	KUNIT_CASE(any_layout_is_read_and_parses_back_from_print),
	KUNIT_CASE(any_bytes_give_a_layout_or_a_message),
	{ }
};

static struct kunit_suite bu97550_frames_suite = {
	.name = "bu97550_frames",
	.init = fixture_init,
	.exit = fixture_exit,
	.test_cases = bu97550_frames_cases,
};

kunit_test_suite(bu97550_frames_suite);

MODULE_DESCRIPTION("KUnit tests of the BU97550's frames");
MODULE_LICENSE("GPL");
