// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life as a device: probe, removal, system sleep and shutdown. */

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/string.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "core/internal.h"

static unsigned int stnlcd_fbdev_bpp = 32;

static int stnlcd_set_fbdev_bpp(const char *text, const struct kernel_param *param)
{
	u32 bpp;

	if (!stnlcd_parse_numbers(text, &bpp, 1) || (bpp != 16 && bpp != 32)) {
		pr_err("stnlcd: fbdev_bpp must be 16 (RGB565) or 32 (XRGB8888)\n");
		return -EINVAL;
	}

	stnlcd_fbdev_bpp = bpp;

	return 0;
}

module_param_call(fbdev_bpp, stnlcd_set_fbdev_bpp, param_get_uint, &stnlcd_fbdev_bpp, 0644);
MODULE_PARM_DESC(fbdev_bpp, "Bits for each pixel of /dev/fbN: 16 or 32 (the default)");

DEFINE_DRM_GEM_FOPS(stnlcd_fops);

static const struct drm_driver stnlcd_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &stnlcd_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	COMPAT_DRM_DRIVER_GEM
	.postclose = compat_drm_postclose,
	.debugfs_init = stnlcd_debugfs_init,
	.name = "stnlcd",
	.desc = "Passive-matrix LCD",
	COMPAT_DRM_DRIVER_DATE
	.major = 1,
};

static void stnlcd_set_defaults(struct stnlcd *lcd)
{
	const struct stnlcd_chip *chip = lcd->chip;

	lcd->ram = chip->ram;
	lcd->icons = chip->icons;
	lcd->contrast = chip->contrast;
	lcd->frame_hz = chip->frame_hz;
	lcd->settle_ms = chip->settle_ms;
	lcd->drain_ms = chip->power.drain_ms;
}

static bool stnlcd_read_default_state(struct stnlcd_node *node)
{
	const char *state = "";

	if (!stnlcd_has(node, "default-state"))
		return false;

	fwnode_property_read_string(node->fwnode, "default-state", &state);
	if (strcmp(state, "off") && strcmp(state, "keep"))
		dev_warn(node->dev, "default-state is ignored: it must be \"off\" or \"keep\"\n");

	return !strcmp(state, "keep");
}

static void stnlcd_read_settings(struct stnlcd *lcd)
{
	const struct stnlcd_chip_ops *ops = lcd->chip->ops;
	struct stnlcd_core *core = to_core(lcd);
	struct stnlcd_node *node = &lcd->node;

	/* What a chip reads back is known only from a look at it after a reset. */
	core->inherits = stnlcd_read_default_state(node);
	if (core->inherits)
		lcd->bus->can_read = false;

	if (ops->size_ram)
		ops->size_ram(lcd);
	stnlcd_read_glass(lcd);
	ops->probe(lcd);

	core->retain_suspended = stnlcd_read_flag(node, "retain-state-suspended");
	core->retain_shutdown = stnlcd_read_flag(node, "retain-state-shutdown");
	if (core->inherits && lcd->stays_powered) {
		dev_warn(lcd->dev,
			 "default-state is ignored: keys and outputs need the chip to start at probe\n");
		core->inherits = false;
	}
}

static int stnlcd_read_node(struct stnlcd *lcd)
{
	struct stnlcd_node *node = &lcd->node;
	struct device *dev = lcd->dev;

	node->dev = dev;
	node->fwnode = dev_fwnode(dev);
	node->record = devm_kzalloc(dev, sizeof(*node->record), GFP_KERNEL);
	lcd->priv = devm_kzalloc(dev, lcd->chip->priv_size, GFP_KERNEL);
	if (!node->record || !lcd->priv)
		return -ENOMEM;

	stnlcd_read_board(lcd);
	if (!node->error)
		node->error = stnlcd_bus_probe(lcd);
	if (!node->error)
		stnlcd_read_settings(lcd);
	stnlcd_warn_of_unread(node);

	return node->error;
}

static void stnlcd_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static int stnlcd_reboot(struct notifier_block *block, unsigned long event, void *unused)
{
	struct stnlcd_core *core = container_of(block, struct stnlcd_core, reboot_notifier);

	if (core->retain_shutdown)
		stnlcd_kms_flush(&core->lcd);
	stnlcd_begin_shutdown(&core->lcd);

	return NOTIFY_DONE;
}

