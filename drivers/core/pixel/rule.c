// SPDX-License-Identifier: GPL-2.0-only
/* The rule of "auto": which pixels of a tile are solid, judged by it and the eight around it. */

#include "auto.h"

#define DARK		TONE(0x52)	/* paper below this is black */
#define PALE		TONE(0xc0)	/* and from this on, white */
#define STEP_FAINT	TONE(18)	/* the least that is shown at all */
#define STEP_TEXT	TONE(24)	/* the least that makes a short, thin stroke solid */
#define STEP_LINE	TONE(40)	/* a line of any length that is one pixel wide */
#define STEP_BOLD	TONE(72)	/* a thick stroke */
#define STEP_ON_PALE	TONE(104)	/* anything on pale paper */
#define VOTES_FLAT	9		/* the most that flat tiles give */
#define VOTES_HAZY	6		/* the most against a tile of a slanting gradient */
#define VOTES_TEXT	24		/* the least for a few letters */
#define REACH		4		/* of a halo */
#define ROWS		(STNLCD_TILE + 2 * REACH)
#define WINDOW		(3 * STNLCD_TILE)
#define CHEQUER		0xaa55aa55aa55aa55ULL

/**
 * struct stnlcd_window - the nine tiles
 * @ink: the tones of those that have glyphs
 * @rim: the tones of the others, in which a paper may show only as a sliver
 * @paper: the tones of their papers
 * @page: the paper of the one that looks most drawn
 * @drawn: the sum of the votes for a program
 * @photographed: and of those for a camera
 * @tone: that of each pixel
 * @left: the glass covers the whole tile on that side
 * @right: likewise
 * @above: likewise
 * @below: likewise
 */
struct stnlcd_window {
	struct stnlcd_gamut ink, rim, paper, page;
	int drawn, photographed;
	u8 tone[WINDOW][WINDOW];
	bool left, right, above, below;
};

/* The eight tones from (@x, @y) on, counted from the first of the middle tile */
static __always_inline u64 stnlcd_tones(const struct stnlcd_window *w, int x, int y)
{
	return lanes_load(&w->tone[STNLCD_TILE + y][STNLCD_TILE + x]);
}

static void stnlcd_widen(struct stnlcd_gamut *gamut, struct stnlcd_gamut by)
{
	gamut->lo = min(gamut->lo, by.lo);
	gamut->hi = max(gamut->hi, by.hi);
}

static void stnlcd_add_surveys(struct stnlcd_window *w, const struct stnlcd_shadow *shadow, int tx,
			       int ty)
{
	int best = 0, hazy = 0;

	w->ink = STNLCD_NO_TONES;
	w->rim = STNLCD_NO_TONES;
	w->paper = STNLCD_NO_TONES;
	w->page = STNLCD_NO_TONES;
	w->drawn = 0;
	w->photographed = 0;
	for (int y = max(ty - 1, 0); y < min(ty + 2, shadow->down); y++) {
		for (int x = max(tx - 1, 0); x < min(tx + 2, shadow->across); x++) {
			const struct stnlcd_tile *tile = stnlcd_tile_at(shadow, x, y);

			if (tile->drawn < 0) {
				w->photographed -= tile->drawn;
				hazy -= tile->drawn >= -VOTES_HAZY ? tile->drawn : 0;
				continue;
			}
			w->drawn += tile->drawn;
			stnlcd_widen(tile->glyph ? &w->ink : &w->rim, tile->all);
			stnlcd_widen(&w->paper, tile->paper);
			if (tile->drawn > best && tile->paper.lo <= tile->paper.hi) {
				best = tile->drawn;
				w->page = tile->paper;
			}
		}
	}

	/* Haze is a sky, unless there is text on it. */
	if (w->drawn >= VOTES_TEXT && w->ink.lo < w->ink.hi)
		w->photographed -= hazy;
}

