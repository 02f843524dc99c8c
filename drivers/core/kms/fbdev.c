// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN: the kernel's emulation, amended so that all that a program draws is
 * shown. Left alone, it drops the damage below the first screen of an
 * overallocated buffer, and in older kernels that of a range which ends at a
 * row's end. It loses stores through a second device node. It leaves lighting
 * the display to the console, which a second display does not have, and yet
 * forgets a blank at its next commit.
 */

#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#include "core/internal.h"

/**
 * struct stnlcd_fbdev - our part of a frame buffer device
 * @lcd: the panel
 * @fb: the emulation's framebuffer, only to compare with
 * @their_ops: its operations
 * @ops: those, as amended
 * @show_work: puts the frame buffer on the plane
 * @blanked: a program or the console has blanked the device
 * @lock: guards what follows
 * @mappings: how many there are
 * @file: that of them all, which they keep open
 * @their_vm_ops: the emulation's operations for a mapping
 * @vm_ops: those, amended to count @mappings
 */
struct stnlcd_fbdev {
	struct stnlcd *lcd;
	const struct drm_framebuffer *fb;
	const struct fb_ops *their_ops;
	struct fb_ops ops;
	struct work_struct show_work;
	bool blanked;

	struct mutex lock; /* nests inside the lock of deferred I/O */
	unsigned int mappings;
	struct file *file;
	const struct vm_operations_struct *their_vm_ops;
	struct vm_operations_struct vm_ops;
};

static struct stnlcd_fbdev *to_fbdev(struct fb_info *info)
{
	return container_of(info->fbops, struct stnlcd_fbdev, ops);
}

/*
 * Whether the plane has the frame buffer, turned as the kernel's command line asks.
 * Blanking leaves it there, so this holds for a blanked display too.
 */
static bool stnlcd_fbdev_has_plane(struct stnlcd *lcd)
{
	struct drm_fb_helper *helper = to_drm(lcd)->fb_helper;
	struct drm_plane *plane = &to_core(lcd)->plane;
	unsigned int rotation;
	bool ret;

	mutex_lock(&helper->client.modeset_mutex);
	if (!drm_client_rotation(helper->client.modesets, &rotation))
		rotation = DRM_MODE_ROTATE_0;
	mutex_unlock(&helper->client.modeset_mutex);

	drm_modeset_lock(&plane->mutex, NULL);
	ret = plane->state->fb == helper->fb && plane->state->visible &&
	      plane->state->rotation == rotation;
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
	struct drm_fb_helper *helper = info->par;
	const struct drm_framebuffer *fb = helper->fb;
	u32 top = start / fb->pitches[0];
	u32 bottom = min_t(u32, DIV_ROUND_UP(end, fb->pitches[0]), fb->height);

	drm_fb_helper_damage_area(info, 0, top, fb->width, bottom - top);

	/* The plane is off while the system sleeps, and must stay so. */
	queue_work(system_freezable_wq, &to_fbdev(info)->show_work);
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

static void stnlcd_fbdev_vm_open(struct vm_area_struct *vma)
{
	struct stnlcd_fbdev *fbdev = to_fbdev(vma->vm_file->private_data);

	mutex_lock(&fbdev->lock);
	fbdev->mappings++;
	mutex_unlock(&fbdev->lock);

	if (fbdev->their_vm_ops->open)
		fbdev->their_vm_ops->open(vma);
}

static void stnlcd_fbdev_vm_close(struct vm_area_struct *vma)
{
	struct stnlcd_fbdev *fbdev = to_fbdev(vma->vm_file->private_data);

	if (fbdev->their_vm_ops->close)
		fbdev->their_vm_ops->close(vma);

	mutex_lock(&fbdev->lock);
	fbdev->mappings--;
	mutex_unlock(&fbdev->lock);
}

/*
 * Each device node has an address space of its own, and the kernel's deferred I/O
 * watches only one. So give every mapping the file of the first.
 */
static int stnlcd_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct stnlcd_fbdev *fbdev = to_fbdev(info);
	int ret;

	ret = fbdev->their_ops->fb_mmap(info, vma);
	if (ret)
		return ret;

	mutex_lock(&fbdev->lock);
	if (fbdev->mappings++) {
		vma_set_file(vma, fbdev->file);
	} else {
		fbdev->file = vma->vm_file;
		fbdev->their_vm_ops = vma->vm_ops;
		fbdev->vm_ops = *vma->vm_ops;
		fbdev->vm_ops.open = stnlcd_fbdev_vm_open;
		fbdev->vm_ops.close = stnlcd_fbdev_vm_close;
	}
	vma->vm_ops = &fbdev->vm_ops;
	mutex_unlock(&fbdev->lock);

	return 0;
}

