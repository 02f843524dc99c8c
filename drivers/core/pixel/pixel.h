/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From a client's pixels to a chip's: orient, dither and pack. These are pure
 * functions, with no device, no lock and no allocation.
 */
#ifndef STNLCD_PIXEL_H
#define STNLCD_PIXEL_H

#include <linux/types.h>

#include <drm/drm_rect.h>

#include "interface/picture.h"

struct drm_color_lut;

#define STNLCD_WHITE		65535	/* in linear light */
#define STNLCD_NOISE_SIZE	64
#define STNLCD_GAMMA_SIZE	256
#define STNLCD_MAX_LEVELS	32

extern const u16 stnlcd_srgb_light[256];
extern const u8 stnlcd_noise[STNLCD_NOISE_SIZE * STNLCD_NOISE_SIZE];

static inline unsigned int stnlcd_pixel_bits(enum stnlcd_packing packing)
{
	return packing == STNLCD_RGB453_ROWS ? 12 : packing == STNLCD_GREY_ROWS ? 2 : 1;
}

static inline unsigned int stnlcd_cell_bytes(enum stnlcd_packing packing)
{
	return packing == STNLCD_RGB453_ROWS ? 3 : 1;
}

static inline unsigned int stnlcd_cell_pixels(enum stnlcd_packing packing)
{
	return stnlcd_cell_bytes(packing) * 8 / stnlcd_pixel_bits(packing);
}

/* A line is one row of cells. This is its height in pixels. */
static inline unsigned int stnlcd_line_rows(enum stnlcd_packing packing)
{
	return packing == STNLCD_MONO_PAGES ? 8 : 1;
}

static inline unsigned int stnlcd_channels(enum stnlcd_packing packing)
{
	return packing == STNLCD_RGB453_ROWS ? 3 : 1;
}

/* Channels 0, 1 and 2 are red, green and blue. Grey has only channel 0. */
static inline unsigned int stnlcd_channel_bits(enum stnlcd_packing packing, unsigned int channel)
{
	if (packing != STNLCD_RGB453_ROWS)
		return stnlcd_pixel_bits(packing);

	return channel == 0 ? 4 : channel == 1 ? 5 : 3;
}

static inline u8 stnlcd_component(u32 xrgb, unsigned int channel)
{
	return xrgb >> (16 - 8 * channel);
}

/**
 * struct stnlcd_image - packed pixels; (x, y) is the dot on SEG x and COM y
 * @data: the lines of cells, with room for whole tiles of 8x8 pixels
 * @stride: bytes from one line to the next
 * @packing: the layout of a cell
 * @ones_are_dark: whether black, not white, is stored as all ones
 */
struct stnlcd_image {
	u8 *data;
	unsigned int stride;
	enum stnlcd_packing packing;
	bool ones_are_dark;
};

/**
 * struct stnlcd_source - a client's pixels, addressed by SEG and COM
 * @data: the framebuffer
 * @format: its DRM fourcc
 * @origin: the bit of @data at which the pixel for SEG 0, COM 0 would start
 * @step_x: bits to the pixel for the next SEG
 * @step_y: bits to the pixel for the next COM
 * @gamma: STNLCD_GAMMA_SIZE entries through which each pixel is read, or NULL
 */
struct stnlcd_source {
	const u8 *data;
	u32 format;
	s64 origin;
	s64 step_x;
	s64 step_y;
	const struct drm_color_lut *gamma;
};

enum stnlcd_dither {
	STNLCD_DITHER_AUTO,
	STNLCD_DITHER_NONE,
	STNLCD_DITHER_ORDERED,
	STNLCD_DITHER_DIFFUSION,
};

/**
 * struct stnlcd_levels - look-up tables from 8-bit sRGB to a chip's levels
 * @light: linear light of each component. For a grey chip it is weighted, so
 *	that the three add up to the luminance.
 * @share: for 1 bit, @light at half scale, with an offset: a pixel is white if
 *	its three shares, less 128 times the noise, reach bit 15
 * @threshold: for 2 bits, the luminance above which level n becomes n + 1, for
 *	each value of the noise
 * @position: for a colour chip, each component's level in 8.8 fixed point;
 *	adding the noise carries it to the next level often enough
 * @level_light: linear light of each channel's levels
 * @shown_bits: 0, or how many of the high bits of each colour show
 * @dither: the tables are for dithering. If not, @share takes no noise.
 */
struct stnlcd_levels {
	u16 light[3][256];
	union {
		u16 share[3][256];
		u16 threshold[3][256];
		u16 position[3][256];
	};
	u16 level_light[3][STNLCD_MAX_LEVELS];
	u8 shown_bits;
	bool dither;
};

/* source.c */
void stnlcd_picture_size(const struct stnlcd_glass *glass, u32 *width, u32 *height);
void stnlcd_picture_to_glass(const struct stnlcd_glass *glass, struct drm_rect *rect);
void stnlcd_source_init(struct stnlcd_source *src, const struct stnlcd_glass *glass,
			const void *data, u32 format, u32 pitch, u32 x, u32 y);
void stnlcd_source_read_row(const struct stnlcd_source *src, int x, int y, __le32 *row,
			    unsigned int count);

static inline s64 stnlcd_source_bit(const struct stnlcd_source *src, int x, int y)
{
	return src->origin + x * src->step_x + y * src->step_y;
}

/* The pixel for SEG @x and COM @y, of a source that is XRGB8888 */
static inline const __le32 *stnlcd_source_pixel(const struct stnlcd_source *src, int x, int y)
{
	return (const __le32 *)(src->data + (stnlcd_source_bit(src, x, y) >> 3));
}

/* levels.c */
void stnlcd_levels_init(struct stnlcd_levels *levels, enum stnlcd_packing packing,
			unsigned int shown_bits, bool dither);

static inline u32 stnlcd_luminance(const struct stnlcd_levels *levels, u32 xrgb)
{
	return levels->light[0][stnlcd_component(xrgb, 0)] +
	       levels->light[1][stnlcd_component(xrgb, 1)] +
	       levels->light[2][stnlcd_component(xrgb, 2)];
}

#endif /* STNLCD_PIXEL_H */