/* Beyond the edge of the glass, the last tone repeats. */
static void stnlcd_copy_tones(struct stnlcd_window *w, const struct stnlcd_shadow *shadow, int tx,
			      int ty)
{
	const int n = STNLCD_TILE;
	int x0 = shadow->left + tx * n, y0 = shadow->top + ty * n;
	bool left = tx, right = tx + 1 < shadow->across;

	w->left = x0 - n >= shadow->area.x1;
	w->right = x0 + 2 * n <= shadow->area.x2;
	w->above = y0 - n >= shadow->area.y1;
	w->below = y0 + 2 * n <= shadow->area.y2;

	for (int y = 0; y < 3 * n; y += n) {
		int from = ty - 1 + y / n, inside = clamp(from, 0, shadow->down - 1);
		const struct stnlcd_tile *tile = stnlcd_tile_at(shadow, tx, inside);
		int row = from > inside ? n - 1 : 0;

#pragma GCC unroll 8
		for (int i = y; i < y + n; i++, row += from == inside) {
			u64 own = lanes_load(tile->tone[row]);

			lanes_store(w->tone[i],
				    left ? lanes_load(tile[-1].tone[row]) : LANES((u8)own));
			lanes_store(w->tone[i] + n, own);
			lanes_store(w->tone[i] + 2 * n,
				    right ? lanes_load(tile[1].tone[row]) : LANES(own >> 56));
		}
	}
}

/* The middle tile's pixels whose tone is at least @tone */
static u64 stnlcd_from(const struct stnlcd_window *w, int tone)
{
	u64 mask = 0;

	if (tone <= 0 || tone > TONE_MAX)
		return tone <= 0 ? U64_MAX : 0;

#pragma GCC unroll 8
	for (int y = 0; y < STNLCD_TILE; y++)
		mask |= lanes_mask(lanes_reach(stnlcd_tones(w, 0, y), tone), y);

	return mask;
}

/* Mark in @rows the tones from @lo to @hi, in the middle tile and within REACH of it. */
static void stnlcd_mark(const struct stnlcd_window *w, u16 *rows, int lo, int hi)
{
	lo = max(lo, 0);
	hi = min(hi, TONE_MAX);
	for (int y = 0; y < ROWS && lo <= hi; y++) {
		u64 left = stnlcd_tones(w, -REACH, y - REACH);
		u64 right = stnlcd_tones(w, REACH, y - REACH);

		rows[y] |= lanes_mask(lanes_reach(left, lo) & ~lanes_reach(left, hi + 1), 0) |
			   lanes_mask(lanes_reach(right, lo) & ~lanes_reach(right, hi + 1), 1);
	}
}

/* Spread the marks of @rows by @steps each way, and invert them. Return the middle tile's. */
static u64 stnlcd_beyond(u16 *rows, int steps)
{
	u64 mask = 0;

	while (steps--) {
		for (u32 y = 0, above = 0; y < ROWS; y++) {
			u32 all = above | rows[y] | (y + 1 < ROWS ? rows[y + 1] : 0);

			above = rows[y];
			rows[y] = all | all << 1 | all >> 1;
		}
	}
	for (int y = 0; y < ROWS; y++)
		rows[y] = ~rows[y];
	for (int y = 0; y < STNLCD_TILE; y++)
		mask |= (u64)(u8)(rows[REACH + y] >> REACH) << STNLCD_TILE * y;

	return mask;
}

/* The pixels within @steps of a tone from @lo to @hi */
static u64 stnlcd_near(const struct stnlcd_window *w, int lo, int hi, int steps)
{
	u16 rows[ROWS] = { };

	stnlcd_mark(w, rows, lo, hi);

	return ~stnlcd_beyond(rows, steps);
}

