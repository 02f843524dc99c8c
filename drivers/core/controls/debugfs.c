// SPDX-License-Identifier: GPL-2.0-only
/* Counters, the settings in effect, and the switch for the test card. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>

#include "core/internal.h"

static const char *const stnlcd_state_names[] = {
	[STNLCD_OFF] = "off",
	[STNLCD_UNKNOWN] = "unknown",
	[STNLCD_INHERITED] = "inherited",
	[STNLCD_DRAINING] = "draining",
	[STNLCD_STANDBY] = "standby",
	[STNLCD_ON] = "on",
};

static void stnlcd_show_voltage(struct seq_file *m, const char *name, u32 uv)
{
	if (uv)
		seq_printf(m, "%s: %u mV\n", name, uv / 1000);
	else
		seq_printf(m, "%s: unknown\n", name);
}

static int stnlcd_settings_show(struct seq_file *m, void *unused)
{
	struct stnlcd *lcd = m->private;
	const struct stnlcd_contrast *contrast = &lcd->contrast;
	const struct drm_rect *area = &lcd->glass.area;

	mutex_lock(&lcd->lock);

	seq_printf(m, "state: %s\n", stnlcd_state_names[to_core(lcd)->state]);
	lcd->bus->type->describe(lcd->bus, m);
	seq_printf(m, "glass: %dx%d from SEG %d, COM %d\n", drm_rect_width(area),
		   drm_rect_height(area), area->x1, area->y1 + lcd->glass.wrap);
	seq_printf(m, "frame rate: %u Hz\n", lcd->frame_hz);
	seq_printf(m, "start line: %u\n", stnlcd_start_line(lcd));
	seq_printf(m, "dither: %s\n", stnlcd_dither_names[to_core(lcd)->dither]);
	seq_printf(m, "contrast: %u of %u\n", contrast->value, contrast->max);
	stnlcd_show_voltage(m, "LCD voltage",
			    contrast->top_uv && contrast->value == contrast->max ?
			    contrast->top_uv :
			    contrast->base_uv + contrast->value * contrast->step_uv);
	stnlcd_show_voltage(m, "VDD", stnlcd_supply_uv(lcd, STNLCD_VDD));
	seq_printf(m, "\nFrom the device tree, with defaults:\n%s", lcd->node.record->summary);

	mutex_unlock(&lcd->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(stnlcd_settings);

static int stnlcd_test_card_get(void *data, u64 *value)
{
	struct stnlcd *lcd = data;

	*value = to_core(lcd)->test_card;

	return 0;
}

static int stnlcd_test_card_set(void *data, u64 value)
{
	struct stnlcd *lcd = data;

	if (value > 1) {
		dev_err(lcd->dev, "test_card must be 0 or 1\n");
		return -EINVAL;
	}

	return stnlcd_show_test_card(lcd, value);
}
DEFINE_DEBUGFS_ATTRIBUTE(stnlcd_test_card_fops, stnlcd_test_card_get, stnlcd_test_card_set,
			 "%llu\n");

void stnlcd_debugfs_init(struct drm_minor *minor)
{
	struct stnlcd *lcd = to_stnlcd(minor->dev);
	struct stnlcd_core *core = to_core(lcd);
	struct dentry *root = minor->debugfs_root;

	debugfs_create_u64("frames", 0444, root, &core->frames);
	debugfs_create_u64("bytes", 0444, root, &core->bus.bytes);
	debugfs_create_u64("transfers", 0444, root, &core->bus.transfers);
	debugfs_create_u64("errors", 0444, root, &core->errors);
	debugfs_create_u64("recoveries", 0444, root, &core->recoveries);
	debugfs_create_file("settings", 0444, root, lcd, &stnlcd_settings_fops);
	debugfs_create_file_unsafe("test_card", 0644, root, lcd, &stnlcd_test_card_fops);

	if (lcd->chip->segments)
		lcd->chip->segments->debugfs_init(lcd, root);
}
