// SPDX-License-Identifier: GPL-2.0-only
/* Find what "auto" needs to know of one tile, from that tile's pixels alone. */

#include "auto.h"

/* Steps within a block of two by two pixels, and counts of a tile's 49 blocks */
#define STEP_LEVEL	TONE(6)		/* a gradient's is less */
#define STEP_CLEAR	TONE(12)	/* grain's is less */
#define STEP_SOFT	TONE(24)	/* most of a photograph's are less */
#define STEP_SHARP	TONE(36)	/* the edge of pale text has as much */
#define STEP_STEEP	TONE(80)	/* texture's is less */
#define MANY_STEEP	16		/* no photograph has so many, but a scaled QR code has */
#define EARLY_GRAIN	11
#define MOSTLY_FLAT	32
#define GLYPH_CURVES	6		/* the corner of a frame has fewer */

#define SHADOW		TONE(16)	/* in the dark, a camera's noise is gentle too */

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

/* The sum of counts of blocks, of which the last lane has none */
static int stnlcd_count(u64 lanes)
{
	return lanes_sum(lanes << 8);
}

/*
 * Vote on each block of two by two pixels, and mark the level ones in @levels. A program
 * puts equal pixels beside a sharp step, and draws straight lines however faint. A camera
 * leaves small steps everywhere. A sharp straight edge may be a photograph's border.
 */
static int stnlcd_vote(struct stnlcd_tile *tile, u64 *levels)
{
	u64 drawn = 0, grainy = 0, soft = 0, gentle = 0, steep = 0, flat = 0, curved = 0;

#pragma GCC unroll 7
	for (int y = 0; y < STNLCD_TILE - 1; y++) {
		u64 a = lanes_load(tile->tone[y]), b = lanes_load(tile->tone[y + 1]);
		u64 hi = lanes_max(a, b), lo = lanes_min(a, b);
		u64 span = lanes_max(hi, hi >> 8) - lanes_min(lo, lo >> 8);
		u64 top = lanes_eq(a, a >> 8), bottom = lanes_eq(b, b >> 8), left = lanes_eq(a, b);
		u64 paired = top | bottom | left | left >> 8;
		u64 bent = ~((top & bottom) | (left & (left >> 8))) & LANES_TRUE;
		u64 clear = lanes_reach(span, STEP_CLEAR), sharp = lanes_reach(span, STEP_SHARP);
		u64 level = ~lanes_reach(span, STEP_LEVEL);
		u64 is_steep = lanes_reach(span, STEP_STEEP);
		u64 grain = bent & ~(paired & clear) & ~is_steep;

		drawn += ((paired & bent & sharp) >> 7) + 2 * ((~bent & clear & ~sharp) >> 7);
		grainy += grain >> 7;
		soft += (grain & ~lanes_reach(span, STEP_SOFT)) >> 7;
		gentle += (bent & level & lanes_reach(a, SHADOW)) >> 7;
		steep += is_steep >> 7;
		flat += lanes_eq(span, 0) >> 7;

		/* Most tiles of a photograph show what they are early. */
		if (y >= 2 && y <= 5 && stnlcd_count(grainy - gentle) >=
					EARLY_GRAIN + 8 * stnlcd_count(drawn + steep + flat))
			return -3 * VOTES_CERTAIN;

		curved += (bent & sharp) >> 7;
		levels[y] = level;
	}
	tile->glyph = stnlcd_count(curved) >= GLYPH_CURVES;
	if (!tile->glyph) {
		tile->mottled = stnlcd_count(gentle);

		/* Lines among grain, with little flat paper, are a camera's streaks. */
		if (stnlcd_count(grainy) > 2 * stnlcd_count(flat))
			drawn = 0;
	}

	if (stnlcd_count(steep) >= MANY_STEEP)
		return stnlcd_count(drawn) + 1;

	/* Grain that is not soft counts half, since pale text has it too. */
	return stnlcd_count(drawn) - stnlcd_count(grainy + soft) / 2 +
	       stnlcd_count(gentle) * 7 / 8 + (stnlcd_count(flat) >= MOSTLY_FLAT);
}

static __always_inline u32 stnlcd_four_tones(const __le32 *pixels)
{
	u64 tones = stnlcd_two_tones(get_unaligned_le64(pixels)) |
		    stnlcd_two_tones(get_unaligned_le64(pixels + 2)) << 16;

	return tones | tones >> 24;
}

void stnlcd_survey(struct stnlcd_shadow *shadow, int tx, int ty)
{
	struct stnlcd_tile *tile = stnlcd_tile_at(shadow, tx, ty);
	__le32 *pixels = stnlcd_tile_pixels(shadow, tx, ty);
	int stride = stnlcd_shadow_stride(shadow);
	u64 on_glass = stnlcd_tile_on_glass(shadow, tx, ty), levels[STNLCD_TILE];

	if (~on_glass)
		stnlcd_pad(shadow, pixels, on_glass);
	tile->pair = stnlcd_find_pair(tile, pixels, stride);
	for (int y = 0; y < STNLCD_TILE; y++, pixels += stride) {
		put_unaligned_le32(stnlcd_four_tones(pixels), tile->tone[y]);
		put_unaligned_le32(stnlcd_four_tones(pixels + 4), tile->tone[y] + 4);
	}

	tile->mottled = 0;
	tile->drawn = stnlcd_vote(tile, levels);
	tile->all = STNLCD_NO_TONES;
	tile->paper = STNLCD_NO_TONES;

	/* Pale text on a gradient can lose the vote, but not by much. */
	if (tile->drawn >= 0 || (tile->drawn > -VOTES_CERTAIN && tile->glyph))
		tile->all = stnlcd_gamut_of(tile, NULL);
	if (tile->drawn < 0)
		return;

	/* Paper is where four level blocks meet. */
	levels[STNLCD_TILE - 1] = 0;
	for (int y = STNLCD_TILE - 2; y >= 0; y--) {
		u64 both = y ? levels[y] & levels[y - 1] : 0;

		levels[y] = both & (both >> 8) & (LANES_TRUE >> 16);
	}
	tile->paper = stnlcd_gamut_of(tile, levels);
}
