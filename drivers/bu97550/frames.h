/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The BU97550's write frames, as "rohm,frames" describes them. These are pure
 * functions, with no device, no lock and no allocation.
 */
#ifndef BU97550_FRAMES_H
#define BU97550_FRAMES_H

#include <linux/types.h>

#define BU97550_OUTPUTS		9
#define BU97550_DISPLAY_BITS	528
#define BU97550_CONTROL_BITS	120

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

/**
 * struct bu97550_frame - one write, without its address
 * @start: its first byte in &bu97550_layout.wire
 * @len: its bytes
 * @fields: BIT() of each control field that it carries
 */
struct bu97550_frame {
	size_t start;
	size_t len;
	u32 fields;
};

/**
 * struct bu97550_layout - where each bit goes
 * @display_bits: how many the duty has (the caller's)
 * @count: of frames (the caller's)
 * @frames: room for that many (the caller's)
 * @wire: bu97550_wire_size() bytes (the caller's). They hold the frames one
 *	after another, as a host sends them that puts a byte's top bit first.
 * @field_at: the bit of @wire at which each control field starts
 * @display_at: the bit of @wire for each display bit, D1 first
 */
struct bu97550_layout {
	unsigned int display_bits;
	unsigned int count;
	struct bu97550_frame *frames;
	u8 *wire;

	u32 field_at[BU97550_FIELDS];
	u32 display_at[BU97550_DISPLAY_BITS];
};

#define BU97550_WHY_SIZE	192

size_t bu97550_wire_size(const char *const *texts, unsigned int count);
int bu97550_parse_frames(struct bu97550_layout *layout, const char *const *texts, char *why);

void bu97550_put_field(struct bu97550_layout *layout, enum bu97550_field field, u16 value);
void bu97550_put_display(struct bu97550_layout *layout, const unsigned long *bits);

#endif /* BU97550_FRAMES_H */
