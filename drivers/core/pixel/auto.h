/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the dither "auto" share. Documentation/architecture.rst has its reasons. */
#ifndef STNLCD_AUTO_H
#define STNLCD_AUTO_H

#include "lanes.h"

/* Tones and steps between them are written as sRGB values, and kept in 7 bits. */
#define TONE(srgb)	((srgb) / 2)
#define TONE_MAX	TONE(0xff)
#define STEP_FAINT	TONE(18)	/* the least that is shown on any paper */
#define STEP_VIVID	TONE(30)	/* sets a vivid colour off from its paper */
#define STEP_STRONG	TONE(130)	/* does so for any colour */
#define NAVY		TONE(32)	/* a darker area is paper, as the console's blue is */
#define VOTES_CERTAIN	16		/* make a tile a photograph, whatever is around it */

#define STNLCD_TONES(lo, hi)	((struct stnlcd_gamut) { max(lo, 0), min(hi, TONE_MAX) })
#define STNLCD_NO_TONES		STNLCD_TONES(TONE_MAX, 0)

static inline bool stnlcd_has_tones(struct stnlcd_gamut gamut)
{
	return gamut.lo <= gamut.hi;
}

/**
 * struct stnlcd_verdict - how to show the pixels of a tile; each mask has a bit for each
 * @solid: those that are black or white on 1-bit glass, and not dithered
 * @light: those of them that are white
 * @rounded: those that are not dithered on glass with more levels
 * @edge: those that lie on the edge of a stroke
 * @dotted: those that outline a faint area
 * @paper: the tones of the papers in and around the tile
 * @lo: for each of @edge, the darkest tone within two pixels across or down
 * @hi: and the lightest
 */
struct stnlcd_verdict {
	u64 solid, light, rounded, edge, dotted;
	struct stnlcd_gamut paper;
	u8 lo[STNLCD_TILE][STNLCD_TILE], hi[STNLCD_TILE][STNLCD_TILE];
};

/*
 * (5 R + 8 G + 3 B) / 32 of two pixels, in the low byte of each half. Red and blue
 * weigh more than they do in luminance, so that they can be read on black.
 */
static __always_inline u64 stnlcd_two_tones(u64 xrgb)
{
	return ((xrgb & 0x00ff00ff00ff00ffULL) * (3 << 16 | 5) +
		((xrgb & 0x0000ff000000ff00ULL) << 11)) >> 21 & 0x000000ff000000ffULL;
}

static inline u8 stnlcd_tone(u32 xrgb)
{
	return stnlcd_two_tones(xrgb);
}

static inline int stnlcd_chroma(u32 xrgb)
{
	u8 r = xrgb >> 16, g = xrgb >> 8, b = xrgb;

	return max3(r, g, b) - min3(r, g, b);
}

/* A pale tint needs more chroma, since it is often the track of a bar. */
static inline bool stnlcd_is_vivid(u32 xrgb)
{
	return stnlcd_chroma(xrgb) >= max_t(int, 64, stnlcd_tone(xrgb));
}

void stnlcd_survey(struct stnlcd_shadow *shadow, int tx, int ty);
bool stnlcd_judge(const struct stnlcd_shadow *shadow, int tx, int ty, struct stnlcd_verdict *v);
u64 stnlcd_draw_solid(const struct stnlcd_image *image, const struct stnlcd_shadow *shadow,
		      const struct stnlcd_levels *levels, int ty, u64 tiles);

#endif /* STNLCD_AUTO_H */
