// SPDX-License-Identifier: GPL-2.0-only
/* Tests of orienting, dithering and packing. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include <drm/drm_mode.h>

#include "canvas.h"
#include "compat.h"

static unsigned int canvas_ones(const struct canvas *c)
{
	unsigned int ones = 0;

	for (int i = 0; i < sizeof(c->cells); i++)
		ones += hweight8(c->cells[i]);

	return ones;
}

static const struct bytes_case {
	const char *name;
	enum stnlcd_packing packing;
	int width, height;
	u32 rotation;
	bool ones_are_dark;
	u32 pixels[8];
	u8 cells[3];
} bytes_cases[] = {
	{ "D0 is the top of a page", STNLCD_MONO_PAGES, 1, 8, 0, false, { W, W, 0, W }, { 0x0b } },
	{ "black drives a dot", STNLCD_MONO_PAGES, 1, 8, 0, true, { W, W, 0, W }, { 0xf4 } },
	{ "a short page", STNLCD_MONO_PAGES, 2, 3, 0, true, { W, 0, 0, 0, 0, W }, { 0x06, 0x03 } },
	{ "turned by 90", STNLCD_MONO_PAGES, 2, 2, 90, false, { W }, { 0x00, 0x01 } },
	{ "turned by 180", STNLCD_MONO_PAGES, 2, 2, 180, false, { W }, { 0x00, 0x02 } },
	{ "turned by 270", STNLCD_MONO_PAGES, 2, 2, 270, false, { W }, { 0x02, 0x00 } },
	{ "D7 is the left of a row", STNLCD_MONO_ROWS, 8, 1, 0, false, { W, W, 0, W }, { 0xd0 } },
	{ "X is ignored", STNLCD_MONO_ROWS, 8, 1, 0, false, { 0xff000000, ~0U }, { 0x40 } },
	{
		"four greys", STNLCD_GREY_ROWS, 4, 1, 0, false,
		{ 0, 0x555555, 0xaaaaaa, W }, { 0x1b },
	}, {
		"red and green", STNLCD_RGB453_ROWS, 2, 1, 0, false,
		{ 0xff0000, 0x00ff00 }, { 0xf0, 0x00, 0xf8 },
	}, {
		"blue and the first levels", STNLCD_RGB453_ROWS, 2, 1, 0, false,
		{ 0x0000ff, 0x110824 }, { 0x00, 0x71, 0x09 },
	},
};

static void bytes_case_name(const struct bytes_case *param, char *name)
{
	strscpy(name, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(bytes, bytes_cases, bytes_case_name);

static void pixels_on_a_level_give_exact_bytes(struct kunit *test)
{
	const struct bytes_case *param = test->param_value;

	for (int diffuse = 0; diffuse < 2; diffuse++) {
		struct canvas *c = canvas_for(test, param->packing, param->width, param->height,
					      param->rotation);

		c->image.ones_are_dark = param->ones_are_dark;
		for (int i = 0; i < ARRAY_SIZE(param->pixels); i++)
			c->pixels[i] = cpu_to_le32(param->pixels[i]);

		canvas_draw(c, diffuse ? STNLCD_DITHER_DIFFUSION : STNLCD_DITHER_ORDERED);
		for (int i = 0; i < sizeof(param->cells); i++)
			KUNIT_EXPECT_EQ_MSG(test, c->cells[i], param->cells[i], "byte %d", i);
	}
}

static void each_format_reads_as_xrgb(struct kunit *test)
{
	static const u8 data[] = { 0x9c, 0x41, 0x07, 0xff };
	static const struct {
		u32 format, bit, xrgb;
	} reads[] = {
		{ DRM_FORMAT_XRGB8888, 0, 0x07419c },
		{ DRM_FORMAT_RGB565, 0, 0x4230e7 },
		{ DRM_FORMAT_RGB565, 16, 0xffe339 },
		{ DRM_FORMAT_R8, 8, 0x414141 },
		{ DRM_FORMAT_R2, 0, 0xaaaaaa },
		{ DRM_FORMAT_R2, 2, 0x555555 },
		{ DRM_FORMAT_R1, 0, W },
		{ DRM_FORMAT_R1, 1, 0 },
		{ DRM_FORMAT_R1, 15, W },
	};

	for (int i = 0; i < ARRAY_SIZE(reads); i++) {
		struct stnlcd_source src = { data, reads[i].format, reads[i].bit };
		__le32 pixel;

		stnlcd_source_read_row(&src, 0, 0, &pixel, 1);
		KUNIT_EXPECT_EQ(test, stnlcd_rgb(pixel), reads[i].xrgb);
	}
}

/* The shares are those of IEC 61966-2-1 and Rec. 709, in 4096ths. */
static void colours_mix_in_linear_light(struct kunit *test)
{
	static const struct {
		u32 xrgb;
		int white;
	} mixes[] = {
		{ 0x404040, 210 }, { 0x808080, 884 }, { 0xbcbcbc, 2060 },
		{ 0xff0000, 871 }, { 0x00ff00, 2929 }, { 0x0000ff, 296 },
	};

	for (int i = 0; i < ARRAY_SIZE(mixes); i++) {
		for (int diffuse = 0; diffuse < 2; diffuse++) {
			struct canvas *c = canvas_for(test, STNLCD_MONO_ROWS, SIDE, SIDE, 0);
			int miss;

			canvas_fill(c, mixes[i].xrgb);
			canvas_draw(c, diffuse ? STNLCD_DITHER_DIFFUSION : STNLCD_DITHER_ORDERED);

			/* Diffusion loses some of its error over the edges. */
			miss = canvas_ones(c) - mixes[i].white;
			KUNIT_EXPECT_LE_MSG(test, abs(miss), diffuse ? 40 : 8, "%06x",
					    mixes[i].xrgb);
		}
	}
}