/* Beside a photograph, a page has its paper, and the gaps in that of under five pixels. */
static u64 stnlcd_on_page(const struct stnlcd_window *w)
{
	u16 rows[ROWS] = { }, alike[ROWS] = { };

	stnlcd_mark(w, rows, w->page.lo, w->page.lo);
	if (w->page.hi != w->page.lo)
		stnlcd_mark(w, rows, w->page.hi, w->page.hi);

	/* With little else to go by, paper that fades into tones like its own is a sky. */
	if (w->photographed > 20 + w->drawn / 2) {
		int doubt = 0;

		stnlcd_mark(w, alike, w->page.lo - TONE(8), w->page.hi + TONE(8));
		for (int y = 0; y < ROWS; y++)
			doubt += 16 * hweight16(alike[y] & ~rows[y]) - hweight16(rows[y]);
		if (doubt > 0)
			return 0;
	}
	stnlcd_beyond(rows, REACH / 2);

	return stnlcd_beyond(rows, REACH / 2);
}

/**
 * struct stnlcd_profile - a row's pixels against the two on each side, along one axis
 * @before: the tones of those just before
 * @after: and just after
 * @lo: the darkest of the four
 * @hi: the lightest
 * @peak: how far each stands above both sides. Of two equal ones, only the first does.
 * @pit: how far below both
 */
struct stnlcd_profile {
	u64 before, after, lo, hi, peak, pit;
};

static __always_inline struct stnlcd_profile stnlcd_profile(const struct stnlcd_window *w, int y,
							    int dx, int dy)
{
	u64 t = stnlcd_tones(w, 0, y);
	u64 a = stnlcd_tones(w, -dx, y - dy), aa = stnlcd_tones(w, -2 * dx, y - 2 * dy);
	u64 b = stnlcd_tones(w, dx, y + dy), bb = stnlcd_tones(w, 2 * dx, y + 2 * dy);
	u64 a_lo = lanes_min(a, aa), a_hi = lanes_max(a, aa);
	u64 b_lo = lanes_min(b, bb), b_hi = lanes_max(b, bb);

	return (struct stnlcd_profile) {
		a, b, lanes_min(a_lo, b_lo), lanes_max(a_hi, b_hi),
		lanes_if(lanes_ge(t, b) & ~lanes_ge(a, t), lanes_over(t, lanes_max(a_lo, b_lo))),
		lanes_if(lanes_ge(b, t) & ~lanes_ge(t, a), lanes_over(lanes_min(a_hi, b_hi), t)),
	};
}

/* The pixels of @t that differ from both neighbours, the same way, by @step */
static u64 stnlcd_line(u64 t, const struct stnlcd_profile *p, u8 step)
{
	return lanes_reach(lanes_over(t, lanes_max(p->before, p->after)) |
			   lanes_over(lanes_min(p->before, p->after), t), step);
}

/* The columns that have one tone in all eight rows from @y on */
static u64 stnlcd_even_columns(const struct stnlcd_window *w, int y)
{
	u64 differ = 0;

	for (int i = 1; i < STNLCD_TILE; i++)
		differ |= stnlcd_tones(w, 0, y) ^ stnlcd_tones(w, 0, y + i);

	return lanes_eq(differ, 0);
}

/* The pixels of @t whose tone goes on through all of @next, a row of the next tile */
static u64 stnlcd_goes_on(u64 t, u64 next)
{
	return next == LANES((u8)next) ? lanes_eq(t, next) : 0;
}

/*
 * Cut each edge halfway up, but keep its peaks and pits. A weak edge does not count
 * in an area: that is long, as a bar's track is, or thick and faint. Return the areas,
 * and add the long ones to @wide.
 */
static noinline_for_stack u64 stnlcd_find_edges(const struct stnlcd_window *w,
						struct stnlcd_verdict *v, u64 *wide)
{
	const int n = STNLCD_TILE;
	u64 above = w->above ? stnlcd_even_columns(w, -n) : 0;
	u64 below = w->below ? stnlcd_even_columns(w, n) : 0;
	u64 areas = 0;

