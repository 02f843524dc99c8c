// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dither and pack in one pass. This is where a commit spends its time,
 * so the loop is compiled once for each packing, with whole cells unrolled.
 */

#include "cell.h"
#include "shadow.h"

/* @value in each of four 16-bit lanes */
#define QUAD(value)	((value) * 0x0001000100010001ULL)

/**
 * struct stnlcd_tables - what stnlcd_quantize() needs of &struct stnlcd_levels
 * @colour: the table for each of red, green and blue
 * @threshold: for 2 bits, each threshold
 * @noise_mask: for 1 bit, all ones if the noise applies
 */
struct stnlcd_tables {
	const u16 *colour[3];
	const u16 *threshold[3];
	u64 noise_mask;
};

/*
 * Where the compiler can tell how addresses are related, it derives one from
 * another with an addition for every load. Hidden from it, each stays in a
 * register, and a pixel takes six loads and no arithmetic to look up.
 */
static __always_inline struct stnlcd_tables stnlcd_tables(const struct stnlcd_levels *levels,
							  enum stnlcd_packing packing)
{
	struct stnlcd_tables tables = { .noise_mask = levels->dither ? U64_MAX : 0 };

#pragma GCC unroll 3
	for (int i = 0; i < 3; i++) {
		if (packing == STNLCD_RGB453_ROWS)
			tables.colour[i] = levels->position[i];
		else if (packing == STNLCD_GREY_ROWS)
			tables.colour[i] = levels->light[i];
		else
			tables.colour[i] = levels->share[i];
		tables.threshold[i] = levels->threshold[i];
		OPTIMIZER_HIDE_VAR(tables.colour[i]);
		OPTIMIZER_HIDE_VAR(tables.threshold[i]);
	}

	return tables;
}

/* The noise of a pixel. The next one in its cell has the next byte. */
static __always_inline const u8 *stnlcd_noise_at(unsigned int x, unsigned int y,
						 enum stnlcd_packing packing)
{
	if (packing == STNLCD_MONO_PAGES)
		swap(x, y);

	return &stnlcd_noise[y % STNLCD_NOISE_SIZE * STNLCD_NOISE_SIZE] + x % STNLCD_NOISE_SIZE;
}

static __always_inline unsigned long stnlcd_sum(const struct stnlcd_tables *tables, u8 r, u8 g,
						u8 b)
{
	return (unsigned long)tables->colour[0][r] + tables->colour[1][g] + tables->colour[2][b];
}

static __always_inline u32 stnlcd_quantize(const struct stnlcd_tables *tables, u8 r, u8 g, u8 b,
					   u8 noise, enum stnlcd_packing packing)
{
	unsigned long sum = stnlcd_sum(tables, r, g, b);

	switch (packing) {
	case STNLCD_RGB453_ROWS:
		return (tables->colour[0][r] + (u32)noise) >> 8 << 8 |
		       (tables->colour[1][g] + (u32)noise) >> 8 << 3 |
		       (tables->colour[2][b] + (u32)noise) >> 8;
	case STNLCD_GREY_ROWS:
		return (sum > tables->threshold[0][noise]) + (sum > tables->threshold[1][noise]) +
		       (sum > tables->threshold[2][noise]);
	default:
		return (sum - ((noise & tables->noise_mask) << 7)) >> 15;
	}
}

/* A cell in the source: its first pixel's red, green and blue, and the way to each other pixel */
struct stnlcd_reader {
	const u8 *r, *g, *b;
	long to[8];
};

/*
 * What stnlcd_quantize() does for 1 bit, on 8 pixels at once. The even ones and
 * the odd ones each share a word, in whose lanes the top bits are the results.
 * One multiplication then lines those bits up.
 */
static __always_inline u8 stnlcd_mono_cell(const struct stnlcd_tables *tables,
					   const struct stnlcd_reader *in, const u8 *noise,
					   enum stnlcd_packing packing)
{
	u64 noises = get_unaligned_le64(noise) & tables->noise_mask;
	u64 even = 0, odd = 0;

#pragma GCC unroll 8
	for (int i = 0; i < 8; i++) {
		u64 sum = stnlcd_sum(tables, in->r[in->to[i]], in->g[in->to[i]], in->b[in->to[i]]);

		*(i % 2 ? &odd : &even) += sum << i / 2 * 16;
	}

	even = (even - (noises << 7 & QUAD(0xff << 7))) & QUAD(BIT(15));
	odd = (odd - (noises >> 1 & QUAD(0xff << 7))) & QUAD(BIT(15));

