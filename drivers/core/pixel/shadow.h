/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A copy of the picture as it lies on the glass, in tiles of 8x8 pixels. The
 * tiles start at multiples of 8 outputs, so that each holds whole cells.
 */
#ifndef STNLCD_SHADOW_H
#define STNLCD_SHADOW_H

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "pixel.h"

#define STNLCD_TILE	8

/* A row of tiles is a mask of 64 bits, of which the last stays clear. */
#define STNLCD_MAX_ACROSS	63

/* In a mask of a tile's pixels, bit 8 * y + x stands for (x, y). This has @bits in each row. */
#define STNLCD_EACH_ROW(bits)	((bits) * 0x0101010101010101ULL)

/* The darkest and the lightest of some tones. If there are none, @lo is above @hi. */
struct stnlcd_gamut {
	u8 lo;
	u8 hi;
};

/**
 * struct stnlcd_tile - what stnlcd_survey() found in a tile
 * @tone: each pixel's lightness
 * @second: with @pair, the pixels that have the second of @colours
 * @colours: with @pair, the two that the tile has; or its one, twice
 * @paper: the tones that fill three by three pixels; none if @drawn is negative
 * @all: all of its tones; none in a certain photograph
 * @drawn: positive if a program seems to have drawn the tile, negative if a camera
 * @mottled: in how many places its tone drifts, as a sky's does; 0 if it has a glyph
 * @glyph: it has the curves of a glyph; not set in a certain photograph
 * @pair: the tile has no more than two colours
 */
struct stnlcd_tile {
	u8 tone[STNLCD_TILE][STNLCD_TILE];
	u64 second;
	u32 colours[2];
	struct stnlcd_gamut paper;
	struct stnlcd_gamut all;
	s8 drawn;
	u8 mottled;
	bool glyph;
	bool pair;
};

/**
 * struct stnlcd_tile_row - a row of tiles, with a bit for each
 * @changed: tiles whose pixels have changed since they were drawn
 * @moved: all have changed, but came from another row with their survey
 */
struct stnlcd_tile_row {
	u64 changed;
	bool moved;
};

/**
 * struct stnlcd_shadow - the copy
 * @area: the outputs of the glass
 * @left: the SEG at which the first tile starts
 * @top: the COM at which it starts
 * @across: tiles in a row
 * @down: rows of tiles
 * @whole: the tiles that lie wholly on the glass
 * @rows: for each row of tiles
 * @tiles: row by row
 * @pixels: XRGB8888, for whole tiles. Those off the glass are never shown.
 * @line: working space, for one row of pixels
 * @errors: working space for stnlcd_diffuse(): three for each of those, and for a
 *	margin at each end
 */
struct stnlcd_shadow {
	struct drm_rect area;
	int left;
	int top;
	int across;
	int down;
	struct drm_rect whole;
	struct stnlcd_tile_row *rows;
	struct stnlcd_tile *tiles;
	__le32 *pixels;
	__le32 *line;
	s32 *errors;
};

static inline int stnlcd_shadow_stride(const struct stnlcd_shadow *shadow)
{
	return shadow->across * STNLCD_TILE;
}

static inline size_t stnlcd_errors_size(const struct stnlcd_shadow *shadow)
{
	return (stnlcd_shadow_stride(shadow) + 2) * 3 * sizeof(*shadow->errors);
}

/* The first pixel of a tile */
static inline __le32 *stnlcd_tile_pixels(const struct stnlcd_shadow *shadow, int tx, int ty)
{
	return shadow->pixels + (ty * stnlcd_shadow_stride(shadow) + tx) * STNLCD_TILE;
}

/* From there to the pixel that @bit of a mask stands for */
static inline int stnlcd_offset(const struct stnlcd_shadow *shadow, unsigned int bit)
{
	return bit / STNLCD_TILE * stnlcd_shadow_stride(shadow) + bit % STNLCD_TILE;
}

static inline struct stnlcd_tile *stnlcd_tile_at(const struct stnlcd_shadow *shadow, int tx, int ty)
{
	return &shadow->tiles[ty * shadow->across + tx];
}

/* Take the first run of neighbours out of a row's @tiles, of which there are some. */
static inline void stnlcd_take_run(u64 *tiles, int *first, int *end)
{
	*first = __ffs64(*tiles);
	*end = *first + __ffs64(~(*tiles >> *first));
	*tiles &= U64_MAX << *end;
}

static inline u32 stnlcd_rgb(__le32 pixel)
{
	return le32_to_cpu(pixel) & 0xffffff;
}

/* shadow.c */
size_t stnlcd_shadow_init(struct stnlcd_shadow *shadow, const struct drm_rect *area);
void stnlcd_shadow_place(struct stnlcd_shadow *shadow, void *memory);
void stnlcd_shadow_invalidate(struct stnlcd_shadow *shadow);
bool stnlcd_shadow_update(struct stnlcd_shadow *shadow, const struct stnlcd_source *src,
			  const struct drm_rect *damage);
u64 stnlcd_edge_on_glass(const struct stnlcd_shadow *shadow, int tx, int ty);

/* The mask of a tile's pixels that the glass shows */
static inline u64 stnlcd_tile_on_glass(const struct stnlcd_shadow *shadow, int tx, int ty)
{
	const struct drm_rect *whole = &shadow->whole;

	if (tx >= whole->x1 && tx < whole->x2 && ty >= whole->y1 && ty < whole->y2)
		return U64_MAX;

	return stnlcd_edge_on_glass(shadow, tx, ty);
}

/* pack.c */
void stnlcd_pack(const struct stnlcd_image *image, const struct stnlcd_shadow *shadow,
		 const struct stnlcd_levels *levels, int ty, u64 tiles);

/* diffuse.c */
void stnlcd_diffuse(const struct stnlcd_image *image, const struct stnlcd_shadow *shadow,
		    const struct stnlcd_levels *levels);

/* fill.c */
void stnlcd_fill(const struct stnlcd_image *image, int x, int y, u64 mask, u32 value);
void stnlcd_fill_two(const struct stnlcd_image *image, int x, int y, u64 mask, u32 inside,
		     u32 outside);
void stnlcd_trim(const struct stnlcd_image *image, const struct stnlcd_shadow *shadow, int ty,
		 u64 tiles);

/* render.c */
void stnlcd_render(const struct stnlcd_image *image, struct stnlcd_shadow *shadow,
		   const struct stnlcd_levels *levels, enum stnlcd_dither dither);

#endif /* STNLCD_SHADOW_H */
