/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The write frames and the key reply. These are pure functions, with no device,
 * no lock and no allocation.
 */
#ifndef BU97550_FRAMES_H
#define BU97550_FRAMES_H

#include <linux/types.h>

#define BU97550_OUTPUTS		9
#define BU97550_DISPLAY_BITS	528
#define BU97550_FIELD_BITS	9	/* of the widest */
#define BU97550_SCAN_LINES	6	/* KS1 to KS6 */
#define BU97550_KEY_INPUTS	5	/* KI1 to KI5 */
#define BU97550_REPLY_BYTES	4
#define BU97550_DD_BITS		3	/* inferred: they end their frame */

#define BU97550_MAX_TEXT	16384
#define BU97550_MAX_WIRE	4096	/* more than that text can spell without repeats */
#define BU97550_WHY_SIZE	320

/* In the order of "Control Data Functions" */
enum bu97550_field {
	BU97550_KM,
	BU97550_P,
	BU97550_FL,
	BU97550_DR,
	BU97550_DT,
	BU97550_FC,
	BU97550_OC,
	BU97550_SC,
	BU97550_BU,
	BU97550_PG,
	BU97550_PF,
	BU97550_CT,
	BU97550_W1,
	BU97550_FIELDS = BU97550_W1 + BU97550_OUTPUTS
};

/* Each bit that a frame can carry has a slot: D1 has 0, and the fields follow the display. */
#define BU97550_SLOT(field, bit) \
	(BU97550_DISPLAY_BITS + BU97550_FIELD_BITS * (field) + (bit))
#define BU97550_SLOTS		BU97550_SLOT(BU97550_FIELDS, 0)
#define BU97550_NOWHERE		0xffff

static inline enum bu97550_field bu97550_field_of(unsigned int slot)
{
	return (slot - BU97550_DISPLAY_BITS) / BU97550_FIELD_BITS;
}

/* The number in the label of a field's first bit */
static inline unsigned int bu97550_first_number(enum bu97550_field field)
{
	return field == BU97550_PG;
}

/**
 * struct bu97550_frame - one write, without its address
 * @start: its first byte in &bu97550_layout.wire
 * @len: its bytes
 * @fields: BIT() of each control field of which it carries any bit
 * @line: where the description has it, from 1
 */
struct bu97550_frame {
	size_t start;
	size_t len;
	u32 fields;
	unsigned int line;
};

/**
 * struct bu97550_layout - where each bit goes
 * @display_bits: how many the duty has (the caller's)
 * @field_bits: the width of each control field, or 0 if the chip lacks it (the caller's)
 * @frames: room for bu97550_count_frames() of them (the caller's)
 * @count: of frames
 * @at: the bit of @wire for each slot, or BU97550_NOWHERE
 * @wire: the frames one after another, as a host sends them that puts a byte's top bit first
 */
struct bu97550_layout {
	unsigned int display_bits;
	const u8 *field_bits;
	struct bu97550_frame *frames;

	unsigned int count;
	u16 at[BU97550_SLOTS];
	u8 wire[BU97550_MAX_WIRE];
};

/**
 * struct bu97550_source - a description of the frames
 * @text: its bytes, which need no terminator
 * @len: how many there are
 * @strings: a NUL ends each frame, as in a property. Otherwise the end of a line does.
 */
struct bu97550_source {
	const char *text;
	size_t len;
	bool strings;
};

/* What messages call the part of @source that holds one frame */
static inline const char *bu97550_unit(const struct bu97550_source *source)
{
	return source->strings ? "frame" : "line";
}

#define BU97550_LABEL_SIZE	8

/* doubts.c */
bool bu97550_doubt_layout(const struct bu97550_layout *layout, const char *unit, u8 address,
			  char *why);

/* frames.c */
extern const u8 bu97550_field_bits[BU97550_FIELDS];
extern const char *const bu97550_field_names[BU97550_FIELDS];

void bu97550_put_bit(struct bu97550_layout *layout, unsigned int at, bool value);
void bu97550_put_field(struct bu97550_layout *layout, enum bu97550_field field, u16 value);
void bu97550_put_display(struct bu97550_layout *layout, const unsigned long *bits);
u32 bu97550_decode_keys(const u8 *reply, bool idles_high);

unsigned int bu97550_slot_at(const struct bu97550_layout *layout, unsigned int at);
char *bu97550_label(const struct bu97550_layout *layout, unsigned int slot, char *label);
size_t bu97550_print_layout(const struct bu97550_layout *layout, char *text, size_t size);

/* parse.c */
unsigned int bu97550_count_frames(const struct bu97550_source *source);
int bu97550_parse_frames(struct bu97550_layout *layout, const struct bu97550_source *source,
			 char *why);

#endif /* BU97550_FRAMES_H */
