// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN: the kernel's emulation, amended so that all that a program draws is
 * shown. Left alone, it drops the damage below the first screen of an
 * overallocated buffer, and in older kernels that of a range which ends at a
 * row's end. And it leaves lighting the display to the console, which a second
 * display does not have.
 */

#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#include "compat.h"
#include "core/core.h"
#include "kms.h"

/**
 * struct stnlcd_fbdev - our part of a frame buffer device
 * @lcd: the panel
 * @ops: the emulation's operations, but for writing
 * @show_work: puts the frame buffer on the plane
 */
struct stnlcd_fbdev {
	struct stnlcd *lcd;
	struct fb_ops ops;
	struct work_struct show_work;
};

/* Blanking leaves the frame buffer on the plane, so this holds for a blanked display too. */
static bool stnlcd_fbdev_has_plane(struct stnlcd *lcd)
{
	struct drm_plane *plane = stnlcd_kms_plane(lcd);
	bool ret;

	drm_modeset_lock(&plane->mutex, NULL);
	ret = plane->state->fb == to_drm(lcd)->fb_helper->fb && plane->state->visible;
	drm_modeset_unlock(&plane->mutex);

	return ret;
}

static void stnlcd_fbdev_show(struct work_struct *work)
{
	struct stnlcd *lcd = container_of(work, struct stnlcd_fbdev, show_work)->lcd;
	struct drm_fb_helper *helper;
	int idx;

	if (!drm_dev_enter(to_drm(lcd), &idx))
		return;

	/* The lock keeps blanking out. The commit gives way to a DRM master. */
	helper = to_drm(lcd)->fb_helper;
	mutex_lock(&helper->lock);
	if (!stnlcd_fbdev_has_plane(lcd))
		drm_client_modeset_commit(&helper->client);
	mutex_unlock(&helper->lock);

	drm_dev_exit(idx);
}

/* A program has drawn in the bytes from @start up to @end. */
static void stnlcd_fbdev_drawn(struct fb_info *info, size_t start, size_t end)
{
	struct stnlcd_fbdev *fbdev = container_of(info->fbops, struct stnlcd_fbdev, ops);
	struct drm_fb_helper *helper = info->par;
	const struct drm_framebuffer *fb = helper->fb;
	u32 top = start / fb->pitches[0];
	u32 bottom = min_t(u32, DIV_ROUND_UP(end, fb->pitches[0]), fb->height);

	drm_fb_helper_damage_area(info, 0, top, fb->width, bottom - top);

	/* The plane is off while the system sleeps, and must stay so. */
	queue_work(system_freezable_wq, &fbdev->show_work);
}

static ssize_t stnlcd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				  loff_t *pos)
{
	ssize_t written;

	if (*pos > info->screen_size)
		return -EFBIG;
	if (*pos == info->screen_size && count)
		return -ENOSPC;

	written = simple_write_to_buffer(info->screen_buffer, info->screen_size, pos, buf, count);
	if (written > 0)
		stnlcd_fbdev_drawn(info, *pos - written, *pos);

	return written;
}

static void stnlcd_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	const struct fb_deferred_io_pageref *page;
	size_t start = SIZE_MAX, end = 0;

	list_for_each_entry(page, pages, list) {
		start = min_t(size_t, start, page->offset);
		end = max_t(size_t, end, page->offset + PAGE_SIZE);
	}

	if (start < end)
		stnlcd_fbdev_drawn(info, start, end);
}

static void stnlcd_fbdev_release(struct drm_device *drm, void *work)
{
	cancel_work_sync(work);
}

/* Call this after drm_client_setup(). */
int stnlcd_fbdev_init(struct stnlcd *lcd)
{
	struct drm_fb_helper *helper = to_drm(lcd)->fb_helper;
	struct fb_info *info = helper ? compat_fb_helper_info(helper) : NULL;
	struct stnlcd_fbdev *fbdev;
	int ret;

	/* The kernel's command line can turn the emulation off, or choose another client. */
	if (!info)
		return 0;

	fbdev = stnlcd_alloc(lcd, sizeof(*fbdev));
	if (!fbdev)
		return -ENOMEM;

	fbdev->lcd = lcd;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_write = stnlcd_fbdev_write;
	INIT_WORK(&fbdev->show_work, stnlcd_fbdev_show);

	ret = drmm_add_action(to_drm(lcd), stnlcd_fbdev_release, &fbdev->show_work) ?:
	      compat_fb_unshare_defio(to_drm(lcd), info);
	if (ret)
		return ret;

	/* The device is in use already: whoever finds the new operations finds them whole. */
	smp_store_release(&info->fbops, &fbdev->ops);
	/* This one finds @fbdev through those. */
	smp_store_release(&info->fbdefio->deferred_io, stnlcd_fbdev_deferred_io);

	/* A program may have been quicker than we were. */
	if (memchr_inv(info->screen_buffer, 0, info->screen_size))
		stnlcd_fbdev_drawn(info, 0, info->screen_size);

	return 0;
}
