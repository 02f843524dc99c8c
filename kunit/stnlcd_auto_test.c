// SPDX-License-Identifier: GPL-2.0-only
/* Tests of what the dither "auto" makes of text, bars, gradients and photographs. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include "canvas.h"
#include "compat.h"

#define WIDTH		40
#define HEIGHT		32
#define GREY(value)	((value) * 0x010101U)

static struct canvas *page_of(struct kunit *test, enum stnlcd_packing packing, u32 paper)
{
	struct canvas *c = canvas_for(test, packing, WIDTH, HEIGHT, 0);

	canvas_fill(c, paper);

	return c;
}

static void put(struct canvas *c, int x, int y, u32 xrgb)
{
	c->pixels[y * WIDTH + x] = cpu_to_le32(xrgb);
}

static void put_box(struct canvas *c, int x, int y, int width, int height, u32 xrgb)
{
	for (int i = 0; i < width * height; i++)
		put(c, x + i % width, y + i / width, xrgb);
}

/* A pixel of 1-bit or 2-bit rows */
static unsigned int level_at(const struct canvas *c, const u8 *cells, int x, int y)
{
	unsigned int bits = stnlcd_pixel_bits(c->image.packing);

	return cells[y * STRIDE + x * bits / 8] >> (8 - bits - x * bits % 8) & (BIT(bits) - 1);
}

/* Leave "ordered" in @c->saved, and "auto" in @c->cells. */
static void draw_both(struct canvas *c)
{
	canvas_draw(c, STNLCD_DITHER_ORDERED);
	memcpy(c->saved, c->cells, sizeof(c->saved));
	canvas_draw(c, STNLCD_DITHER_AUTO);
}

/* Each character is a cover in ninths. A letter is one that must be inked, from a for 1. */
static const char *const word[] = {
	"i0000000002g0",
	"i0000000002g0",
	"i0003hih202g0",
	"i000h202h02g0",
	"i000i000i02g0",
	"i000h202h02g0",
	"iih02hih202g0",
};

static bool word_is_inked(int x, int y)
{
	/* Of the stem that falls across two pixels, only the stronger is kept. */
	return y >= 0 && y < ARRAY_SIZE(word) && x >= 0 && x < strlen(word[0]) && word[y][x] >= 'e';
}

static void put_word_row(struct canvas *c, int left, int top, int y, u32 paper, u32 ink)
{
	for (int x = 0; word[y][x]; x++) {
		int cover = word[y][x] >= 'a' ? word[y][x] - 'a' + 1 : word[y][x] - '0';
		u32 xrgb = 0;

		for (int i = 0; i < 3; i++)
			xrgb = xrgb << 8 | (stnlcd_component(ink, i) * cover +
					    stnlcd_component(paper, i) * (9 - cover)) / 9;
		put(c, left + x, top + y, xrgb);
	}
}

static void put_word(struct canvas *c, int left, int top, u32 paper, u32 ink)
{
	for (int y = 0; y < ARRAY_SIZE(word); y++)
		put_word_row(c, left, top, y, paper, ink);
}

static const struct ink_case {
	const char *name;
	u32 paper, ink;
	bool light;	/* the ink shows as white */
	bool clean;	/* all of the paper, and not only that beside the ink */
} ink_cases[] = {
	{ "white on black", 0, W, true, true },
	{ "black on white", W, 0, false, true },
	{ "a toolkit's window", 0xefefef, 0, false, true },
	{ "a dark theme", 0x202124, 0xe8eaed, true, true },
	{ "dim grey on black", 0, 0x555555, true, true },
	{ "blue on black", 0, 0x0000ff, true, true },
	{ "yellow on white", W, 0xffe000, false, true },
	{ "grey on blue", 0x0000aa, 0xaaaaaa, true, true },
	{ "black on mid-grey", 0xaaaaaa, 0, false, false },
	{ "white on a selection", 0x308cc6, W, true, false },
};

