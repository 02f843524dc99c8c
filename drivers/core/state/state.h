/* SPDX-License-Identifier: GPL-2.0-only */
/* What this folder offers the rest of the core. */
#ifndef STNLCD_STATE_H
#define STNLCD_STATE_H

#include "stnlcd.h"

struct dentry;
struct stnlcd_image;

/* What the chip must be sent, beside any change of state. These go on from enum stnlcd_change. */
#define STNLCD_NEEDS_FRAME	BIT(3)
#define STNLCD_NEEDS_REFRESH	BIT(4)	/* everything, while it runs */
#define STNLCD_NEEDS_RESET	BIT(5)	/* a reset, whatever its state */

/**
 * struct stnlcd_wishes - what commits and controls note, under the lock, for stnlcd_sync()
 * @active: the CRTC is on
 * @blanked: the CRTC is off and has a mode, as after DPMS
 * @test_card: the test card takes the place of the plane
 * @blank_to_standby: blanking leaves the supplies on
 * @refresh_ms: the time between refreshes, or 0 for none
 */
struct stnlcd_wishes {
	bool active;
	bool blanked;
	bool test_card;
	bool blank_to_standby;
	u32 refresh_ms;
};

/* sync.c */
int stnlcd_sync_init(struct stnlcd *lcd);
int stnlcd_sync_probe(struct stnlcd *lcd);
void stnlcd_sync_debugfs(struct stnlcd *lcd, struct dentry *root);
struct stnlcd_wishes *stnlcd_wishes(struct stnlcd *lcd);
void stnlcd_skip_backoff(struct stnlcd *lcd);
int stnlcd_reinit(struct stnlcd *lcd);
void stnlcd_retain(struct stnlcd *lcd);
void stnlcd_halt(struct stnlcd *lcd, bool wakes);
void stnlcd_resume(struct stnlcd *lcd);

/* sequence.c */
void stnlcd_need(struct stnlcd *lcd, unsigned int needs);
const char *stnlcd_state_name(struct stnlcd *lcd);

/* flush.c */
const struct stnlcd_image *stnlcd_frame(struct stnlcd *lcd);
size_t stnlcd_frame_size(struct stnlcd *lcd);

/* icons.c */
void stnlcd_want_icon(struct stnlcd *lcd, unsigned int index, enum stnlcd_icon_mode mode);

/* power.c */
int stnlcd_power_probe(struct stnlcd *lcd);

#endif /* STNLCD_STATE_H */
