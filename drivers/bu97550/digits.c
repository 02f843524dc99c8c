// SPDX-License-Identifier: GPL-2.0-only
/* Name the BU97550's segments as digits or as symbols, and draw text on the digits. */

#include <linux/device.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bu97550.h"

#define FEW_SEGMENTS	7
#define MANY_SEGMENTS	14

#define DEGREE		'\1'	/* in no character map */

/* What people type or paste beside ASCII, in UTF-8 */
static const struct {
	char bytes[4];
	char shown;
} bu97550_extras[] = {
	{ "\xc2\xb0", DEGREE },
	{ "\xc2\xa0", ' ' },		/* no-break space */
	{ "\xe2\x80\x93", '-' },	/* en dash */
	{ "\xe2\x88\x92", '-' },	/* minus */
};

/**
 * struct bu97550_digit - one character. A display bit is its number, or 0 for none.
 * @count: 7 or 14
 * @segment: the display bit of each segment, in the order of the character map's bits
 * @point: that of the decimal point after it
 * @colon: that of the colon after it
 */
struct bu97550_digit {
	unsigned int count;
	u32 segment[MANY_SEGMENTS];
	u32 point;
	u32 colon;
};

static SEG7_DEFAULT_MAP(bu97550_map7);
static SEG14_DEFAULT_MAP(bu97550_map14);

static u16 bu97550_shape(const struct bu97550_digit *digit, char c)
{
	if (digit->count == FEW_SEGMENTS)
		return c == DEGREE ? _SEG7(c, 1, 1, 0, 0, 0, 1, 1) : map_to_seg7(&bu97550_map7, c);

	return c == DEGREE ? be16_to_cpu(_SEG14(c, 1, 1, 0, 0, 0, 1, 1, 1, 0, 0, 0, 0, 0, 0)) :
			     map_to_seg14(&bu97550_map14, c);
}

/* Step over one character of a string and return it, or 0 if no digit can show it. */
char bu97550_next_char(const char **text)
{
	char c = **text;

	for (int i = 0; i < ARRAY_SIZE(bu97550_extras); i++) {
		if (strstarts(*text, bu97550_extras[i].bytes)) {
			*text += strlen(bu97550_extras[i].bytes);
			return bu97550_extras[i].shown;
		}
	}

	++*text;

	return c >= ' ' && c <= '~' ? c : 0;
}

static void bu97550_light(unsigned long *lit, u32 n)
{
	if (n)
		__set_bit(n - 1, lit);
}

/* The display bit by which @digit shows @c beside its character, or 0 */
static u32 bu97550_mark(const struct bu97550_digit *digit, char c)
{
	if (c == '.')
		return digit->point;

	return c == ':' ? digit->colon : 0;
}

/**
 * bu97550_draw_digit - draw as much of a text as one digit takes
 * @digits: the glass
 * @place: which digit
 * @text: a string that is not empty, and that bu97550_next_char() accepts
 * @lit: gains the display bits. One that two segments share is lit by either.
 *
 * Return: the rest of @text.
 */
const char *bu97550_draw_digit(const struct bu97550_digits *digits, unsigned int place,
			       const char *text, unsigned long *lit)
{
	const struct bu97550_digit *digit = &digits->digit[place];
	unsigned long shape = 0;
	unsigned int segment;

	/* A point or a colon joins the character before it, or else stands by a blank one. */
	if (!bu97550_mark(digit, *text))
		shape = bu97550_shape(digit, bu97550_next_char(&text));
	for_each_set_bit(segment, &shape, digit->count)
		bu97550_light(lit, digit->segment[segment]);

	for (const char *first = text; bu97550_mark(digit, *text); text++) {
		if (memchr(first, *text, text - first))
			break;
		bu97550_light(lit, bu97550_mark(digit, *text));
	}

	return text;
}