static void ink_case_name(const struct ink_case *param, char *name)
{
	strscpy(name, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(ink, ink_cases, ink_case_name);

static bool word_is_beside(int x, int y)
{
	for (int i = 0; i < 9; i++)
		if (word_is_inked(x + i % 3 - 1, y + i / 3 - 1))
			return true;

	return false;
}

static void smooth_text_is_solid_wherever_it_lies(struct kunit *test)
{
	const struct ink_case *param = test->param_value;

	for (int shift = 0; shift < STNLCD_TILE; shift++) {
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, param->paper);
		int left = 8 + shift, top = 8 + shift * 3 % STNLCD_TILE;

		put_word(c, left, top, param->paper, param->ink);
		canvas_draw(c, STNLCD_DITHER_AUTO);

		for (int i = 0; i < WIDTH * HEIGHT; i++) {
			int x = i % WIDTH - left, y = i / WIDTH - top;

			if (param->clean || word_is_beside(x, y))
				KUNIT_ASSERT_EQ_MSG(test, level_at(c, c->cells, left + x, top + y),
						    word_is_inked(x, y) == param->light,
						    "shift %d, at (%d, %d)", shift, x, y);
		}
	}
}

static void grey_glass_keeps_ink_two_levels_from_paper(struct kunit *test)
{
	static const struct {
		u32 paper, ink;
		unsigned int paper_level, ink_level;
	} pairs[] = {
		{ 0, 0x0000aa, 0, 2 }, { 0xefefef, 0xc0c0c0, 3, 1 }, { 0x202124, 0xe8eaed, 0, 3 },
		/* But what is on a level stays there. */
		{ 0x555555, 0, 1, 0 }, { 0, 0x555555, 0, 1 },
	};

	for (int i = 0; i < ARRAY_SIZE(pairs); i++) {
		struct canvas *c = page_of(test, STNLCD_GREY_ROWS, pairs[i].paper);

		put_word(c, 11, 9, pairs[i].paper, pairs[i].ink);
		canvas_draw(c, STNLCD_DITHER_AUTO);
		for (int y = 9; y < 8 + ARRAY_SIZE(word); y++) {
			KUNIT_EXPECT_EQ(test, level_at(c, c->cells, 10, y), pairs[i].paper_level);
			KUNIT_EXPECT_EQ(test, level_at(c, c->cells, 11, y), pairs[i].ink_level);
		}
	}
}

/* The percentage of a rectangle that is white */
static int white_in(const struct canvas *c, int x, int y, int width, int height)
{
	int white = 0;

	for (int i = 0; i < width * height; i++)
		white += level_at(c, c->cells, x + i % width, y + i / width);

	return 100 * white / (width * height);
}

static void a_fill_is_solid_and_its_track_is_not(struct kunit *test)
{
	static const struct {
		u32 paper, fill, track;
		int fill_white;
	} bars[] = {
		{ W, 0x1976d2, 0xc8c8c8, 0 }, { 0xefefef, 0xffc107, 0xd0d0d0, 0 },
		{ 0x303030, 0xd32f2f, 0x555555, 100 }, { 0, W, 0x707070, 100 },
		{ 0x2e3440, 0x5e81ac, 0x4c566a, 100 },
	};

	for (int round = 0; round < 8 * ARRAY_SIZE(bars); round++) {
		int n = round % ARRAY_SIZE(bars), height = 2 + round / ARRAY_SIZE(bars);
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, bars[n].paper);
		int y = 5 + round % 7, fill = bars[n].fill_white;

		put_box(c, 0, y, WIDTH, height, bars[n].track);
		put_box(c, 0, y, 17 + round % 4, height, bars[n].fill);
		canvas_draw(c, STNLCD_DITHER_AUTO);

		KUNIT_EXPECT_EQ_MSG(test, white_in(c, 0, y, 14, height), fill, "round %d", round);
		KUNIT_EXPECT_GE_MSG(test, abs(white_in(c, 24, y, 16, height) - fill), 45,
				    "round %d", round);
	}
}

