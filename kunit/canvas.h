/* SPDX-License-Identifier: GPL-2.0-only */
/* A small picture, and all that it takes to draw it. */
#ifndef STNLCD_CANVAS_H
#define STNLCD_CANVAS_H

#include <drm/drm_fourcc.h>
#include <kunit/test.h>

/* The code under test is pure, and the core does not export it to a module. */
#ifdef MODULE
#include "core/pixel/diffuse.c"
#include "core/pixel/fill.c"
#include "core/pixel/levels.c"
#include "core/pixel/pack.c"
#include "core/pixel/render.c"
#include "core/pixel/rule.c"
#include "core/pixel/shadow.c"
#include "core/pixel/solid.c"
#include "core/pixel/source.c"
#include "core/pixel/survey.c"
#include "core/pixel/tables.c"
#include "core/pixel/window.c"
#else
#include "core/pixel/pixel.h"
#include "core/pixel/shadow.h"
#endif

#define SIDE	STNLCD_NOISE_SIZE
#define STRIDE	(SIDE * 3 / 2)
#define W	0xffffff

struct canvas {
	__le32 pixels[SIDE * SIDE];
	u8 cells[SIDE * STRIDE];
	u8 saved[SIDE * STRIDE];
	struct stnlcd_image image;
	struct stnlcd_glass glass;
	struct stnlcd_source src;
	struct stnlcd_levels levels;
	struct stnlcd_shadow shadow;
	u64 memory[SIDE * SIDE];
};

static int canvas_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct canvas), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

/* Lay the pixels on the glass, with no gaps between their rows, and forget any picture. */
static void canvas_lay(struct canvas *c)
{
	u32 columns, rows;

	stnlcd_picture_size(&c->glass, &columns, &rows);
	stnlcd_source_init(&c->src, &c->glass, c->pixels, DRM_FORMAT_XRGB8888, columns * 4, 0, 0);
	memset(c->memory, 0, stnlcd_shadow_init(&c->shadow, &c->glass.area));
	stnlcd_shadow_place(&c->shadow, c->memory);
}

/* The glass is at SEG 0, COM 0. */
static struct canvas *canvas_for(struct kunit *test, enum stnlcd_packing packing, int width,
				 int height, u32 rotation)
{
	struct canvas *c = test->priv;

	memset(c->cells, 0, sizeof(c->cells));
	c->image = (struct stnlcd_image) { c->cells, STRIDE, packing };
	c->glass.rotation = rotation;
	drm_rect_init(&c->glass.area, 0, 0, width, height);
	canvas_lay(c);
	stnlcd_levels_init(&c->levels, packing, 0, true);

	return c;
}

static void canvas_fill(struct canvas *c, u32 xrgb)
{
	for (int i = 0; i < SIDE * SIDE; i++)
		c->pixels[i] = cpu_to_le32(xrgb);
}

static void canvas_draw(struct canvas *c, enum stnlcd_dither dither)
{
	stnlcd_shadow_invalidate(&c->shadow);
	stnlcd_shadow_update(&c->shadow, &c->src, &c->glass.area);
	stnlcd_render(&c->image, &c->shadow, &c->levels, dither);
}

#endif /* STNLCD_CANVAS_H */