/* Refuse @node unless D@n, which its property @name gives, is a segment that no digit has. */
static void bu97550_check_segment(struct bu97550 *chip, struct stnlcd_node *node, const char *name,
				  u32 n)
{
	if (!test_bit(n - 1, chip->segments))
		stnlcd_refuse(node, "%s: the pin of D%u is an output, a key line or OSC_IN\n", name,
			      n);
	if (test_bit(n - 1, chip->digits.all))
		stnlcd_refuse(node, "%s: D%u is already part of a digit\n", name, n);
}

void bu97550_claim_icon(struct stnlcd *lcd, struct stnlcd_node *node)
{
	struct bu97550 *chip = lcd->priv;

	bu97550_check_segment(chip, node, "reg",
			      stnlcd_read_range(node, "reg", 1, chip->layout.display_bits, 1));
}

/* Add D@n, if it is not 0, to the bits of one digit in @own. They may repeat. */
static void bu97550_take_segment(struct bu97550 *chip, struct stnlcd_node *node, const char *name,
				 u32 n, unsigned long *own)
{
	if (!n || node->error)
		return;

	bu97550_check_segment(chip, node, name, n);
	bu97550_light(own, n);
}

/* A clock's two colons are often one segment. Any other bit in two digits is a slip. */
static bool bu97550_is_colon(const struct bu97550_digits *digits, u32 n)
{
	for (unsigned int i = 0; i < digits->count; i++)
		if (digits->digit[i].colon == n)
			return true;

	return false;
}

static void bu97550_read_digit(struct bu97550 *chip, struct stnlcd_node *node)
{
	unsigned int bits = chip->layout.display_bits;
	struct bu97550_digits *digits = &chip->digits;
	int count = fwnode_property_count_u32(node->fwnode, "rohm,segments");
	DECLARE_BITMAP(own, BU97550_DISPLAY_BITS) = { };
	struct bu97550_digit *digit;
	u32 place, colon;

	stnlcd_require(node, "reg");
	place = stnlcd_read_range(node, "reg", 0, digits->count - 1, 0);
	digit = &digits->digit[place];
	if (digit->count)
		stnlcd_refuse(node, "reg %u is taken by another digit\n", place);

	if (count != FEW_SEGMENTS && count != MANY_SEGMENTS) {
		stnlcd_refuse(node, "rohm,segments must be %u or %u numbers\n", FEW_SEGMENTS,
			      MANY_SEGMENTS);
		return;
	}

	digit->count = count;
	stnlcd_read_array(node, "rohm,segments", bits, digit->segment, count);
	for (int i = 0; i < count; i++)
		bu97550_take_segment(chip, node, "rohm,segments", digit->segment[i], own);

	digit->point = stnlcd_read_range(node, "rohm,decimal-point", 0, bits, 0);
	bu97550_take_segment(chip, node, "rohm,decimal-point", digit->point, own);

	colon = stnlcd_read_range(node, "rohm,colon", 0, bits, 0);
	if (!bu97550_is_colon(digits, colon))
		bu97550_take_segment(chip, node, "rohm,colon", colon, own);
	digit->colon = colon;

	bitmap_or(digits->all, digits->all, own, BU97550_DISPLAY_BITS);
}

void bu97550_read_digits(struct bu97550 *chip)
{
	struct bu97550_digits *digits = &chip->digits;
	struct stnlcd_node *top = &chip->lcd->node;
	struct stnlcd_node node = { .dev = top->dev };
	struct fwnode_handle *parent = fwnode_get_named_child_node(top->fwnode, "digits");

	if (!parent)
		return;

	fwnode_for_each_available_child_node(parent, node.fwnode)
		digits->count++;

	digits->digit = devm_kcalloc(node.dev, digits->count, sizeof(*digits->digit), GFP_KERNEL);
	node.error = digits->digit ? 0 : -ENOMEM;
	if (!node.error) {
		fwnode_for_each_available_child_node(parent, node.fwnode)
			bu97550_read_digit(chip, &node);
	}

	top->error = node.error;
	fwnode_handle_put(parent);
}