static void a_faint_row_has_a_dotted_outline(struct kunit *test)
{
	static const u32 colours[][2] = {
		{ W, 0xcce8ff }, { 0x353535, 0x505050 }, { W, 0xe8f0fe }, { 0, 0x0e0e0e },
	};

	for (int round = 0; round < STNLCD_TILE * ARRAY_SIZE(colours); round++) {
		const u32 *colour = colours[round / STNLCD_TILE];
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, colour[0]);
		int top = 4 + round % STNLCD_TILE, paper = colour[0] == W ? 100 : 0;

		put_box(c, 0, top, WIDTH, 15, colour[1]);
		canvas_draw(c, STNLCD_DITHER_AUTO);

		for (int y = 0; y < HEIGHT; y++)
			KUNIT_EXPECT_EQ_MSG(test, white_in(c, 0, y, WIDTH, 1),
					    y == top || y == top + 14 ? 50 : paper,
					    "round %d, row %d", round, y);
	}
}

static void greys_are_neutral_in_colour(struct kunit *test)
{
	for (int value = 0; value < 256; value++) {
		struct canvas *c = canvas_for(test, STNLCD_RGB453_ROWS, 8, 8, 0);
		int r, g, b;

		canvas_fill(c, GREY(value));
		canvas_draw(c, STNLCD_DITHER_AUTO);
		r = (c->cells[0] >> 4) * 17;
		g = (get_unaligned_be24(c->cells) >> 15 & 31) * 255 / 31;
		b = (c->cells[1] >> 4 & 7) * 255 / 7;

		KUNIT_EXPECT_LE_MSG(test, max3(r, g, b) - min3(r, g, b), 8, "grey %d", value);
		KUNIT_EXPECT_LE_MSG(test, abs(b - value), 20, "grey %d", value);
		for (int y = 1; y < 8; y++)
			KUNIT_EXPECT_EQ(test, memcmp(c->cells, c->cells + y * STRIDE, 12), 0);
	}
}

static void a_gauge_leaves_its_page_clean(struct kunit *test)
{
	for (int margin = 1; margin < 8; margin++) {
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, 0xefefef);
		int bottom = HEIGHT - margin;

		put_box(c, 2, bottom - 10, 36, 10, 0);
		put_box(c, 3, bottom - 9, 34, 8, 0x999999);
		canvas_draw(c, STNLCD_DITHER_AUTO);

		for (int x = 2; x < 38; x++)
			for (int y = bottom - 1; y < HEIGHT; y++)
				KUNIT_ASSERT_EQ_MSG(test, level_at(c, c->cells, x, y), y >= bottom,
						    "margin %d, at (%d, %d)", margin, x, y);
	}
}

static void put_ramp(struct canvas *c, int from, int to, bool across)
{
	for (int x = 0; x < WIDTH; x++)
		for (int y = 0; y < HEIGHT; y++)
			put(c, x, y, GREY(from + (across ? (to - from) * x / WIDTH :
							   (to - from) * y / HEIGHT)));
}

static void bare_gradients_are_dithered(struct kunit *test)
{
	static const int ramps[][2] = { { 0, 120 }, { 255, 160 }, { 100, 160 }, { 130, 140 } };

	for (int round = 0; round < 4 * ARRAY_SIZE(ramps); round++) {
		enum stnlcd_packing packing = round & 2 ? STNLCD_GREY_ROWS : STNLCD_MONO_ROWS;
		struct canvas *c = page_of(test, packing, 0);

		put_ramp(c, ramps[round / 4][0], ramps[round / 4][1], round & 1);
		draw_both(c);
		KUNIT_EXPECT_EQ_MSG(test, memcmp(c->saved, c->cells, sizeof(c->saved)), 0,
				    "round %d", round);
	}
}

static void a_gentle_pale_gradient_is_clean_paper(struct kunit *test)
{
	for (int across = 0; across < 2; across++) {
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, 0);

		put_ramp(c, 250, 226, across);
		canvas_draw(c, STNLCD_DITHER_AUTO);
		KUNIT_EXPECT_EQ(test, white_in(c, 0, 0, WIDTH, HEIGHT), 100);
	}
}

