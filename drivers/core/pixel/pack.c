// SPDX-License-Identifier: GPL-2.0-only
/*
 * Orient, dither and pack in one pass. This is where a commit spends its time,
 * so the loop is compiled once for each packing, with whole cells unrolled.
 */

#include <linux/minmax.h>

#include <drm/drm_fourcc.h>

#include "compat.h"
#include "pixel.h"

static __always_inline u32 stnlcd_quantize(const struct stnlcd_levels *levels,
					   enum stnlcd_packing packing, u32 xrgb, u8 noise)
{
	u32 light;

	if (packing == STNLCD_RGB453_ROWS)
		return (levels->position[0][stnlcd_component(xrgb, 0)] + noise) >> 8 << 8 |
		       (levels->position[1][stnlcd_component(xrgb, 1)] + noise) >> 8 << 3 |
		       (levels->position[2][stnlcd_component(xrgb, 2)] + noise) >> 8;

	light = stnlcd_luminance(levels, xrgb);
	if (packing == STNLCD_GREY_ROWS)
		return (light > levels->threshold[0][noise]) +
		       (light > levels->threshold[1][noise]) +
		       (light > levels->threshold[2][noise]);

	return light > levels->threshold[0][noise];
}

/* Where a pixel is: in which cell, and how far along it */
struct stnlcd_place {
	u8 *cell;
	unsigned int index;
	const u8 *noise;	/* of the cell's first pixel; the others follow it */
};

static __always_inline struct stnlcd_place stnlcd_locate(const struct stnlcd_image *image,
							 enum stnlcd_packing packing,
							 unsigned int x, unsigned int y)
{
	unsigned int pixels = stnlcd_cell_pixels(packing);
	bool pages = packing == STNLCD_MONO_PAGES;
	unsigned int along = pages ? y : x, across = pages ? x : y;

	return (struct stnlcd_place) {
		.cell = image->data + y / stnlcd_line_rows(packing) * image->stride +
			(pages ? x : x / pixels) * stnlcd_cell_bytes(packing),
		.index = along % pixels,
		.noise = &stnlcd_noise[across % STNLCD_NOISE_SIZE * STNLCD_NOISE_SIZE +
				       round_down(along, pixels) % STNLCD_NOISE_SIZE],
	};
}

static __always_inline unsigned int stnlcd_shift(enum stnlcd_packing packing, unsigned int index)
{
	if (packing == STNLCD_MONO_PAGES)
		return index;

	return (stnlcd_cell_pixels(packing) - 1 - index) * stnlcd_pixel_bits(packing);
}

static __always_inline void stnlcd_store(enum stnlcd_packing packing, u8 *cell, u32 bits)
{
	if (stnlcd_cell_bytes(packing) == 3)
		put_unaligned_be24(bits, cell);
	else
		*cell = bits;
}

/* Store one pixel. In @value, white is all ones. */
void stnlcd_put_pixel(const struct stnlcd_image *image, unsigned int x, unsigned int y, u32 value)
{
	enum stnlcd_packing packing = image->packing;
	struct stnlcd_place at = stnlcd_locate(image, packing, x, y);
	u32 old = stnlcd_cell_bytes(packing) == 3 ? get_unaligned_be24(at.cell) : *at.cell;
	unsigned int shift = stnlcd_shift(packing, at.index);
	u32 ones = BIT(stnlcd_pixel_bits(packing)) - 1;

	if (image->ones_are_dark)
		value ^= ones;

	stnlcd_store(packing, at.cell, (old & ~(ones << shift)) | value << shift);
}

/* Any format and any rectangle, a pixel at a time */
static void stnlcd_pack_pixels(const struct stnlcd_image *image, const struct stnlcd_source *src,
			       const struct stnlcd_levels *levels, int x1, int y1, int x2, int y2)
{
	enum stnlcd_packing packing = image->packing;

	for (int y = y1; y < y2; y++) {
		for (int x = x1; x < x2; x++) {
			u32 xrgb = stnlcd_source_read(src, stnlcd_source_bit(src, x, y), packing);
			struct stnlcd_place at = stnlcd_locate(image, packing, x, y);
			u8 noise = at.noise[at.index];

			stnlcd_put_pixel(image, x, y,
					 stnlcd_quantize(levels, packing, xrgb, noise));
		}
	}
}

