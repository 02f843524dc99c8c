// SPDX-License-Identifier: GPL-2.0-only
/*
 * Build the tables that take a pixel to a chip's levels. The levels count as
 * evenly spaced sRGB values, and a pixel between two mixes them in linear light.
 */

#include <linux/bits.h>
#include <linux/math.h>

#include "pixel.h"

/* Rec. 709 luminance, in 65536ths; green has the rest */
#define WEIGHT_RED	13933U
#define WEIGHT_BLUE	4732U

/* The light of level @n of @top */
static u16 stnlcd_level_light(unsigned int n, unsigned int top)
{
	return stnlcd_srgb_light[DIV_ROUND_CLOSEST(255 * n, top)];
}

/* The shares of a grey add up to exactly its light, so that a level stays on its level. */
static u32 stnlcd_luminance_share(unsigned int channel, u32 light)
{
	u32 red = light * WEIGHT_RED >> 16, blue = light * WEIGHT_BLUE >> 16;

	return channel == 0 ? red : channel == 1 ? light - red - blue : blue;
}

/* The sums stay within 16 bits, and above the largest noise. */
static void stnlcd_init_shares(struct stnlcd_levels *levels, bool dither)
{
	/* The least light that is white: half a step of the noise, or that of middle grey */
	u32 white = dither ? 128 : (stnlcd_srgb_light[127] + stnlcd_srgb_light[128]) / 2;

	for (unsigned int c = 0; c < 3; c++)
		for (unsigned int i = 0; i < 256; i++)
			levels->share[c][i] = levels->light[c][i] / 2 +
					      (c ? 0 : BIT(15) - white / 2);
}

static void stnlcd_init_thresholds(struct stnlcd_levels *levels, unsigned int top, bool dither)
{
	for (unsigned int n = 0; n < top; n++) {
		u32 low = levels->level_light[0][n], high = levels->level_light[0][n + 1];
		u32 halfway = stnlcd_srgb_light[255 * (2 * n + 1) / (2 * top)];

		for (unsigned int noise = 0; noise < 256; noise++)
			levels->threshold[n][noise] =
				dither ? low + (high - low) * (2 * noise + 1) / 512 : halfway;
	}
}

/*
 * Values that differ only in their @hidden low bits look the same. The highest of
 * them stands for all, so that a carry from the fraction reaches the next that shows.
 */
static u16 stnlcd_position(const u16 *level_light, unsigned int top, unsigned int hidden,
			   bool dither, u8 value)
{
	unsigned int n = ((DIV_ROUND_CLOSEST(value * (top >> hidden), 255) + 1) << hidden) - 1;
	u32 light = stnlcd_srgb_light[value];

	if (!dither || light == level_light[n])
		return n << 8;

	if (light < level_light[n])
		n -= BIT(hidden);

	return n << 8 | (light - level_light[n]) * 256 / (level_light[n + 1] - level_light[n]);
}

/**
 * stnlcd_levels_init - fill the tables
 * @levels: the tables
 * @packing: the chip's pixels
 * @shown_bits: for colour, as in &struct stnlcd_ram_spec; no more than any channel has
 * @dither: mix the two nearest levels, rather than round to one
 */
void stnlcd_levels_init(struct stnlcd_levels *levels, enum stnlcd_packing packing,
			unsigned int shown_bits, bool dither)
{
	bool grey = stnlcd_channels(packing) == 1;

	for (unsigned int c = 0; c < 3; c++) {
		unsigned int bits = stnlcd_channel_bits(packing, c), top = BIT(bits) - 1;
		unsigned int hidden = shown_bits ? bits - shown_bits : 0;
		u16 *level_light = levels->level_light[c];

		for (unsigned int n = 0; n <= top; n++)
			level_light[n] = stnlcd_level_light(n >> hidden, top >> hidden);

		for (unsigned int i = 0; i < 256; i++) {
			u32 light = stnlcd_srgb_light[i];

			levels->light[c][i] = grey ? stnlcd_luminance_share(c, light) : light;
			if (!grey)
				levels->position[c][i] =
					stnlcd_position(level_light, top, hidden, dither, i);
		}
	}

	levels->shown_bits = shown_bits;
	levels->dither = dither;
	if (stnlcd_pixel_bits(packing) == 1)
		stnlcd_init_shares(levels, dither);
	else if (grey)
		stnlcd_init_thresholds(levels, BIT(stnlcd_pixel_bits(packing)) - 1, dither);
}
