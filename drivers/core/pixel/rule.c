// SPDX-License-Identifier: GPL-2.0-only
/* The rule of "auto": which pixels of a tile are solid, judged by it and the eight around it. */

#include "window.h"

#define STEP_TINT	TONE(14)	/* the least that is outlined, on pure white or black */
#define STEP_TEXT	TONE(24)	/* the least that makes a short, thin stroke solid */
#define STEP_LINE	TONE(40)	/* a line of any length that is one pixel wide */
#define STEP_BOLD	TONE(72)	/* a thick stroke */
#define STEP_ON_PALE	TONE(104)	/* anything on pale paper */
#define STEP_GREY	TONE(80)	/* a grey that would be solid on pure black or white */
#define MOTTLED_SKY	14		/* the rounded corners of a bar have less */
#define VOTES_FLAT	9		/* the most that flat tiles give */
#define CHEQUER		0xaa55aa55aa55aa55ULL

/* The pixels that are more than @steps from any of @tones */
static u64 stnlcd_clear_of(const struct stnlcd_window *w, struct stnlcd_gamut tones, int steps)
{
	struct stnlcd_marks marks = stnlcd_mark(w, tones);

	return stnlcd_beyond(&marks, steps);
}

/* The halo of @ink. It keeps off the paper from tone @other on, and text on that has none. */
static u64 stnlcd_halo(const struct stnlcd_window *w, struct stnlcd_gamut ink, int other)
{
	struct stnlcd_marks clear = stnlcd_mark(w, STNLCD_TONES(other, other + STEP_FAINT));
	struct stnlcd_marks text = stnlcd_mark(w, ink);
	u64 mask = stnlcd_beyond(&clear, 1);

	for (int y = 0; y < ROWS; y++)
		text.rows[y] &= clear.rows[y];

	return mask & ~stnlcd_beyond(&text, REACH);
}

/* Beside a photograph, a page has its paper, and the gaps in that of under five pixels. */
static u64 stnlcd_on_page(const struct stnlcd_window *w)
{
	struct stnlcd_marks page = stnlcd_mark(w, w->page);

	/* With little else to go by, paper that fades into tones like its own is a sky. */
	if (w->photographed > w->drawn / 2) {
		struct stnlcd_marks alike = stnlcd_mark(w, STNLCD_TONES(w->page.lo - TONE(8),
									w->page.hi + TONE(8)));
		int doubt = 0;

		for (int y = 0; y < ROWS; y++)
			doubt += 16 * hweight16(alike.rows[y] & ~page.rows[y]) -
				 hweight16(page.rows[y]);
		if (doubt > 0)
			return 0;
	}
	stnlcd_beyond(&page, REACH / 2);

	return stnlcd_beyond(&page, REACH / 2);
}

/* Two pixels to one side of each of a row's: the tone of the nearer, and the range of both */
struct stnlcd_side {
	u64 next, lo, hi;
};

/* Both sides, along one axis */
struct stnlcd_axis {
	struct stnlcd_side before, after;
};

static __always_inline struct stnlcd_side stnlcd_side(const struct stnlcd_window *w, int y, int dx,
						      int dy)
{
	u64 next = stnlcd_tones(w, dx, y + dy), far = stnlcd_tones(w, 2 * dx, y + 2 * dy);

	return (struct stnlcd_side) { next, lanes_min(next, far), lanes_max(next, far) };
}

/* The pixels of @t from which both sides fall below @floor. Of two equal ones, the first. */
static __always_inline u64 stnlcd_peaks(u64 t, const struct stnlcd_axis *a, u64 floor)
{
	return lanes_ge(t, a->after.next) & ~(lanes_ge(a->before.next, t) |
		lanes_ge(a->before.lo, floor) | lanes_ge(a->after.lo, floor));
}

static __always_inline u64 stnlcd_pits(u64 t, const struct stnlcd_axis *a, u64 ceiling)
{
	return lanes_ge(a->after.next, t) & ~(lanes_ge(t, a->before.next) |
		lanes_ge(ceiling, a->before.hi) | lanes_ge(ceiling, a->after.hi));
}

/* The pixels of @t that differ from both neighbours, the same way */
static __always_inline u64 stnlcd_line(u64 t, const struct stnlcd_axis *p)
{
	return lanes_reach(lanes_over(t, lanes_max(p->before.next, p->after.next)) |
			   lanes_over(lanes_min(p->before.next, p->after.next), t), STEP_LINE);
}