	for (int y = 0; y < n; y++) {
		const struct stnlcd_profile h = stnlcd_profile(w, y, 1, 0);
		const struct stnlcd_profile u = stnlcd_profile(w, y, 0, 1);
		u64 t = stnlcd_tones(w, 0, y);
		u64 lo = lanes_min(t, lanes_min(h.lo, u.lo));
		u64 hi = lanes_max(t, lanes_max(h.hi, u.hi));
		u64 span = hi - lo, height = lanes_shift(span, 2) + lanes_shift(span, 3);
		u64 peak = ~(lanes_ge(height, h.peak) & lanes_ge(height, u.peak));
		u64 pit = ~(lanes_ge(height, h.pit) & lanes_ge(height, u.pit));
		u64 light = (peak & ~pit) | ~((peak ^ pit) | lanes_ge(hi - t, t - lo));
		u64 edge = lanes_reach(span, STEP_STRONG) |
			   (lanes_reach(span, STEP_ON_PALE) & lanes_reach(hi, PALE));
		u64 weak = lanes_reach(span, STEP_FAINT) & ~edge;
		u64 area = (w->left ? stnlcd_goes_on(t, stnlcd_tones(w, -n, y)) : 0) |
			   (w->right ? stnlcd_goes_on(t, stnlcd_tones(w, n, y)) : 0) |
			   (above & lanes_eq(t, stnlcd_tones(w, 0, -1))) |
			   (below & lanes_eq(t, stnlcd_tones(w, 0, n)));

		*wide |= lanes_mask(area, y);
		if (weak) {
			/* Of two areas, the one that is nearer to middle grey takes the outline. */
			u64 flip = lanes_if(lanes_reach(t, TONE(0x80)), LANES(TONE_MAX));
			u64 near = lanes_over(t ^ flip, LANES(STEP_FAINT - 1));

			near = lanes_ge(h.before ^ flip, near) & lanes_ge(h.after ^ flip, near) &
			       lanes_ge(u.before ^ flip, near) & lanes_ge(u.after ^ flip, near);
			area |= (lanes_eq(t, h.before) | lanes_eq(t, h.after)) &
				(lanes_eq(t, u.before) | lanes_eq(t, u.after)) &
				weak & ~lanes_reach(span, STEP_BOLD);
			edge |= (lanes_reach(span, STEP_TEXT) & ~area) |
				stnlcd_line(t, &h, STEP_LINE) | stnlcd_line(t, &u, STEP_LINE);
			v->dotted |= lanes_mask(area & ~near, y);
			areas |= lanes_mask(area, y);
		}
		v->edge |= lanes_mask(edge, y);
		v->light |= lanes_mask(edge & light, y);
		lanes_store(v->lo[y], lo);
		lanes_store(v->hi[y], hi);
	}
	v->solid = v->edge;

	return areas | *wide;
}

/* Of the pixels that are still open, settle those that are in @light or @dark, but not in both. */
static void stnlcd_settle(struct stnlcd_verdict *v, u64 light, u64 dark)
{
	v->light |= light & ~dark & ~v->solid;
	v->solid |= light ^ dark;
}

/* Of @among, what lies @over the darkest @paper is white, and @under the lightest, black. */
static void stnlcd_oppose(const struct stnlcd_window *w, struct stnlcd_verdict *v, u64 among,
			  struct stnlcd_gamut paper, int over, int under)
{
	if (among & ~v->solid)
		stnlcd_settle(v, among & stnlcd_from(w, paper.lo + over),
			      among & ~stnlcd_from(w, paper.hi - under + 1));
}

static u64 stnlcd_vivid(const struct stnlcd_shadow *shadow, int tx, int ty, u64 among)
{
	const __le32 *pixels = stnlcd_tile_pixels(shadow, tx, ty);

	for (u64 rest = among; rest; rest &= rest - 1)
		if (!stnlcd_is_vivid(le32_to_cpu(pixels[stnlcd_offset(shadow, __ffs64(rest))])))
			among &= ~(rest & -rest);

	return among;
}

