// SPDX-License-Identifier: GPL-2.0-only
/* Read and check device-tree properties. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "core/internal.h"

#define CHOICES_SIZE	128
#define CAUSE_SIZE	128

static __printf(3, 4) void stnlcd_append(char *text, size_t size, const char *fmt, ...)
{
	va_list args;
	size_t len;

	if (!text)
		return;

	len = strlen(text);
	va_start(args, fmt);
	vscnprintf(text + len, size - len, fmt, args);
	va_end(args);
}

static char *stnlcd_summary(const struct stnlcd_node *node)
{
	return node->record ? node->record->summary : NULL;
}

#define stnlcd_note(node, ...) stnlcd_append(stnlcd_summary(node), STNLCD_SUMMARY_SIZE, __VA_ARGS__)

/* What goes before item @i of @count, in "a, b or c" */
static const char *stnlcd_separator(size_t i, size_t count)
{
	return !i ? "" : i < count - 1 ? ", " : " or ";
}

void stnlcd_refuse(struct stnlcd_node *node, const char *fmt, ...)
{
	va_list args;
	struct va_format message = { .fmt = fmt, .va = &args };

	if (node->error)
		return;

	va_start(args, fmt);
	if (node->fwnode == dev_fwnode(node->dev))
		node->error = dev_err_probe(node->dev, -EINVAL, "%pV", &message);
	else
		node->error = dev_err_probe(node->dev, -EINVAL, "%pfwP: %pV", node->fwnode,
					    &message);
	va_end(args);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_refuse, "STNLCD");

bool stnlcd_has(struct stnlcd_node *node, const char *name)
{
	struct stnlcd_record *record = node->record;

	if (record && match_string(record->names, record->count, name) < 0 &&
	    !WARN_ON(record->count == ARRAY_SIZE(record->names)))
		record->names[record->count++] = name;

	return fwnode_property_present(node->fwnode, name);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_has, "STNLCD");

void stnlcd_require(struct stnlcd_node *node, const char *name)
{
	if (!stnlcd_has(node, name))
		stnlcd_refuse(node, "%s is missing\n", name);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_require, "STNLCD");

/* A value is refused, because "flag = <0>" would otherwise turn the flag on. */
bool stnlcd_read_flag(struct stnlcd_node *node, const char *name)
{
	bool present = stnlcd_has(node, name);

	if (present && fwnode_property_count_u8(node->fwnode, name) > 0)
		stnlcd_refuse(node, "%s takes no value\n", name);

	stnlcd_note(node, "%s: %s\n", name, present ? "yes" : "no");

	return present;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_read_flag, "STNLCD");

/* Leave @values alone if the property is absent. Return false if its size is wrong. */
static bool stnlcd_read_cells(struct stnlcd_node *node, const char *name, u32 *values, size_t count)
{
	if (!stnlcd_has(node, name))
		return true;

	return fwnode_property_count_u8(node->fwnode, name) == count * sizeof(u32) &&
	       !fwnode_property_read_u32_array(node->fwnode, name, values, count);
}

u32 stnlcd_read_bounded(struct stnlcd_node *node, const char *name, u32 min, u32 max, u32 def,
			const char *cause)
{
	u32 value = def;

	if (!stnlcd_read_cells(node, name, &value, 1)) {
		stnlcd_refuse(node, "%s must be one number from %u to %u, in angle brackets\n",
			      name, min, max);
		return def;
	}

	if (value < min || value > max) {
		stnlcd_refuse(node, "%s must be one number from %u to %u, not %u%s%s\n", name, min,
			      max, value, cause ? ": " : "", cause ?: "");
		return def;
	}

	stnlcd_note(node, "%s: %u\n", name, value);

	return value;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_read_bounded, "STNLCD");

s32 stnlcd_read_signed(struct stnlcd_node *node, const char *name, s32 min, s32 max, s32 def)
{
	u32 cell = def;

	if (!stnlcd_read_cells(node, name, &cell, 1) || (s32)cell < min || (s32)cell > max) {
		stnlcd_refuse(node, "%s must be one number from %d to %d\n", name, min, max);
		return def;
	}

	stnlcd_note(node, "%s: %d\n", name, (s32)cell);

	return cell;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_read_signed, "STNLCD");