/* As in a progress bar of Qt's: no two rows of the paper are equal, and the ink is close to it. */
static void pale_text_on_a_shaded_bar_is_solid(struct kunit *test)
{
	for (int shift = 0; shift < STNLCD_TILE; shift++) {
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, 0x2a2e32);
		int top = 8 + shift;

		for (int y = -4; y < 11; y++)
			put_box(c, 0, top + y, WIDTH, 1, 0x50c0f0 - y * 0x020202);
		for (int y = 0; y < ARRAY_SIZE(word); y++)
			put_word_row(c, 13, top, y, 0x50c0f0 - y * 0x020202, W);
		canvas_draw(c, STNLCD_DITHER_AUTO);

		for (int i = 0; i < WIDTH * HEIGHT; i++) {
			int x = i % WIDTH - 13, y = i / WIDTH - top;

			if (word_is_beside(x, y))
				KUNIT_ASSERT_EQ_MSG(test, level_at(c, c->cells, 13 + x, top + y),
						    word_is_inked(x, y), "shift %d, at (%d, %d)",
						    shift, x, y);
		}
	}
}

static void a_halo_stays_on_its_own_paper(struct kunit *test)
{
	for (int shift = 0; shift < STNLCD_TILE; shift++) {
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, W);

		put_box(c, 0, 2 + shift, WIDTH, 12, 0xe95420);
		put_word(c, 13, 15 + shift, W, 0);
		canvas_draw(c, STNLCD_DITHER_AUTO);
		for (int x = 0; x < WIDTH; x++)
			KUNIT_ASSERT_EQ_MSG(test, white_in(c, x, 2 + shift, 1, 12), 0,
					    "shift %d, column %d", shift, x);
	}
}

static void grey_paper_has_no_specks_beside_text(struct kunit *test)
{
	/* A paper, an ink that is only one level from it, and the paper's level */
	static const u32 colours[][3] = { { 0x1976d2, 0xb0d0f0, 1 }, { 0x989898, 0x545454, 2 } };

	for (int round = 0; round < ARRAY_SIZE(colours); round++) {
		struct canvas *c = page_of(test, STNLCD_GREY_ROWS, colours[round][0]);

		for (int i = 0; i < 9; i++)
			put_word(c, i % 3 * 13, i / 3 * 11, colours[round][0], colours[round][1]);
		canvas_draw(c, STNLCD_DITHER_AUTO);
		for (int i = 0; i < WIDTH * HEIGHT; i++)
			if (le32_to_cpu(c->pixels[i]) == colours[round][0])
				KUNIT_ASSERT_EQ(test, level_at(c, c->cells, i % WIDTH, i / WIDTH),
						colours[round][2]);
	}
}

/* Such themes write a selected row in the page's own colour, so its text gets no halo. */
static void a_muted_row_opposes_a_tinted_page(struct kunit *test)
{
	static const u32 colours[][2] = {
		{ 0x2e3440, 0x88c0d0 }, { 0x282828, 0xa89984 }, { 0xd4d0c8, 0x787878 },
	};

	for (int round = 0; round < STNLCD_TILE * ARRAY_SIZE(colours); round++) {
		const u32 *colour = colours[round / STNLCD_TILE];
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, colour[0]);
		int top = 4 + round % STNLCD_TILE;

		put_box(c, 0, top, WIDTH, 13, colour[1]);
		put_word(c, 3, top + 3, colour[1], colour[0]);
		canvas_draw(c, STNLCD_DITHER_AUTO);

		for (int i = 0; i < WIDTH * 13; i++)
			KUNIT_ASSERT_EQ_MSG(test, level_at(c, c->cells, i % WIDTH, top + i / WIDTH),
					    word_is_inked(i % WIDTH - 3, i / WIDTH - 3) !=
					    (colour[1] > colour[0]), "round %d, dot %d", round, i);
	}
}

