// SPDX-License-Identifier: GPL-2.0-only
/* Find what "auto" needs to know of one tile, from that tile's pixels alone. */

#include "auto.h"

/* Steps within a block of two by two pixels, and counts of a tile's 49 blocks */
#define STEP_LEVEL	TONE(6)		/* a gradient's is less */
#define STEP_CLEAR	TONE(12)	/* grain's is less */
#define STEP_SHARP	TONE(36)	/* the edge of pale text has as much */
#define STEP_STEEP	TONE(80)	/* texture's is less */
#define MANY_STEEP	16		/* no photograph has so many, but a scaled QR code has */
#define EARLY_SOFT	14
#define MOSTLY_FLAT	32
#define GLYPH_CURVES	6		/* the corner of a frame has fewer */

/* Beyond the edge of the glass, repeat the last pixel that is on it. */
static void stnlcd_pad(struct stnlcd_shadow *shadow, __le32 *pixels, u64 on_glass)
{
	const u32 n = STNLCD_TILE, first = __ffs64(on_glass), last = fls64(on_glass) - 1;

	for (u64 off = ~on_glass; off; off &= off - 1) {
		u32 i = __ffs64(off);
		u32 x = clamp(i % n, first % n, last % n), y = clamp(i / n, first / n, last / n);

		pixels[stnlcd_offset(shadow, i)] = pixels[stnlcd_offset(shadow, n * y + x)];
	}
}

/* If the tile has two colours at most, note them. */
static bool stnlcd_find_pair(struct stnlcd_tile *tile, const __le32 *pixels, int stride)
{
	u32 first = stnlcd_rgb(pixels[0]), second = first;
	u64 mask = 0;

	for (int y = 0; y < STNLCD_TILE; y++, pixels += stride) {
#pragma GCC unroll 8
		for (int x = 0; x < STNLCD_TILE; x++) {
			if (stnlcd_rgb(pixels[x]) == first)
				continue;
			if (stnlcd_rgb(pixels[x]) != second && second != first)
				return false;
			second = stnlcd_rgb(pixels[x]);
			mask |= BIT_ULL(STNLCD_TILE * y + x);
		}
	}

	tile->colours[0] = first;
	tile->colours[1] = second;
	tile->second = mask;

	return true;
}

/* The range of the tile's tones, in the lanes of each row that are @chosen, or in all */
static struct stnlcd_gamut stnlcd_gamut_of(const struct stnlcd_tile *tile, const u64 *chosen)
{
	u64 light = 0, dark = 0;

	for (int y = 0; y < STNLCD_TILE; y++) {
		u64 t = lanes_load(tile->tone[y]), lanes = chosen ? chosen[y] : LANES_TRUE;

		light = lanes_max(light, lanes_if(lanes, t));
		dark = lanes_max(dark, lanes_if(lanes, t ^ LANES(TONE_MAX)));
	}

	return (struct stnlcd_gamut) { TONE_MAX - lanes_highest(dark), lanes_highest(light) };
}

/**
 * struct stnlcd_blocks - the blocks of two by two pixels in two rows; the last lane has none
 * @span: from each block's darkest tone to its lightest
 * @paired: two of its pixels that touch are equal
 * @bent: neither its rows nor its columns are each of one tone
 */
struct stnlcd_blocks {
	u64 span, paired, bent;
};

static __always_inline struct stnlcd_blocks stnlcd_blocks(const struct stnlcd_tile *tile, int y)
{
	u64 a = lanes_load(tile->tone[y]), b = lanes_load(tile->tone[y + 1]);
	u64 hi = lanes_max(a, b), lo = lanes_min(a, b);
	u64 top = lanes_eq(a, a >> 8), bottom = lanes_eq(b, b >> 8), left = lanes_eq(a, b);

	return (struct stnlcd_blocks) {
		lanes_max(hi, hi >> 8) - lanes_min(lo, lo >> 8),
		top | bottom | left | left >> 8,
		~((top & bottom) | (left & (left >> 8))) & LANES_TRUE,
	};
}

/* The sum of counts of blocks */
static int stnlcd_count(u64 lanes)
{
	return lanes_sum(lanes << 8);
}

/* A program puts equal pixels beside a sharp step, and a camera leaves small steps everywhere. */
static int stnlcd_vote(const struct stnlcd_tile *tile)
{
	u64 sharp = 0, soft = 0, gentle = 0, steep = 0, flat = 0;

	for (int y = 0; y < STNLCD_TILE - 1; y++) {
		struct stnlcd_blocks b = stnlcd_blocks(tile, y);
		u64 clear = lanes_reach(b.span, STEP_CLEAR);
		u64 is_steep = lanes_reach(b.span, STEP_STEEP);

		sharp += ((b.paired & lanes_reach(b.span, STEP_SHARP)) | (~b.bent & clear)) >> 7;
		soft += (b.bent & ~(b.paired & clear) & ~is_steep) >> 7;
		gentle += (b.bent & ~lanes_reach(b.span, STEP_LEVEL)) >> 7;
		steep += is_steep >> 7;
		flat += lanes_eq(b.span, 0) >> 7;

		/* Most tiles of a photograph show what they are early. */
		if (stnlcd_count(soft - gentle) >= EARLY_SOFT &&
		    !stnlcd_count(sharp | steep | flat))
			return -2 * VOTES_CERTAIN;
	}

	if (stnlcd_count(steep) >= MANY_STEEP)
		return stnlcd_count(sharp);

	return stnlcd_count(sharp) - stnlcd_count(soft) + stnlcd_count(gentle) * 7 / 8 +
	       (stnlcd_count(flat) >= MOSTLY_FLAT);
}

void stnlcd_survey(struct stnlcd_shadow *shadow, int tx, int ty)
{
	struct stnlcd_tile *tile = stnlcd_tile_at(shadow, tx, ty);
	u64 paper[STNLCD_TILE], above = 0, curved = 0;
	__le32 *pixels = stnlcd_tile_pixels(shadow, tx, ty);
	int stride = stnlcd_shadow_stride(shadow);

	stnlcd_pad(shadow, pixels, stnlcd_tile_on_glass(shadow, tx, ty));
	tile->pair = stnlcd_find_pair(tile, pixels, stride);
	for (int y = 0; y < STNLCD_TILE; y++, pixels += stride) {
#pragma GCC unroll 4
		for (int x = 0; x < STNLCD_TILE; x += 2) {
			u64 tones = stnlcd_two_tones(get_unaligned_le64(pixels + x));

			tile->tone[y][x] = tones;
			tile->tone[y][x + 1] = tones >> 32;
		}
	}

	tile->drawn = stnlcd_vote(tile);
	if (tile->drawn < 0)
		return;

	for (int y = 0; y < STNLCD_TILE - 1; y++) {
		struct stnlcd_blocks b = stnlcd_blocks(tile, y);
		u64 level = ~lanes_reach(b.span, STEP_LEVEL) & (LANES_TRUE >> 8);

		curved += (b.bent & lanes_reach(b.span, STEP_SHARP)) >> 7;
		paper[y] = level & (level >> 8) & above & (above >> 8);
		above = level;
	}
	paper[STNLCD_TILE - 1] = 0;

	tile->paper = stnlcd_gamut_of(tile, paper);
	tile->all = stnlcd_gamut_of(tile, NULL);
	tile->glyph = stnlcd_count(curved) >= GLYPH_CURVES;
}