	if (packing == STNLCD_MONO_PAGES)
		return (even >> 1 | odd) * (BIT_ULL(42) | BIT(28) | BIT(14) | BIT(0)) >> 56;

	return (even >> 14 | odd >> 15) * (BIT_ULL(62) | BIT_ULL(44) | BIT(26) | BIT(8)) >> 56;
}

static __always_inline u32 stnlcd_deep_cell(const struct stnlcd_tables *tables,
					    const struct stnlcd_reader *in, const u8 *noise,
					    enum stnlcd_packing packing)
{
	u32 bits = 0;

#pragma GCC unroll 4
	for (int i = 0; i < stnlcd_cell_pixels(packing); i++)
		bits |= stnlcd_quantize(tables, in->r[in->to[i]], in->g[in->to[i]],
					in->b[in->to[i]], noise[i], packing)
			<< stnlcd_shift(i, packing);

	return bits;
}

/* The cells of one line, in one tile */
static __always_inline void stnlcd_pack_line(const struct stnlcd_tables *tables,
					     struct stnlcd_reader *in, const u8 *noise, u8 *cell,
					     u32 invert, enum stnlcd_packing packing)
{
	const unsigned int columns = stnlcd_cell_columns(packing);

#pragma GCC unroll 4
	for (unsigned int x = 0; x < STNLCD_TILE; x += columns) {
		u32 bits;

		in->g = in->b + 1;
		in->r = in->b + 2;
		if (packing == STNLCD_MONO_PAGES) {
			/* Hidden, like @to, for the reason at stnlcd_tables() */
			OPTIMIZER_HIDE_VAR(in->g);
			OPTIMIZER_HIDE_VAR(in->r);
		}

		if (stnlcd_pixel_bits(packing) == 1)
			bits = stnlcd_mono_cell(tables, in, noise, packing);
		else
			bits = stnlcd_deep_cell(tables, in, noise, packing);

		stnlcd_store_cell(cell, bits ^ invert, packing);
		cell += stnlcd_cell_bytes(packing);
		noise += packing == STNLCD_MONO_PAGES ? STNLCD_NOISE_SIZE : columns;
		in->b += columns * sizeof(__le32);
	}
}

static __always_inline void stnlcd_pack_run(const struct stnlcd_image *image,
					    const struct stnlcd_shadow *shadow,
					    const struct stnlcd_levels *levels, int ty, int first,
					    int end, enum stnlcd_packing packing)
{
	const struct stnlcd_tables tables = stnlcd_tables(levels, packing);
	const unsigned int left = shadow->left + first * STNLCD_TILE;
	const unsigned int right = shadow->left + end * STNLCD_TILE;
	const long stride = stnlcd_shadow_stride(shadow);
	const u32 invert = image->ones_are_dark ? U32_MAX : 0;
	struct stnlcd_reader in = { };

#pragma GCC unroll 8
	for (int i = 1; i < stnlcd_cell_pixels(packing); i++) {
		in.to[i] = i * sizeof(__le32);
		if (packing == STNLCD_MONO_PAGES) {
			in.to[i] *= stride;
			OPTIMIZER_HIDE_VAR(in.to[i]);
		}
	}

	for (int row = 0; row < STNLCD_TILE; row += stnlcd_line_rows(packing)) {
		unsigned int y = shadow->top + ty * STNLCD_TILE + row;
		u8 *cell = stnlcd_cell(image, left, y, packing);

		in.b = (const u8 *)(stnlcd_tile_pixels(shadow, first, ty) + row * stride);
		for (unsigned int x = left; x < right; x += STNLCD_TILE) {
			stnlcd_pack_line(&tables, &in, stnlcd_noise_at(x, y, packing), cell, invert,
					 packing);
			cell += STNLCD_TILE / stnlcd_cell_columns(packing) *
				stnlcd_cell_bytes(packing);
		}
	}
}

/**
 * stnlcd_pack - draw whole tiles; each pixel depends only on its colour and its place
 * @image: where to draw
 * @shadow: the picture
 * @levels: tables for @image's packing
 * @ty: the row of tiles
 * @tiles: a bit for each to draw
 */
void stnlcd_pack(const struct stnlcd_image *image, const struct stnlcd_shadow *shadow,
		 const struct stnlcd_levels *levels, int ty, u64 tiles)
{
	while (tiles) {
		int first, end;

		stnlcd_take_run(&tiles, &first, &end);
		stnlcd_specialize(image->packing, stnlcd_pack_run, image, shadow, levels, ty, first,
				  end);
	}
}
