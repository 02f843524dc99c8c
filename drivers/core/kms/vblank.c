// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vertical blanks from a timer, to pace clients at the glass's frame rate. They
 * fall on a fixed grid, so the timer can stop whenever nobody waits and the
 * count still comes out right. The grid is not locked to the chip's own scan.
 *
 * DRM_CRTC_VBLANK_TIMER_FUNCS would not do: that timer takes its rate from the
 * client's mode, and starts a new grid each time that it is enabled.
 */

#include <linux/hrtimer.h>
#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "core/internal.h"

static u32 stnlcd_frame_ns(const struct stnlcd *lcd)
{
	return NSEC_PER_SEC / lcd->frame_hz;
}

static ktime_t stnlcd_last_vblank(const struct stnlcd *lcd)
{
	u64 now = ktime_get_ns();
	u32 since;

	div_u64_rem(now, stnlcd_frame_ns(lcd), &since);

	return ns_to_ktime(now - since);
}

static void stnlcd_arm_timer(struct stnlcd *lcd)
{
	ktime_t next = ktime_add_ns(stnlcd_last_vblank(lcd), stnlcd_frame_ns(lcd));

	hrtimer_start(&to_core(lcd)->vblank_timer, next, HRTIMER_MODE_ABS);
}

/* hrtimer_start(), unlike a restart, is safe against an enable on another CPU. */
static enum hrtimer_restart stnlcd_vblank(struct hrtimer *timer)
{
	struct stnlcd_core *core = container_of(timer, struct stnlcd_core, vblank_timer);

	if (drm_crtc_handle_vblank(&core->crtc))
		stnlcd_crc_report(&core->crtc);
	if (READ_ONCE(core->vblank_on))
		stnlcd_arm_timer(&core->lcd);

	return HRTIMER_NORESTART;
}

int stnlcd_enable_vblank(struct drm_crtc *crtc)
{
	struct stnlcd *lcd = to_stnlcd(crtc->dev);

	WRITE_ONCE(to_core(lcd)->vblank_on, true);
	stnlcd_arm_timer(lcd);

	return 0;
}

/* The timer itself may be the caller, so this cannot wait for it. */
void stnlcd_disable_vblank(struct drm_crtc *crtc)
{
	struct stnlcd_core *core = to_core(to_stnlcd(crtc->dev));

	WRITE_ONCE(core->vblank_on, false);
	hrtimer_try_to_cancel(&core->vblank_timer);
}

bool stnlcd_get_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				 bool in_vblank_irq)
{
	*max_error = 0;
	*time = stnlcd_last_vblank(to_stnlcd(crtc->dev));

	return true;
}

/* Complete a commit at the next vertical blank, or now if there will be none. */
void stnlcd_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	struct drm_pending_vblank_event *event = state->event;

	if (!event)
		return;

	state->event = NULL;

	spin_lock_irq(&crtc->dev->event_lock);
	if (state->active && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void stnlcd_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int stnlcd_vblank_init(struct drm_crtc *crtc)
{
	struct hrtimer *timer = &to_core(to_stnlcd(crtc->dev))->vblank_timer;
	int ret;

	hrtimer_setup(timer, stnlcd_vblank, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	crtc->dev->vblank_disable_immediate = true;

	ret = drm_vblank_init(crtc->dev, 1);
	if (ret)
		return ret;

	return drmm_add_action_or_reset(crtc->dev, stnlcd_vblank_release, timer);
}
