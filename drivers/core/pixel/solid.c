// SPDX-License-Identifier: GPL-2.0-only
/* Draw the pixels that "auto" does not dither, in the levels that the chip has. */

#include "auto.h"
#include "cell.h"

#define NEUTRAL		12	/* the most chroma of a grey, which RGB565 tints */
#define WHITE		0xffffff

static bool stnlcd_is_on_level(const struct stnlcd_levels *levels, u32 rgb,
			       enum stnlcd_packing packing)
{
	if (packing != STNLCD_RGB453_ROWS)
		return !(rgb % (packing == STNLCD_GREY_ROWS ? WHITE / 3 : WHITE));

	return !(u8)(levels->position[0][stnlcd_component(rgb, 0)] |
		     levels->position[1][stnlcd_component(rgb, 1)] |
		     levels->position[2][stnlcd_component(rgb, 2)]);
}

/* Blue has the fewest levels, so a grey takes one of those, and red and green follow. */
static u32 stnlcd_nearest_colour(const struct stnlcd_levels *levels, u32 rgb)
{
	const int top = BIT(levels->shown_bits ?: stnlcd_channel_bits(STNLCD_RGB453_ROWS, 2)) - 1;
	u32 value = 0;

	if (stnlcd_chroma(rgb) <= NEUTRAL && !stnlcd_is_on_level(levels, rgb, STNLCD_RGB453_ROWS))
		rgb = DIV_ROUND_CLOSEST(stnlcd_tone(rgb) * top, TONE_MAX) * 255 / top * 0x010101;

	for (unsigned int c = 0; c < 3; c++)
		value = value << stnlcd_channel_bits(STNLCD_RGB453_ROWS, c) |
			(levels->position[c][stnlcd_component(rgb, c)] + 128) >> 8;

	return value;
}

/* Black and white reach further than the two greys, so that the paper of a theme is one of them. */
static int stnlcd_nearest_grey(int tone)
{
	return (tone >= TONE(0x52)) + (tone >= TONE(0x80)) + (tone >= TONE(0xd8));
}

/*
 * An edge goes from a dark level to a light one. Where those are neighbours its ink gives
 * way, but not its paper, which would get specks. A tone that is on a level stays there.
 */
static int stnlcd_edge_grey(int tone, int lo, int hi, struct stnlcd_gamut paper)
{
	int from = stnlcd_nearest_grey(lo), to = stnlcd_nearest_grey(hi);
	bool lo_free = lo != TONE(0x55 * from), hi_free = hi != TONE(0x55 * to);

	from = lo_free ? min(from, 1) : from;
	to = hi_free ? max(to, 2) : to;
	if (lo_free && lo < paper.lo - TONE(8))
		from = clamp(to - 2, 0, from);
	if (hi_free && hi > paper.hi + TONE(8))
		to = clamp(from + 2, to, 3);

	return from + DIV_ROUND_CLOSEST((to - from) * (tone - lo), hi - lo);
}

/* What to store for @rgb, which is pixel @i of a verdict. White is all ones. */
static __always_inline u32 stnlcd_solid_value(const struct stnlcd_levels *levels,
					      const struct stnlcd_verdict *v, int i, u32 rgb,
					      enum stnlcd_packing packing)
{
	bool light = v->light >> i & 1, exact = stnlcd_is_on_level(levels, rgb, packing);
	int grey = stnlcd_nearest_grey(stnlcd_tone(rgb));

	if (packing == STNLCD_RGB453_ROWS)
		return stnlcd_nearest_colour(levels, exact || levels->shown_bits != 1 ? rgb :
										light * WHITE);
	if (exact)
		return grey & (BIT(stnlcd_pixel_bits(packing)) - 1);
	if (packing != STNLCD_GREY_ROWS)
		return light;
	if (v->edge >> i & 1)
		return stnlcd_edge_grey(stnlcd_tone(rgb), v->lo[i / STNLCD_TILE][i % STNLCD_TILE],
					v->hi[i / STNLCD_TILE][i % STNLCD_TILE], v->paper);
	if (v->dotted >> i & 1)
		return clamp(grey, 1, 2);
	if (!(v->solid >> i & 1))
		return grey;

	return light ? max(grey, 2) : min(grey, 1);
}

/* What to store for the two colours of a tile, if they are @solid whatever lies around them */
struct stnlcd_pen {
	u32 colours[2], values[2];
	bool solid;
	bool faint;	/* only strokes are solid: an area of this ink is dark paper */
};