/* As of a road that passes the camera: each row has its own tone, which wavers a little. */
static void streaks_are_dithered(struct kunit *test)
{
	static const u8 greys[] = { 60, 80, 104, 86, 62, 44, 66, 90, 72 };
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 5);
	for (int down = 0; down < 2; down++) {
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, 0);

		for (int x = 0; x < WIDTH; x++)
			for (int y = 0; y < HEIGHT; y++)
				put(c, x, y, GREY(greys[(down ? x : y) % ARRAY_SIZE(greys)] +
						  (prandom_u32_state(&rnd) & 2)));
		draw_both(c);
		KUNIT_EXPECT_EQ_MSG(test, memcmp(c->saved, c->cells, sizeof(c->saved)), 0,
				    "down %d", down);
	}
}

static void a_smooth_sky_beside_a_page_is_no_bar(struct kunit *test)
{
	for (int left = 16; left < 16 + STNLCD_TILE; left++) {
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, 0x202124);

		put_word(c, 1, 12, 0x202124, W);
		for (int x = left; x < WIDTH; x++)
			for (int y = 0; y < HEIGHT; y++)
				put(c, x, y, GREY(170 + (x + y) / 4));
		canvas_draw(c, STNLCD_DITHER_AUTO);

		/* Its first two columns are an edge. */
		for (int x = left + 2; x < WIDTH; x++)
			KUNIT_ASSERT_LE_MSG(test, white_in(c, x, 0, 1, HEIGHT), 75,
					    "from %d, column %d", left, x);
	}
}

static void put_grain(struct canvas *c, const struct drm_rect *rect, struct rnd_state *rnd)
{
	for (int y = rect->y1; y < rect->y2; y++)
		for (int x = rect->x1; x < rect->x2; x++)
			put(c, x, y, GREY(60 + 2 * x + y) + (prandom_u32_state(rnd) & 0x070707));
}

static void a_photograph_and_text_share_a_frame(struct kunit *test)
{
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 1);
	for (int shift = 0; shift < STNLCD_TILE; shift++) {
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, 0xefefef);
		const struct drm_rect photo = { 16 + shift, 1 + shift, 38, 29 };
		int most = drm_rect_width(&photo) * drm_rect_height(&photo) / 25, wrong = 0;

		put_grain(c, &photo, &rnd);
		put_word(c, 1 + shift, 12, 0xefefef, 0);
		draw_both(c);

		for (int i = 0; i < WIDTH * HEIGHT; i++) {
			int x = i % WIDTH, y = i / WIDTH, level = level_at(c, c->cells, x, y);

			if (x >= photo.x1 && x < photo.x2 && y >= photo.y1 && y < photo.y2)
				wrong += level != level_at(c, c->saved, x, y);
			else if (x < photo.x1)
				KUNIT_ASSERT_EQ(test, level, !word_is_inked(x - 1 - shift, y - 12));
		}
		/* All of so small a photograph is near the page, so a few dots go solid. */
		KUNIT_EXPECT_LE_MSG(test, wrong, most, "shift %d", shift);
	}
}

/* Change part of the page to one of the things that "auto" tells apart. */
static void scribble(struct canvas *c, struct rnd_state *rnd, struct drm_rect *rect)
{
	static const u32 colours[] = { 0, W, 0xefefef, 0xeeeeee, 0x555555, 0xaaaaaa, 0x0000aa };
	u32 colour = colours[prandom_u32_state(rnd) % ARRAY_SIZE(colours)];
	u32 ink = colours[prandom_u32_state(rnd) % ARRAY_SIZE(colours)];
	int x = prandom_u32_state(rnd) % (WIDTH - 13), y = prandom_u32_state(rnd) % (HEIGHT - 7);

	drm_rect_init(rect, x, y, 13 + prandom_u32_state(rnd) % (WIDTH - 12 - x),
		      7 + prandom_u32_state(rnd) % (HEIGHT - 6 - y));
	put_box(c, x, y, drm_rect_width(rect), drm_rect_height(rect), colour);

	switch (prandom_u32_state(rnd) % 5) {
	case 0:
		put_grain(c, rect, rnd);
		break;
	case 1:
		put_word(c, x, y, colour, ink);
		break;
	case 2:
		for (int i = 0; i < 30; i++)
			put(c, x + prandom_u32_state(rnd) % 13, y + prandom_u32_state(rnd) % 7,
			    ink);
		break;
	}
}