/* XRGB8888 in whole cells. Return the part of @rect that was done. */
static __always_inline struct drm_rect stnlcd_pack_cells(const struct stnlcd_image *image,
							 const struct stnlcd_source *src,
							 const struct stnlcd_levels *levels,
							 const struct drm_rect *rect,
							 enum stnlcd_packing packing)
{
	const int pixels = stnlcd_cell_pixels(packing), rows = stnlcd_line_rows(packing);
	const int columns = pixels / rows;
	const long next_pixel = (rows > 1 ? src->step_y : src->step_x) >> 3;
	const long next_cell = (src->step_x >> 3) * columns;
	const u32 invert = image->ones_are_dark ? ~0U : 0;
	const struct stnlcd_image out = *image;
	const struct drm_rect done = {
		round_up(rect->x1, columns), round_up(rect->y1, rows),
		round_down(rect->x2, columns), round_down(rect->y2, rows),
	};

	for (int y = done.y1; y < done.y2; y += rows) {
		const u8 *first = src->data + (stnlcd_source_bit(src, done.x1, y) >> 3);

		for (int x = done.x1; x < done.x2; x += columns, first += next_cell) {
			struct stnlcd_place at = stnlcd_locate(&out, packing, x, y);
			u32 bits = 0;

#pragma GCC unroll 8
			for (int i = 0; i < pixels; i++) {
				u32 xrgb = get_unaligned_le32(first + i * next_pixel);

				bits |= stnlcd_quantize(levels, packing, xrgb, at.noise[i])
					<< stnlcd_shift(packing, i);
			}
			stnlcd_store(packing, at.cell, bits ^ invert);
		}
	}

	return done;
}

/**
 * stnlcd_pack - draw part of a picture; each pixel depends only on its place
 * @image: where to draw
 * @src: the picture
 * @levels: tables for @image's packing
 * @rect: the SEG and COM outputs to draw
 */
void stnlcd_pack(const struct stnlcd_image *image, const struct stnlcd_source *src,
		 const struct stnlcd_levels *levels, const struct drm_rect *rect)
{
	struct drm_rect done = { };

	if (src->format == DRM_FORMAT_XRGB8888 && !src->text) {
		switch (image->packing) {
		case STNLCD_MONO_PAGES:
			done = stnlcd_pack_cells(image, src, levels, rect, STNLCD_MONO_PAGES);
			break;
		case STNLCD_MONO_ROWS:
			done = stnlcd_pack_cells(image, src, levels, rect, STNLCD_MONO_ROWS);
			break;
		case STNLCD_GREY_ROWS:
			done = stnlcd_pack_cells(image, src, levels, rect, STNLCD_GREY_ROWS);
			break;
		case STNLCD_RGB453_ROWS:
			done = stnlcd_pack_cells(image, src, levels, rect, STNLCD_RGB453_ROWS);
			break;
		}
	}

	if (!drm_rect_visible(&done)) {
		stnlcd_pack_pixels(image, src, levels, rect->x1, rect->y1, rect->x2, rect->y2);
		return;
	}

	/* The margins above, below, left and right of the whole cells */
	stnlcd_pack_pixels(image, src, levels, rect->x1, rect->y1, rect->x2, done.y1);
	stnlcd_pack_pixels(image, src, levels, rect->x1, done.y2, rect->x2, rect->y2);
	stnlcd_pack_pixels(image, src, levels, rect->x1, done.y1, done.x1, done.y2);
	stnlcd_pack_pixels(image, src, levels, done.x2, done.y1, rect->x2, done.y2);
}