/* Of two areas that touch, the one that is nearer to middle grey takes the outline. */
static __always_inline u64 stnlcd_outline(u64 t, const struct stnlcd_axis *h,
					  const struct stnlcd_axis *u)
{
	u64 flip = lanes_if(lanes_reach(t, TONE(0x80)), LANES(TONE_MAX));
	u64 near = lanes_max(lanes_over(t ^ flip, LANES(STEP_FAINT - 1)),
			     lanes_reach(t ^ flip, STEP_TINT) >> 7);

	return ~(lanes_ge(h->before.next ^ flip, near) & lanes_ge(h->after.next ^ flip, near) &
		 lanes_ge(u->before.next ^ flip, near) & lanes_ge(u->after.next ^ flip, near));
}

/* The pixels of @t whose tone goes on through all of @next, a row of the next tile */
static u64 stnlcd_goes_on(u64 t, u64 next)
{
	return next == LANES((u8)next) ? lanes_eq(t, next) : 0;
}

/* The pixels of row @y that lie in a long area, such as a bar's track */
static __always_inline u64 stnlcd_long(const struct stnlcd_window *w, int y)
{
	const int n = STNLCD_TILE;
	u64 t = stnlcd_tones(w, 0, y);

	return ~lanes_among(t, w->dim_ink) &
	       ((w->left ? stnlcd_goes_on(t, stnlcd_tones(w, -n, y)) : 0) |
		(w->right ? stnlcd_goes_on(t, stnlcd_tones(w, n, y)) : 0) |
		(w->above & lanes_eq(t, stnlcd_tones(w, 0, -1))) |
		(w->below & lanes_eq(t, stnlcd_tones(w, 0, n))));
}

/*
 * Cut each edge halfway up, but keep its peaks and pits. A weak edge does not count in an
 * area, which is long, or thick and faint, and no part of a letter. Return those edges.
 */
static noinline_for_stack u64 stnlcd_find_edges(const struct stnlcd_window *w,
						struct stnlcd_verdict *v)
{
	u64 areas = 0;

	for (int y = 0; y < STNLCD_TILE; y++) {
		const struct stnlcd_axis h = { stnlcd_side(w, y, -1, 0), stnlcd_side(w, y, 1, 0) };
		const struct stnlcd_axis u = { stnlcd_side(w, y, 0, -1), stnlcd_side(w, y, 0, 1) };
		u64 t = stnlcd_tones(w, 0, y);
		u64 lo = lanes_min(lanes_min(t, lanes_min(h.before.lo, h.after.lo)),
				   lanes_min(u.before.lo, u.after.lo));
		u64 hi = lanes_max(lanes_max(t, lanes_max(h.before.hi, h.after.hi)),
				   lanes_max(u.before.hi, u.after.hi));
		u64 span = hi - lo, height = lanes_shift(span, 2) + lanes_shift(span, 3);
		u64 floor = lanes_over(t, height);
		u64 ceiling = lanes_over(t ^ LANES(TONE_MAX), height) ^ LANES(TONE_MAX);
		u64 peak = stnlcd_peaks(t, &h, floor) | stnlcd_peaks(t, &u, floor);
		u64 pit = stnlcd_pits(t, &h, ceiling) | stnlcd_pits(t, &u, ceiling);
		u64 light = (peak & ~pit) | ~((peak ^ pit) | lanes_ge(hi - t, t - lo));
		u64 edge = lanes_reach(span, STEP_STRONG) |
			   (lanes_reach(span, STEP_ON_PALE) & lanes_reach(hi, PALE));
		u64 weak = lanes_reach(span, STEP_TINT) & ~edge;

		if (weak) {
			u64 area = stnlcd_long(w, y);

			if (weak & area)
				edge |= stnlcd_line(t, &h) | stnlcd_line(t, &u);
			area |= (lanes_eq(t, h.before.next) | lanes_eq(t, h.after.next)) &
				(lanes_eq(t, u.before.next) | lanes_eq(t, u.after.next)) &
				weak & ~lanes_among(t, w->dim_ink) & ~lanes_reach(span, STEP_BOLD);
			edge |= lanes_reach(span, STEP_TEXT) & ~area;
			v->dotted |= lanes_mask(area & stnlcd_outline(t, &h, &u), y);
			areas |= lanes_mask(area, y);
		}
		v->edge |= lanes_mask(edge, y);
		v->light |= lanes_mask(edge & light, y);
		lanes_store(v->lo[y], lo);
		lanes_store(v->hi[y], hi);
	}
	v->solid = v->edge;