/* Draw what has changed, and return whether drawing it all anew gives the same. */
static bool equals_drawing_anew(struct canvas *c)
{
	stnlcd_render(&c->image, &c->shadow, &c->levels, STNLCD_DITHER_AUTO);
	memcpy(c->saved, c->cells, sizeof(c->saved));

	memset(c->cells, 0, sizeof(c->cells));
	canvas_lay(c);
	canvas_draw(c, STNLCD_DITHER_AUTO);

	return !memcmp(c->saved, c->cells, sizeof(c->saved));
}

static void scrolling_equals_drawing_anew(struct kunit *test)
{
	struct drm_rect damage;
	struct rnd_state rnd;
	int moved = 0;

	prandom_seed_state(&rnd, 3);
	for (int round = 0; round < 48; round++) {
		struct canvas *c = page_of(test, round % 4, 0xefefef);
		int width = drm_rect_width(&c->glass.area), rows = 4 * (1 + round / 4 % 4);

		drm_rect_translate(&c->glass.area, round / 24 * 3, round / 24 * 5);
		canvas_lay(c);
		for (int i = 0; i < 12; i++)
			scribble(c, &rnd, &damage);
		canvas_draw(c, STNLCD_DITHER_AUTO);

		memmove(c->pixels, c->pixels + rows * width,
			(SIDE * SIDE - rows * width) * sizeof(*c->pixels));
		stnlcd_shadow_update(&c->shadow, &c->src, &c->glass.area);
		moved += c->shadow.rows[1].moved;
		if (round % 5 == 0) {
			scribble(c, &rnd, &damage);
			stnlcd_shadow_update(&c->shadow, &c->src, &c->glass.area);
		}
		KUNIT_ASSERT_TRUE_MSG(test, equals_drawing_anew(c), "round %d", round);
	}

	/* Half of the rounds scroll by whole tiles. */
	KUNIT_EXPECT_GE(test, moved, 20);
}

static void drawing_changes_equals_drawing_anew(struct kunit *test)
{
	struct drm_rect damage;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 2);
	for (int packing = STNLCD_MONO_PAGES; packing <= STNLCD_RGB453_ROWS; packing++) {
		struct canvas *c = page_of(test, packing, 0xefefef);

		/* No edge of this glass is that of a tile. */
		drm_rect_translate(&c->glass.area, 3, 5);
		canvas_lay(c);
		canvas_draw(c, STNLCD_DITHER_AUTO);

		for (int round = 0; round < 40; round++) {
			scribble(c, &rnd, &damage);
			stnlcd_picture_to_glass(&c->glass, &damage);
			stnlcd_shadow_update(&c->shadow, &c->src,
					     round % 2 ? &damage : &c->glass.area);
			KUNIT_ASSERT_TRUE_MSG(test, equals_drawing_anew(c), "packing %d, round %d",
					      packing, round);
		}
	}
}

static void no_dot_depends_on_a_pixel_over_16_away(struct kunit *test)
{
	struct drm_rect rect;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 4);
	for (int round = 0; round < 120; round++) {
		struct canvas *c = page_of(test, STNLCD_MONO_ROWS, round % 2 ? 0x308cc6 : 0xefefef);
		int dot_x = round * 7 % WIDTH, dot_y = round * 11 % HEIGHT, before;

		for (int i = 0; i < 3; i++)
			scribble(c, &rnd, &rect);
		canvas_draw(c, STNLCD_DITHER_AUTO);
		before = level_at(c, c->cells, dot_x, dot_y);

		for (int i = 0; i < WIDTH * HEIGHT; i++)
			if (abs(i % WIDTH - dot_x) > 16 || abs(i / WIDTH - dot_y) > 16)
				put(c, i % WIDTH, i / WIDTH,
				    round % 3 ? W * (round % 3 - 1) : prandom_u32_state(&rnd));
		canvas_draw(c, STNLCD_DITHER_AUTO);
		KUNIT_ASSERT_EQ_MSG(test, level_at(c, c->cells, dot_x, dot_y), before, "round %d",
				    round);
	}
}

