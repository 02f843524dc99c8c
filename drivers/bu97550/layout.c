// SPDX-License-Identifier: GPL-2.0-only
/* Find a chip's frames: among its own facts, in the device tree, or in a firmware file. */

#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "bu97550.h"

static int bu97550_take_source(struct bu97550 *chip, const char *name,
			       const struct bu97550_source *source)
{
	const struct bu97550_variant *variant = chip->variant;
	struct bu97550_layout *layout = &chip->layout;
	struct device *dev = chip->lcd->dev;
	char why[BU97550_WHY_SIZE];

	chip->origin = name;
	layout->frames = devm_kcalloc(dev, bu97550_count_frames(source), sizeof(*layout->frames),
				      GFP_KERNEL);
	if (!layout->frames)
		return -ENOMEM;

	if (bu97550_parse_frames(layout, source, why))
		return dev_err_probe(dev, -EINVAL, "%s: %s\n", name, why);

	/* No refusal: whoever has the figure knows more than we do. */
	if (!variant->frames &&
	    bu97550_doubt_layout(layout, bu97550_unit(source), variant->address, why))
		dev_warn(dev, "%s: %s\n", name, why);

	return 0;
}

static int bu97550_take_built_in(struct bu97550 *chip)
{
	const struct bu97550_source source = {
		.text = chip->variant->frames,
		.len = strlen(chip->variant->frames),
	};

	return bu97550_take_source(chip, "the driver", &source);
}

static int bu97550_take_strings(struct bu97550 *chip, const char *const *strings, int count)
{
	struct bu97550_source source = { .strings = true };
	char *text, *end;
	int ret;

	for (int i = 0; i < count; i++)
		source.len += strlen(strings[i]) + 1;

	text = kvmalloc(source.len, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	end = text;
	for (int i = 0; i < count; i++)
		end += strscpy(end, strings[i], text + source.len - end) + 1;

	source.text = text;
	ret = bu97550_take_source(chip, "rohm,frames", &source);
	kvfree(text);

	return ret;
}

static int bu97550_take_property(struct bu97550 *chip)
{
	struct device *dev = chip->lcd->dev;
	int ret, count = device_property_string_array_count(dev, "rohm,frames");
	const char **strings;

	if (count <= 0)
		return dev_err_probe(dev, -EINVAL, "rohm,frames must be a string for each frame\n");
	if (stnlcd_has(&chip->lcd->node, "firmware-name"))
		dev_warn(dev, "firmware-name is ignored, since there is rohm,frames\n");

	strings = kcalloc(count, sizeof(*strings), GFP_KERNEL);
	if (!strings)
		return -ENOMEM;

	ret = device_property_read_string_array(dev, "rohm,frames", strings, count);
	if (ret >= 0)
		ret = bu97550_take_strings(chip, strings, count);
	kfree(strings);

	return ret;
}

static int bu97550_take_firmware(struct bu97550 *chip)
{
	struct device *dev = chip->lcd->dev;
	struct bu97550_source source = { };
	const struct firmware *firmware;
	const char *name;
	int ret;

	if (!stnlcd_has(&chip->lcd->node, "firmware-name"))
		name = devm_kasprintf(dev, GFP_KERNEL, "bu97550-%u.frames", chip->commons);
	else if (device_property_string_array_count(dev, "firmware-name") != 1 ||
		 device_property_read_string(dev, "firmware-name", &name) || !*name)
		return dev_err_probe(dev, -EINVAL, "firmware-name must be the name of one file\n");
	if (!name)
		return -ENOMEM;

	/* The loader does not tell an empty file from a missing one. */
	ret = firmware_request_nowarn(&firmware, name, dev);
	if (ret)
		return dev_err_probe(dev, ret,
				     "%s is missing from /lib/firmware, or empty. It must give the chip's frames: see Documentation/bu97550.rst\n",
				     name);

	source.text = (const char *)firmware->data;
	source.len = firmware->size;
	ret = bu97550_take_source(chip, name, &source);
	release_firmware(firmware);

	return ret;
}

/* Read the frames, for the display bits that the layout has been given. */
int bu97550_layout_probe(struct bu97550 *chip)
{
	if (chip->variant->frames)
		return bu97550_take_built_in(chip);
	if (stnlcd_has(&chip->lcd->node, "rohm,frames"))
		return bu97550_take_property(chip);

	return bu97550_take_firmware(chip);
}
