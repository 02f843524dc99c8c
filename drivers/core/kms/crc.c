// SPDX-License-Identifier: GPL-2.0-only
/*
 * A CRC source, by which a test such as IGT's can compare pictures. It covers the
 * frame as drawn, after gamma and dithering, and is not read back from the chip.
 */

#include <linux/anon_inodes.h>
#include <linux/crc32.h>
#include <linux/debugfs.h>
#include <linux/file.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include <drm/drm_crtc.h>
#include <drm/drm_drv.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "core/internal.h"

#define WAKE_MS	20

static const char *const stnlcd_crc_sources[] = { "auto" };

static void stnlcd_crc_compute(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	const struct stnlcd_image *frame = &core->ram.frame;

	WRITE_ONCE(core->crc.value, ~crc32_le(~0, frame->data, core->ram.lines * frame->stride));
}

/* Call this when a new frame is out, before its commit's event. */
void stnlcd_crc_update(struct stnlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (to_core(lcd)->crc.readers)
		stnlcd_crc_compute(lcd);
}

/* Call this at each vertical blank. */
void stnlcd_crc_report(struct drm_crtc *crtc)
{
	struct stnlcd_crc *crc = &to_core(to_stnlcd(crtc->dev))->crc;
	u32 value;

	/* Pairs with stnlcd_crc_open(), so that the first value is no stale one. */
	if (!smp_load_acquire(&crc->readers))
		return;

	value = READ_ONCE(crc->value);
	drm_crtc_add_crc_entry(crtc, true, drm_crtc_vblank_count(crtc), &value);
}

const char *const *stnlcd_get_crc_sources(struct drm_crtc *crtc, size_t *count)
{
	*count = ARRAY_SIZE(stnlcd_crc_sources);

	return stnlcd_crc_sources;
}

int stnlcd_verify_crc_source(struct drm_crtc *crtc, const char *source, size_t *values)
{
	if (source && strcmp(source, stnlcd_crc_sources[0])) {
		drm_dbg_kms(crtc->dev, "the CRC source must be auto\n");
		return -EINVAL;
	}

	*values = 1;

	return 0;
}

static int stnlcd_crc_unpin(struct inode *inode, struct file *pin)
{
	drm_dev_put(pin->private_data);

	return 0;
}

static const struct file_operations stnlcd_crc_pin_fops = {
	.owner = THIS_MODULE,
	.release = stnlcd_crc_unpin,
};

/*
 * The DRM core's CRC file holds neither the device nor this module, and its
 * release uses the CRTC even after its last call to us. So a file of our own
 * holds both: fput() puts that one's release off until the other's has returned.
 */
static int stnlcd_crc_pin(struct stnlcd_crc *crc, struct drm_device *drm)
{
	/* The core lets a new reader in while the last is still closing. */
	if (crc->readers) {
		get_file(crc->pin);
		return 0;
	}

	crc->pin = anon_inode_getfile("stnlcd-crc", &stnlcd_crc_pin_fops, drm, O_RDONLY);
	if (IS_ERR(crc->pin))
		return PTR_ERR(crc->pin);

	drm_dev_get(drm);

	return 0;
}

static int stnlcd_crc_open(struct stnlcd *lcd, struct drm_crtc *crtc)
{
	struct stnlcd_crc *crc = &to_core(lcd)->crc;
	int ret;

	ret = drm_crtc_vblank_get(crtc);
	if (ret)
		return ret;

	ret = stnlcd_crc_pin(crc, crtc->dev);
	if (ret) {
		drm_crtc_vblank_put(crtc);
		return ret;
	}

	stnlcd_crc_compute(lcd);
	/* Pairs with stnlcd_crc_report(). */
	smp_store_release(&crc->readers, crc->readers + 1);

	return 0;
}

/* The device may have gone. */
static void stnlcd_crc_close(struct stnlcd_crc *crc, struct drm_crtc *crtc)
{
	WRITE_ONCE(crc->readers, crc->readers - 1);
	drm_crtc_vblank_put(crtc);
	fput(crc->pin);
}

/* A reader keeps the vertical blanks running, from its open() to its close(). */
int stnlcd_set_crc_source(struct drm_crtc *crtc, const char *source)
{
	struct stnlcd *lcd = to_stnlcd(crtc->dev);
	int idx, ret = 0;

	if (source && !drm_dev_enter(crtc->dev, &idx))
		return -ENODEV;

	mutex_lock(&lcd->lock);
	if (source)
		ret = stnlcd_crc_open(lcd, crtc);
	else
		stnlcd_crc_close(&to_core(lcd)->crc, crtc);
	mutex_unlock(&lcd->lock);

	if (source)
		drm_dev_exit(idx);

	return ret;
}

static void stnlcd_crc_wake(struct work_struct *work)
{
	struct stnlcd_core *core = container_of(work, struct stnlcd_core, crc.wake_work.work);
	u32 value = READ_ONCE(core->crc.value);

	drm_crtc_add_crc_entry(&core->crtc, false, 0, &value);
	schedule_delayed_work(&core->crc.wake_work, msecs_to_jiffies(WAKE_MS));
}

/*
 * Removing the CRC file waits for any read(), and in the DRM core that waits for
 * an entry, which a CRTC that is off never makes. So remove the file early, and
 * meanwhile repeat the last value with no frame number.
 */
void stnlcd_crc_unregister(struct drm_crtc *crtc)
{
	struct stnlcd_crc *crc = &to_core(to_stnlcd(crtc->dev))->crc;

	if (!READ_ONCE(crc->readers))
		return;

	INIT_DELAYED_WORK(&crc->wake_work, stnlcd_crc_wake);
	schedule_delayed_work(&crc->wake_work, msecs_to_jiffies(WAKE_MS));
	debugfs_lookup_and_remove("crc", crtc->debugfs_entry);
	cancel_delayed_work_sync(&crc->wake_work);

	/* From now on poll() gives a hang-up. */
	wake_up_interruptible(&crtc->crc.wq);
}