static void stnlcd_choose_pen(struct stnlcd_pen *pen, const struct stnlcd_levels *levels,
			      const u32 *colours, enum stnlcd_packing packing)
{
	u8 a = stnlcd_tone(colours[0]), b = stnlcd_tone(colours[1]);
	bool on_black = !colours[0] || !colours[1];
	bool vivid = stnlcd_is_vivid(colours[0] | colours[1]);
	struct stnlcd_verdict v = {
		.edge = 1, .paper = STNLCD_NO_TONES,
		.lo = { { min(a, b) } }, .hi = { { max(a, b) } },
	};

	memcpy(pen->colours, colours, sizeof(pen->colours));
	pen->solid = abs(a - b) >= (vivid && on_black ? STEP_VIVID : STEP_STRONG) ||
		     (stnlcd_is_on_level(levels, colours[0], packing) &&
		      stnlcd_is_on_level(levels, colours[1], packing));
	pen->faint = a != b && max(a, b) < NAVY;
	for (int i = 0; i < 2 && pen->solid; i++) {
		v.light = i ? b > a : a > b;
		pen->values[i] = stnlcd_solid_value(levels, &v, 0, colours[i], packing);
	}
}

static __always_inline void stnlcd_store_solid(const struct stnlcd_image *image,
					       const struct stnlcd_shadow *shadow,
					       const struct stnlcd_levels *levels, int tx, int ty,
					       const struct stnlcd_verdict *v,
					       enum stnlcd_packing packing)
{
	const __le32 *pixels = stnlcd_tile_pixels(shadow, tx, ty);
	bool two_levels = stnlcd_pixel_bits(packing) == 1 || levels->shown_bits == 1;
	u64 solid = two_levels ? v->solid : v->rounded;
	int x = shadow->left + tx * STNLCD_TILE, y = shadow->top + ty * STNLCD_TILE;

	if (~solid) {
		stnlcd_pack(image, shadow, levels, ty, BIT_ULL(tx));
	} else if (stnlcd_pixel_bits(packing) == 1) {
		stnlcd_fill_two(image, x, y, v->light, 1, 0);
		return;
	}

	if (stnlcd_pixel_bits(packing) == 1) {
		stnlcd_fill(image, x, y, solid & v->light, 1);
		stnlcd_fill(image, x, y, solid & ~v->light, 0);
		return;
	}

	for (u64 rest = solid; rest; rest &= rest - 1) {
		unsigned int i = __ffs64(rest);
		u32 rgb = stnlcd_rgb(pixels[stnlcd_offset(shadow, i)]);

		stnlcd_store_pixel(image, x + i % STNLCD_TILE, y + i / STNLCD_TILE,
				   stnlcd_solid_value(levels, v, i, rgb, packing), packing);
	}
}

/* Whether a tile of two colours lies on the straight border of an area that is not black */
static bool stnlcd_is_border(const struct stnlcd_tile *tile)
{
	u64 mask = tile->second;

	return tile->paper.hi && (mask == LANES((u8)mask) || mask == (mask & LANES(1)) * U8_MAX);
}

/* Draw those of a row's surveyed @tiles that are not to be dithered throughout, and return them. */
u64 stnlcd_draw_solid(const struct stnlcd_image *image, const struct stnlcd_shadow *shadow,
		      const struct stnlcd_levels *levels, int ty, u64 tiles)
{
	/* A console has glyphs that start on paper, those that start on ink, and spaces. */
	struct stnlcd_pen pens[3] = { [0 ... 2] = { .solid = true } };
	struct stnlcd_verdict v;

	for (u64 rest = tiles; rest; rest &= rest - 1) {
		int tx = __ffs64(rest);
		const struct stnlcd_tile *tile = stnlcd_tile_at(shadow, tx, ty);
		struct stnlcd_pen *pen = NULL;

		if (tile->pair) {
			pen = &pens[tile->second ? tile->colours[0] > tile->colours[1] : 2];
			if (memcmp(pen->colours, tile->colours, sizeof(pen->colours)))
				stnlcd_choose_pen(pen, levels, tile->colours, image->packing);
		}

		if (pen && pen->solid && !(pen->faint && stnlcd_is_border(tile)))
			stnlcd_fill_two(image, shadow->left + tx * STNLCD_TILE,
					shadow->top + ty * STNLCD_TILE, tile->second,
					pen->values[1], pen->values[0]);
		else if (tile->drawn > -VOTES_CERTAIN && stnlcd_judge(shadow, tx, ty, &v))
			stnlcd_specialize(image->packing, stnlcd_store_solid, image, shadow, levels,
					  tx, ty, &v);
		else
			tiles &= ~BIT_ULL(tx);
	}

	return tiles;
}