void stnlcd_read_array(struct stnlcd_node *node, const char *name, u32 max, u32 *values,
		       size_t count)
{
	bool good = stnlcd_read_cells(node, name, values, count);

	stnlcd_note(node, "%s:", name);
	for (size_t i = 0; i < count; i++) {
		good = good && values[i] <= max;
		stnlcd_note(node, " %u", values[i]);
	}
	stnlcd_note(node, "\n");

	if (!good)
		stnlcd_refuse(node, "%s must be %zu numbers from 0 to %u\n", name, count, max);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_read_array, "STNLCD");

unsigned int stnlcd_read_choice_n(struct stnlcd_node *node, const char *name, const u32 *choices,
				  size_t count, u32 def)
{
	char allowed[CHOICES_SIZE] = "";
	unsigned int fallback = 0;
	u32 value = def;
	bool sized = stnlcd_read_cells(node, name, &value, 1);

	for (size_t i = 0; i < count; i++) {
		if (sized && choices[i] == value) {
			stnlcd_note(node, "%s: %u\n", name, value);
			return i;
		}
		if (choices[i] == def)
			fallback = i;
		stnlcd_append(allowed, sizeof(allowed), "%s%u", stnlcd_separator(i, count),
			      choices[i]);
	}

	stnlcd_refuse(node, "%s must be %s\n", name, allowed);

	return fallback;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_read_choice_n, "STNLCD");

unsigned int __stnlcd_read_word(struct stnlcd_node *node, const char *name,
				const char *const *words, size_t count, unsigned int def)
{
	char allowed[CHOICES_SIZE] = "";
	const char *word = words[def];

	if (stnlcd_has(node, name) &&
	    (fwnode_property_string_array_count(node->fwnode, name) != 1 ||
	     fwnode_property_read_string(node->fwnode, name, &word)))
		word = "";

	for (size_t i = 0; i < count; i++) {
		if (!strcmp(words[i], word)) {
			stnlcd_note(node, "%s: %s\n", name, word);
			return i;
		}
		stnlcd_append(allowed, sizeof(allowed), "%s\"%s\"", stnlcd_separator(i, count),
			      words[i]);
	}

	stnlcd_refuse(node, "%s must be %s\n", name, allowed);

	return def;
}
EXPORT_SYMBOL_NS_GPL(__stnlcd_read_word, "STNLCD");

void stnlcd_read_contrast(struct stnlcd_node *node, const char *name,
			  struct stnlcd_contrast *contrast, u32 limit_uv)
{
	char cause[CAUSE_SIZE] = "";

	if (contrast->base_uv > limit_uv) {
		stnlcd_refuse(node,
			      "even %s = <0> gives %u mV, and the limit is %u mV: lower the resistor ratio or raise the supply\n",
			      name, contrast->base_uv / 1000, limit_uv / 1000);
		return;
	}

	if (contrast->base_uv + contrast->max * contrast->step_uv > limit_uv) {
		contrast->max = (limit_uv - contrast->base_uv) / contrast->step_uv;
		snprintf(cause, sizeof(cause),
			 "with the other voltage settings as they are, more would take the LCD voltage over its limit of %u mV",
			 limit_uv / 1000);
	}

	contrast->given = stnlcd_has(node, name);
	contrast->value = stnlcd_read_bounded(node, name, 0, contrast->max,
					      min(contrast->value, contrast->max),
					      *cause ? cause : NULL);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_read_contrast, "STNLCD");

void stnlcd_set_contrast(struct device *dev, struct stnlcd_contrast *contrast, u32 value)
{
	contrast->value = clamp(value, contrast->floor, contrast->ceiling ?: contrast->max);

	if (contrast->value != value)
		dev_warn_ratelimited(dev,
				     "contrast %u is replaced by %u, since the chip's trim could otherwise take the voltage out of range\n",
				     value, contrast->value);
	else if (value < contrast->safe_min || value > stnlcd_safe_max(contrast))
		dev_warn_ratelimited(dev,
				     "contrast %u is outside the range that is safe in the cold and with any trim, %u to %u\n",
				     value, contrast->safe_min, stnlcd_safe_max(contrast));
}
EXPORT_SYMBOL_NS_GPL(stnlcd_set_contrast, "STNLCD");