static void stnlcd_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct stnlcd_fbdev *fbdev = to_fbdev(info);
	const struct fb_deferred_io_pageref *page;
	size_t start = SIZE_MAX, end = 0;

	list_for_each_entry(page, pages, list) {
		start = min_t(size_t, start, page->offset);
		end = max_t(size_t, end, page->offset + PAGE_SIZE);
	}

	if (start >= end)
		return;

	/* Have the next store fault, even if the kernel watches the node that was opened last. */
	mutex_lock(&fbdev->lock);
	if (fbdev->mappings)
		unmap_mapping_range(fbdev->file->f_mapping, start, end - start, false);
	mutex_unlock(&fbdev->lock);

	stnlcd_fbdev_drawn(info, start, end);
}

static int stnlcd_fbdev_blank(int blank, struct fb_info *info)
{
	WRITE_ONCE(to_fbdev(info)->blanked, blank > FB_BLANK_UNBLANK);

	return drm_fb_helper_blank(blank, info);
}

/* The console knows of no blank from its time in graphics mode, and would never end it. */
static int stnlcd_fbdev_set_par(struct fb_info *info)
{
	if (info->var.activate & FB_ACTIVATE_KD_TEXT)
		WRITE_ONCE(to_fbdev(info)->blanked, false);

	return drm_fb_helper_set_par(info);
}

/* Whether a commit of @fb is the emulation's, as for a pan or a last close, during a blank */
bool stnlcd_fbdev_is_blanked(struct stnlcd *lcd, const struct drm_framebuffer *fb)
{
	/* Pairs with stnlcd_fbdev_init(). */
	struct stnlcd_fbdev *fbdev = smp_load_acquire(&to_core(lcd)->fbdev);

	return fbdev && fb == fbdev->fb && READ_ONCE(fbdev->blanked) &&
	       !READ_ONCE(to_drm(lcd)->master);
}

/* Show all that has been drawn, now. The system is going to sleep, so @show_work is frozen. */
void stnlcd_fbdev_flush(struct stnlcd *lcd)
{
	struct stnlcd_fbdev *fbdev = to_core(lcd)->fbdev;
	struct drm_fb_helper *helper = to_drm(lcd)->fb_helper;

	if (!fbdev)
		return;

	flush_delayed_work(&compat_fb_helper_info(helper)->deferred_work);
	flush_work(&helper->damage_work);
	if (cancel_work_sync(&fbdev->show_work))
		stnlcd_fbdev_show(&fbdev->show_work);
}

static void stnlcd_fbdev_release(struct drm_device *drm, void *work)
{
	cancel_work_sync(work);
}

/* Call this once the emulation is set up. */
int stnlcd_fbdev_init(struct stnlcd *lcd)
{
	struct drm_fb_helper *helper = to_drm(lcd)->fb_helper;
	struct fb_info *info = helper ? compat_fb_helper_info(helper) : NULL;
	struct stnlcd_fbdev *fbdev;
	int ret;

	/* The kernel's command line can turn the emulation off, or choose another client. */
	if (!info)
		return 0;

	fbdev = drmm_kzalloc(to_drm(lcd), sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev)
		return -ENOMEM;

	fbdev->lcd = lcd;
	fbdev->fb = helper->fb;
	fbdev->their_ops = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_write = stnlcd_fbdev_write;
	fbdev->ops.fb_mmap = stnlcd_fbdev_mmap;
	fbdev->ops.fb_blank = stnlcd_fbdev_blank;
	fbdev->ops.fb_set_par = stnlcd_fbdev_set_par;
	INIT_WORK(&fbdev->show_work, stnlcd_fbdev_show);

	ret = drmm_mutex_init(to_drm(lcd), &fbdev->lock);
	if (ret)
		return ret;

	ret = drmm_add_action(to_drm(lcd), stnlcd_fbdev_release, &fbdev->show_work);
	if (ret)
		return ret;

	ret = compat_fb_unshare_defio(to_drm(lcd), info);
	if (ret)
		return ret;

	/* Pairs with stnlcd_fbdev_is_blanked(). */
	smp_store_release(&to_core(lcd)->fbdev, fbdev);
	/* The device is in use already: whoever finds the new operations finds them whole. */
	smp_store_release(&info->fbops, &fbdev->ops);
	/* This one finds @fbdev through those. */
	smp_store_release(&info->fbdefio->deferred_io, stnlcd_fbdev_deferred_io);

	/* A program may have been quicker than we were. */
	if (memchr_inv(info->screen_buffer, 0, info->screen_size))
		stnlcd_fbdev_drawn(info, 0, info->screen_size);

	return 0;
}