static void errors_never_reach_black_or_white(struct kunit *test)
{
	struct canvas *c = canvas_for(test, STNLCD_MONO_ROWS, 24, SIDE, 0);

	for (int i = 0; i < 24 * SIDE; i++)
		c->pixels[i] = cpu_to_le32(i % 24 < 8 ? 0 : i % 24 < 16 ? 0xb0b0b0 : W);
	canvas_draw(c, STNLCD_DITHER_DIFFUSION);

	for (int y = 0; y < SIDE; y++) {
		KUNIT_EXPECT_EQ(test, c->cells[y * STRIDE], 0x00);
		KUNIT_EXPECT_EQ(test, c->cells[y * STRIDE + 2], 0xff);
	}
}

static void rounding_has_one_threshold(struct kunit *test)
{
	struct canvas *c = canvas_for(test, STNLCD_MONO_ROWS, 16, 16, 0);

	stnlcd_levels_init(&c->levels, STNLCD_MONO_ROWS, 0, false);
	canvas_fill(c, 0x7f7f7f);
	canvas_draw(c, STNLCD_DITHER_ORDERED);
	KUNIT_EXPECT_EQ(test, canvas_ones(c), 0);

	canvas_fill(c, 0x808080);
	canvas_draw(c, STNLCD_DITHER_ORDERED);
	KUNIT_EXPECT_EQ(test, canvas_ones(c), 16 * 16);
}

static void gamma_applies_to_each_channel(struct kunit *test)
{
	struct canvas *c = canvas_for(test, STNLCD_RGB453_ROWS, 2, 1, 0);
	struct drm_color_lut *gamma = kunit_kcalloc(test, STNLCD_GAMMA_SIZE, sizeof(*gamma),
						    GFP_KERNEL);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, gamma);
	gamma[1].red = 0xffff;
	gamma[2].green = 0xffff;
	gamma[3].blue = 0xffff;
	c->src.gamma = gamma;

	c->pixels[0] = cpu_to_le32(0x010203);
	c->pixels[1] = cpu_to_le32(0xff02ff);
	canvas_draw(c, STNLCD_DITHER_ORDERED);
	KUNIT_EXPECT_EQ(test, get_unaligned_be24(c->cells), 0xfff0f8);
}

/* Diffusion stores single pixels, and the others draw whole tiles and then trim them. */
static void every_dither_draws_the_glass_and_no_more(struct kunit *test)
{
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 1);
	for (int round = 0; round < 32; round++) {
		struct canvas *c = canvas_for(test, round % 4, 37, 29, round / 4 % 4 * 90);

		c->image.ones_are_dark = round / 16;
		drm_rect_translate(&c->glass.area, round % 11, round % 13);
		canvas_lay(c);
		for (int i = 0; i < 37 * 29; i++)
			c->pixels[i] = cpu_to_le32(prandom_u32_state(&rnd) % 3 ? W : 0);
		canvas_draw(c, STNLCD_DITHER_DIFFUSION);
		memcpy(c->saved, c->cells, sizeof(c->saved));

		for (int dither = STNLCD_DITHER_AUTO; dither <= STNLCD_DITHER_ORDERED; dither++) {
			memset(c->cells, 0, sizeof(c->cells));
			canvas_draw(c, dither);
			KUNIT_EXPECT_EQ_MSG(test, memcmp(c->saved, c->cells, sizeof(c->saved)), 0,
					    "round %d, dither %d", round, dither);
		}
	}
}

/* In white noise, the counts of an 8x8 block would stray by 4 as a rule, and by 10 at times. */
static void noise_is_even_and_blue(struct kunit *test)
{
	u8 values[256] = { }, blocks[SIDE / 8][SIDE / 8] = { };

	for (int i = 0; i < SIDE * SIDE; i++) {
		values[stnlcd_noise[i]]++;
		blocks[i / SIDE / 8][i % SIDE / 8] += stnlcd_noise[i] < 128;
	}

	KUNIT_EXPECT_NULL(test, memchr_inv(values, SIDE * SIDE / 256, sizeof(values)));
	for (int i = 0; i < sizeof(blocks); i++)
		KUNIT_EXPECT_LE(test, abs(((u8 *)blocks)[i] - 32), 4);
}

static struct kunit_case pixel_cases[] = {
	KUNIT_CASE_PARAM(pixels_on_a_level_give_exact_bytes, bytes_gen_params),
	KUNIT_CASE(each_format_reads_as_xrgb),
	KUNIT_CASE(colours_mix_in_linear_light),
	KUNIT_CASE(errors_never_reach_black_or_white),
	KUNIT_CASE(rounding_has_one_threshold),
	KUNIT_CASE(gamma_applies_to_each_channel),
	KUNIT_CASE(every_dither_draws_the_glass_and_no_more),
	KUNIT_CASE(noise_is_even_and_blue),
	{ }
};

static struct kunit_suite pixel_suite = {
	.name = "stnlcd_pixel",
	.init = canvas_init,
	.test_cases = pixel_cases,
};

kunit_test_suite(pixel_suite);

MODULE_DESCRIPTION("KUnit tests of stnlcd's dithering and packing");
MODULE_LICENSE("GPL");