static void a_pixel_on_a_level_stays_there(struct kunit *test)
{
	struct drm_rect rect;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 3);
	for (int step = 85; step <= 255; step += 170) {
		struct canvas *c = page_of(test, step == 85 ? STNLCD_GREY_ROWS : STNLCD_MONO_ROWS,
					   0x555555);

		for (int round = 0; round < 40; round++) {
			scribble(c, &rnd, &rect);
			canvas_draw(c, STNLCD_DITHER_AUTO);

			for (int i = 0; i < WIDTH * HEIGHT; i++) {
				u32 xrgb = le32_to_cpu(c->pixels[i]), level = (xrgb & 0xff) / step;
				u32 shown = level_at(c, c->cells, i % WIDTH, i / WIDTH);

				if (xrgb == GREY(step * level))
					KUNIT_ASSERT_EQ(test, shown, level);
			}
		}
	}
}

static void only_changed_tiles_wait_to_be_drawn(struct kunit *test)
{
	struct canvas *c = page_of(test, STNLCD_MONO_ROWS, 0x808080);

	canvas_draw(c, STNLCD_DITHER_AUTO);
	KUNIT_EXPECT_FALSE(test, stnlcd_shadow_update(&c->shadow, &c->src, &c->glass.area));

	put(c, 23, 15, 0x808081);
	KUNIT_EXPECT_TRUE(test, stnlcd_shadow_update(&c->shadow, &c->src, &c->glass.area));
	for (int ty = 0; ty < c->shadow.down; ty++)
		KUNIT_EXPECT_EQ(test, c->shadow.rows[ty].changed, ty == 1 ? BIT(2) : 0);
}

static struct kunit_case auto_cases[] = {
	KUNIT_CASE_PARAM(smooth_text_is_solid_wherever_it_lies, ink_gen_params),
	KUNIT_CASE(grey_glass_keeps_ink_two_levels_from_paper),
	KUNIT_CASE(a_fill_is_solid_and_its_track_is_not),
	KUNIT_CASE(a_faint_row_has_a_dotted_outline),
	KUNIT_CASE(greys_are_neutral_in_colour),
	KUNIT_CASE(a_gauge_leaves_its_page_clean),
	KUNIT_CASE(bare_gradients_are_dithered),
	KUNIT_CASE(a_gentle_pale_gradient_is_clean_paper),
	KUNIT_CASE(pale_text_on_a_shaded_bar_is_solid),
	KUNIT_CASE(a_halo_stays_on_its_own_paper),
	KUNIT_CASE(grey_paper_has_no_specks_beside_text),
	KUNIT_CASE(a_muted_row_opposes_a_tinted_page),
	KUNIT_CASE(streaks_are_dithered),
	KUNIT_CASE(a_smooth_sky_beside_a_page_is_no_bar),
	KUNIT_CASE(a_photograph_and_text_share_a_frame),
	KUNIT_CASE(drawing_changes_equals_drawing_anew),
	KUNIT_CASE(scrolling_equals_drawing_anew),
	KUNIT_CASE(no_dot_depends_on_a_pixel_over_16_away),
	KUNIT_CASE(a_pixel_on_a_level_stays_there),
	KUNIT_CASE(only_changed_tiles_wait_to_be_drawn),
	{ }
};

static struct kunit_suite auto_suite = {
	.name = "stnlcd_auto",
	.init = canvas_init,
	.test_cases = auto_cases,
};

kunit_test_suite(auto_suite);

MODULE_DESCRIPTION("KUnit tests of stnlcd's choice between dithering and solid drawing");
MODULE_LICENSE("GPL");