static int stnlcd_register(struct stnlcd *lcd)
{
	struct device *dev = lcd->dev;
	int ret;

	if (lcd->chip->segments) {
		stnlcd_run(lcd);
		ret = lcd->chip->segments->add_devices(lcd);
		if (ret)
			return ret;
	}

	/* An import maps its buffer for this device. The CPU reads it, so it must not bounce. */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (!ret)
		ret = drm_dev_register(to_drm(lcd), 0);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");

	ret = devm_add_action_or_reset(dev, stnlcd_unplug, to_drm(lcd));
	if (ret)
		return ret;

	to_core(lcd)->reboot_notifier.notifier_call = stnlcd_reboot;
	ret = devm_register_reboot_notifier(dev, &to_core(lcd)->reboot_notifier);
	if (ret || lcd->chip->segments)
		return ret;

	drm_client_setup_with_color_mode(to_drm(lcd), stnlcd_fbdev_bpp);
	ret = stnlcd_fbdev_init(lcd);
	if (ret)
		return ret;

	stnlcd_run(lcd);

	return 0;
}

/*
 * A device can also be bound by its @name, as when its compatible has another
 * vendor. One that is forced on the driver is taken to be its first chip.
 */
static const struct stnlcd_chip *stnlcd_match(struct device *dev, const char *name)
{
	const struct of_device_id *ids = dev->driver->of_match_table;
	const struct stnlcd_chip *chip = device_get_match_data(dev);

	for (const struct of_device_id *id = ids; !chip && *id->compatible; id++)
		if (!strcmp(strchr(id->compatible, ',') + 1, name))
			chip = id->data;

	return chip ?: ids->data;
}

/* Removal is this in reverse, through devres. The chip is touched once all its node is read. */
int stnlcd_probe(struct device *dev, const struct stnlcd_bus_type *type, const char *name)
{
	struct stnlcd_core *core;
	struct stnlcd *lcd;
	int ret;

	core = devm_drm_dev_alloc(dev, &stnlcd_drm_driver, struct stnlcd_core, drm);
	if (IS_ERR(core))
		return PTR_ERR(core);

	lcd = &core->lcd;
	lcd->chip = stnlcd_match(dev, name);
	lcd->dev = dev;
	core->bus.type = type;
	dev_set_drvdata(dev, lcd);
	stnlcd_set_defaults(lcd);

	ret = drmm_mutex_init(&core->drm, &lcd->lock);
	if (ret)
		return ret;

	ret = stnlcd_read_node(lcd);
	if (ret)
		return ret;

	ret = stnlcd_sync_init(lcd);
	if (ret)
		return ret;

	ret = stnlcd_draw_probe(lcd);
	if (ret)
		return ret;

	ret = stnlcd_kms_probe(lcd);
	if (ret)
		return ret;

	ret = stnlcd_leds_probe(lcd);
	if (ret)
		return ret;

	ret = stnlcd_sync_probe(lcd);
	if (ret)
		return ret;

	return stnlcd_register(lcd);
}

/* Here and in a suspend the halt comes first, since the loss of the mode ends a blank. */
void stnlcd_shutdown(struct device *dev)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);

	if (!stnlcd_begin_shutdown(lcd))
		stnlcd_halt(lcd);
	drm_atomic_helper_shutdown(to_drm(lcd));
}

static int stnlcd_pm_prepare(struct device *dev)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);

	stnlcd_kms_flush(lcd);
	if (lcd->chip->segments)
		lcd->chip->segments->prepare_sleep(lcd);

	return 0;
}

static int stnlcd_pm_sleep(struct device *dev, bool may_retain)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	int ret;

	stnlcd_suspend(lcd, may_retain);

	ret = drm_mode_config_helper_suspend(to_drm(lcd));
	if (ret)
		stnlcd_resume(lcd);

	return ret;
}

static int stnlcd_pm_suspend(struct device *dev)
{
	return stnlcd_pm_sleep(dev, true);
}

/* Hibernation takes the supplies, so no picture is retained through it. */
static int stnlcd_pm_freeze(struct device *dev)
{
	return stnlcd_pm_sleep(dev, false);
}

static int stnlcd_pm_resume(struct device *dev)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	int ret = drm_mode_config_helper_resume(to_drm(lcd));

	stnlcd_resume(lcd);

	return ret;
}

const struct dev_pm_ops stnlcd_pm_ops = {
	.prepare = stnlcd_pm_prepare,
	.suspend = stnlcd_pm_suspend,
	.resume = stnlcd_pm_resume,
	.freeze = stnlcd_pm_freeze,
	.thaw = stnlcd_pm_resume,
	.poweroff = stnlcd_pm_freeze,
	.restore = stnlcd_pm_resume,
};
