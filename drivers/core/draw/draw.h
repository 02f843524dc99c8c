/* SPDX-License-Identifier: GPL-2.0-only */
/* Draw pictures into the frame. After probe, the panel must be locked. */
#ifndef STNLCD_DRAW_H
#define STNLCD_DRAW_H

#include "core/pixel/pixel.h"
#include "stnlcd.h"

struct dentry;

/* draw.c */
int stnlcd_draw_probe(struct stnlcd *lcd);
void stnlcd_draw_debugfs(struct stnlcd *lcd, struct dentry *root);
void stnlcd_draw(struct stnlcd *lcd, const struct stnlcd_source *src, const struct drm_rect *damage);
void stnlcd_draw_black(struct stnlcd *lcd);
void stnlcd_draw_forget(struct stnlcd *lcd);
bool stnlcd_is_drawn(struct stnlcd *lcd);
enum stnlcd_dither stnlcd_get_dither(struct stnlcd *lcd);
void stnlcd_set_dither(struct stnlcd *lcd, enum stnlcd_dither dither);

/* testcard.c */
int stnlcd_draw_test_card(struct stnlcd *lcd);

#endif /* STNLCD_DRAW_H */
