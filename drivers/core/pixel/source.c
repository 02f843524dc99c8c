// SPDX-License-Identifier: GPL-2.0-only
/* Find and read the client's pixel that belongs on a SEG and COM. */

#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_mode.h>

#include "compat.h"
#include "pixel.h"

#define XRGB_GREY(value)	((value) * 0x010101U)

/* The size of the upright picture */
void stnlcd_picture_size(const struct stnlcd_glass *glass, u32 *width, u32 *height)
{
	*width = drm_rect_width(&glass->area);
	*height = drm_rect_height(&glass->area);
	if (glass->rotation % 180)
		swap(*width, *height);
}

/* Whether the picture runs against the order of the SEG outputs */
static bool stnlcd_reverses_x(const struct stnlcd_glass *glass)
{
	return glass->flip_x != (glass->rotation == 90 || glass->rotation == 180);
}

/* Whether the picture runs against the order of the COM outputs */
static bool stnlcd_reverses_y(const struct stnlcd_glass *glass)
{
	return glass->flip_y != (glass->rotation >= 180);
}

/* Turn a rectangle of the picture into the outputs that show it. */
void stnlcd_picture_to_glass(const struct stnlcd_glass *glass, struct drm_rect *rect)
{
	const struct drm_rect *area = &glass->area;

	if (glass->rotation % 180) {
		swap(rect->x1, rect->y1);
		swap(rect->x2, rect->y2);
	}

	drm_rect_translate_to(rect,
			      stnlcd_reverses_x(glass) ? area->x2 - rect->x2 : area->x1 + rect->x1,
			      stnlcd_reverses_y(glass) ? area->y2 - rect->y2 : area->y1 + rect->y1);
	drm_rect_intersect(rect, area);
}

static unsigned int stnlcd_format_bits(u32 format)
{
	const struct drm_format_info *info = drm_format_info(format);

	return info->char_per_block[0] * 8 / drm_format_info_block_width(info, 0);
}

/**
 * stnlcd_source_init - lay a framebuffer on the glass
 * @src: the result
 * @glass: the glass
 * @data: the framebuffer's first pixel
 * @format: its DRM fourcc
 * @pitch: its bytes a row
 * @x: the column of it at which the picture starts
 * @y: the row of it at which the picture starts
 */
void stnlcd_source_init(struct stnlcd_source *src, const struct stnlcd_glass *glass,
			const void *data, u32 format, u32 pitch, u32 x, u32 y)
{
	const struct drm_rect *area = &glass->area;
	int first_x = area->x1, first_y = area->y1;

	*src = (struct stnlcd_source) {
		.data = data,
		.format = format,
		.step_x = stnlcd_format_bits(format),
		.step_y = pitch * 8LL,
	};
	src->origin = stnlcd_source_bit(src, x, y);

	if (glass->rotation % 180)
		swap(src->step_x, src->step_y);
	if (stnlcd_reverses_x(glass)) {
		src->step_x = -src->step_x;
		first_x = area->x2 - 1;
	}
	if (stnlcd_reverses_y(glass)) {
		src->step_y = -src->step_y;
		first_y = area->y2 - 1;
	}
	src->origin = stnlcd_source_bit(src, -first_x, -first_y);
}

static u32 stnlcd_expand_rgb565(u32 pixel)
{
	u32 r = pixel >> 11, g = (pixel >> 5) & 0x3f, b = pixel & 0x1f;

	return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | b << 3 | b >> 2;
}

static __always_inline u32 stnlcd_decode(const u8 *data, s64 bit, u32 format)
{
	const u8 *byte = data + (bit >> 3);

	switch (format) {
	case DRM_FORMAT_R1:
		return XRGB_GREY(255 * (*byte >> (7 - (bit & 7)) & 1));
	case DRM_FORMAT_R2:
		return XRGB_GREY(85 * (*byte >> (6 - (bit & 7)) & 3));
	case DRM_FORMAT_R8:
		return XRGB_GREY(*byte);
	default:
		return stnlcd_expand_rgb565(get_unaligned_le16(byte));
	}
}

static __always_inline void stnlcd_decode_row(const struct stnlcd_source *src, s64 bit,
					      __le32 *row, unsigned int count, u32 format)
{
	const u8 *data = src->data;
	s64 step = src->step_x;

	for (__le32 *end = row + count; row < end; row++, bit += step)
		*row = cpu_to_le32(stnlcd_decode(data, bit, format));
}

/* A turned or mirrored picture in the usual format */
static void stnlcd_gather_row(const u8 *pixel, long step, __le32 *row, unsigned int count)
{
#pragma GCC unroll 8
	for (__le32 *end = row + count; row < end; row++, pixel += step)
		memcpy(row, pixel, sizeof(*row));
}

static void stnlcd_correct_row(const struct drm_color_lut *gamma, __le32 *row, unsigned int count)
{
	for (__le32 *end = row + count; row < end; row++) {
		u32 xrgb = le32_to_cpu(*row);

		*row = cpu_to_le32(gamma[stnlcd_component(xrgb, 0)].red >> 8 << 16 |
				   gamma[stnlcd_component(xrgb, 1)].green >> 8 << 8 |
				   gamma[stnlcd_component(xrgb, 2)].blue >> 8);
	}
}

/* Read as XRGB8888 the @count pixels on COM @y from SEG @x on. */
void stnlcd_source_read_row(const struct stnlcd_source *src, int x, int y, __le32 *row,
			    unsigned int count)
{
	s64 bit = stnlcd_source_bit(src, x, y);

	/* A constant format takes the choice out of the loop. */
	switch (src->format) {
	case DRM_FORMAT_R1:
		stnlcd_decode_row(src, bit, row, count, DRM_FORMAT_R1);
		break;
	case DRM_FORMAT_R2:
		stnlcd_decode_row(src, bit, row, count, DRM_FORMAT_R2);
		break;
	case DRM_FORMAT_R8:
		stnlcd_decode_row(src, bit, row, count, DRM_FORMAT_R8);
		break;
	case DRM_FORMAT_RGB565:
		stnlcd_decode_row(src, bit, row, count, DRM_FORMAT_RGB565);
		break;
	default:
		stnlcd_gather_row(src->data + (bit >> 3), src->step_x >> 3, row, count);
		break;
	}

	if (src->gamma)
		stnlcd_correct_row(src->gamma, row, count);
}