	return areas;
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
	bool mixed, bare;

	/* 1. A photograph is dithered, and so is a steep gradient with nothing on it. */
	stnlcd_add_surveys(&w, shadow, tx, ty);
	mixed = w.photographed > 4 + w.drawn / 4;
	if (mixed ? !stnlcd_has_tones(w.page) : !w.drawn && w.paper.hi - w.paper.lo >= STEP_TEXT)
		return false;

	stnlcd_copy_tones(&w, shadow, tx, ty);
	page = mixed ? stnlcd_on_page(&w) : U64_MAX;
	if (!page)
		return false;

	/* 2. Strokes and strong edges are solid. */
	v->light = 0;
	v->edge = 0;
	v->dotted = 0;
	v->paper = w.paper;
	areas = stnlcd_find_edges(&w, v);

	/* Any other pixel is pale, dark or of middle tone, and may also be vivid. */
	pale = stnlcd_from(&w, PALE);
	dark = ~(v->solid | pale) ? ~stnlcd_from(&w, DARK) : 0;
	middle = ~(v->solid | pale | dark);
	vivid = stnlcd_from(&w, w.paper.lo + STEP_VIVID) |
		~stnlcd_from(&w, w.paper.hi - STEP_VIVID + 1);
	for (int y = 0; y < STNLCD_TILE && (vivid | middle) & ~v->solid; y++)
		wide |= lanes_mask(stnlcd_long(&w, y), y);
	if (vivid & wide & dark)
		vivid &= ~wide | stnlcd_from(&w, NAVY);
	vivid = stnlcd_vivid(shadow, tx, ty, (vivid | middle) & ~v->solid);

	/* 3. Text on a middle or vivid paper gets a halo, which spares the paper's outline. */
	own = middle | vivid;
	if (own)
		own &= stnlcd_from(&w, w.paper.lo - STEP_FAINT) &
		       ~stnlcd_from(&w, w.paper.hi + STEP_FAINT);
	under_dark = stnlcd_has_tones(w.dark_ink) ? own : 0;
	under_light = stnlcd_has_tones(w.light_ink) ? own : 0;
	if (under_dark)
		stnlcd_settle(v, own & stnlcd_halo(&w, w.dark_ink, w.paper.hi - STEP_FAINT), 0);
	if (under_light)
		stnlcd_settle(v, 0, own & stnlcd_halo(&w, w.light_ink, w.paper.lo));

	/* 4. Vivid colours, large glyphs and strong greys oppose their paper. A sky does not. */
	if ((middle | vivid) && w.mottled < MOTTLED_SKY) {
		shapes = vivid | (under_dark | under_light ? 0 : middle & ~(areas | wide));
		stnlcd_oppose(&w, v, shapes, w.paper, STEP_VIVID, STEP_VIVID);
		stnlcd_oppose(&w, v, vivid, w.rim, STEP_BOLD, STEP_BOLD);
		stnlcd_oppose(&w, v, vivid, w.rim, STEP_VIVID, STEP_VIVID);
		stnlcd_oppose(&w, v, middle & ~v->dotted, w.paper,
			      max(STEP_STRONG - w.paper.lo, STEP_GREY),
			      max(STEP_ON_PALE - (TONE_MAX - w.paper.hi), STEP_GREY));
		stnlcd_oppose(&w, v, middle & ~v->dotted, w.rim, STEP_STRONG, STEP_ON_PALE);
	}

	/* 5. Other areas get a dotted outline. Paper is clean if it is pale, dark or near text. */
	v->dotted &= ~v->solid;
	if (v->dotted)
		v->dotted &= stnlcd_clear_of(&w, w.dark_ink, 2) &
			     stnlcd_clear_of(&w, w.light_ink, 2);
	stnlcd_settle(v, v->dotted & CHEQUER, v->dotted & ~CHEQUER);
	stnlcd_settle(v, pale | under_dark, dark | under_light);
	v->solid &= page;

	/* More levels can show any paper without dots, but not a bare gradient. */
	bare = w.drawn <= VOTES_FLAT && w.rim.hi - w.rim.lo < STEP_BOLD;
	v->rounded = bare && w.paper.lo != w.paper.hi ? v->solid : page;

	return true;
}