/* Fill @v, unless the tile is all dithered. The first step that settles a pixel decides. */
bool stnlcd_judge(const struct stnlcd_shadow *shadow, int tx, int ty, struct stnlcd_verdict *v)
{
	u64 page, areas, pale, dark, middle, own, under_light, under_dark, vivid, shapes, wide = 0;
	struct stnlcd_window w;
	bool mixed;

	/* 1. A photograph is dithered, and so is a steep gradient with nothing on it. */
	stnlcd_add_surveys(&w, shadow, tx, ty);
	mixed = w.photographed > 4 + w.drawn / 4;
	if ((mixed && w.page.lo > w.page.hi) || (!w.drawn && w.paper.hi - w.paper.lo >= STEP_TEXT))
		return false;

	stnlcd_copy_tones(&w, shadow, tx, ty);
	page = mixed ? stnlcd_on_page(&w) : U64_MAX;
	if (!page)
		return false;

	/* 2. Strokes and strong edges are solid. */
	v->light = 0;
	v->edge = 0;
	v->dotted = 0;
	areas = stnlcd_find_edges(&w, v, &wide);

	/* Any other pixel is pale, dark or of middle tone, and may also be vivid. */
	pale = stnlcd_from(&w, PALE);
	dark = ~stnlcd_from(&w, DARK);
	middle = ~(v->solid | pale | dark);
	vivid = stnlcd_from(&w, w.paper.lo + STEP_VIVID) |
		~stnlcd_from(&w, w.paper.hi - STEP_VIVID + 1);
	if (vivid & wide & dark)
		vivid &= ~wide | stnlcd_from(&w, NAVY);
	vivid = stnlcd_vivid(shadow, tx, ty, (vivid | middle) & ~v->solid);

	/* 3. Text on a middle or vivid paper gets a halo, which spares the paper's outline. */
	own = middle | vivid;
	if (own)
		own &= stnlcd_from(&w, w.paper.lo - STEP_FAINT) &
		       ~stnlcd_from(&w, w.paper.hi + STEP_FAINT);
	under_dark = w.ink.lo + STEP_BOLD <= w.paper.lo ? own : 0;
	under_light = w.ink.hi >= w.paper.hi + STEP_BOLD ? own : 0;
	if (under_dark)
		stnlcd_settle(v, under_dark & stnlcd_near(&w, 0, w.paper.lo - STEP_BOLD, REACH) &
				 ~stnlcd_near(&w, w.paper.hi - STEP_FAINT, w.paper.hi, 1), 0);
	if (under_light)
		stnlcd_settle(v, 0, under_light &
			      stnlcd_near(&w, w.paper.hi + STEP_BOLD, TONE_MAX, REACH) &
			      ~stnlcd_near(&w, w.paper.lo, w.paper.lo + STEP_FAINT, 1));

	/* 4. Vivid colours, the insides of large glyphs and strong greys oppose their paper. */
	shapes = vivid | (under_dark | under_light ? 0 : middle & ~areas);
	stnlcd_oppose(&w, v, shapes, w.paper, STEP_BOLD, STEP_BOLD);
	stnlcd_oppose(&w, v, shapes, w.paper, STEP_VIVID, STEP_VIVID);
	stnlcd_oppose(&w, v, vivid, w.rim, STEP_BOLD, STEP_BOLD);
	stnlcd_oppose(&w, v, vivid, w.rim, STEP_VIVID, STEP_VIVID);
	stnlcd_oppose(&w, v, middle & ~v->dotted, w.paper, STEP_STRONG, STEP_ON_PALE);
	stnlcd_oppose(&w, v, middle & ~v->dotted, w.rim, STEP_STRONG, STEP_ON_PALE);

	/* 5. Other areas get a dotted outline. Paper is clean if it is pale, dark or near text. */
	v->dotted &= ~v->solid;
	stnlcd_settle(v, v->dotted & CHEQUER, v->dotted & ~CHEQUER);
	stnlcd_settle(v, pale | under_dark, dark | under_light);
	v->solid &= page;

	/* More levels can show any paper without dots, but not a bare gradient. */
	v->rounded = w.drawn > VOTES_FLAT || w.paper.lo == w.paper.hi ? page : v->solid;

	return true;
}
