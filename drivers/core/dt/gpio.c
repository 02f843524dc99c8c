// SPDX-License-Identifier: GPL-2.0-only
/*
 * Take the GPIO lines that the device tree names. gpiolib gives a line to one
 * consumer, so those that several panels may share are kept in a list here.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core/internal.h"

#define GPIO_ID_SIZE	16

static LIST_HEAD(stnlcd_lines);
static DEFINE_MUTEX(stnlcd_lines_lock);

/* Return gpiolib's name for the line of the property @name. */
static const char *stnlcd_gpio_id(struct stnlcd_node *node, const char *name, char *id)
{
	/* The old suffix "-gpio" will do too, so the answer is left to gpiolib. */
	stnlcd_has(node, name);
	snprintf(id, GPIO_ID_SIZE, "%.*s", (int)strcspn(name, "-"), name);

	return id;
}

static struct gpio_desc *stnlcd_check_gpio(struct stnlcd_node *node, const char *name,
					   bool required, struct gpio_desc *desc)
{
	if (IS_ERR(desc)) {
		node->error = dev_err_probe(node->dev, PTR_ERR(desc), "cannot get %s%s\n", name,
					    PTR_ERR(desc) == -EBUSY ?
					    ": the pin is in use already" : "");
		return NULL;
	}

	if (!desc && required)
		stnlcd_refuse(node, "%s is missing\n", name);

	return desc;
}

struct gpio_desc *stnlcd_read_gpio_index(struct stnlcd_node *node, const char *name,
					 unsigned int index, bool required, enum gpiod_flags flags)
{
	struct gpio_desc *desc;
	char id[GPIO_ID_SIZE];

	if (node->error)
		return NULL;

	desc = devm_gpiod_get_index_optional(node->dev, stnlcd_gpio_id(node, name, id), index,
					     flags);

	return stnlcd_check_gpio(node, name, required, desc);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_read_gpio_index, "STNLCD");

void stnlcd_check_polarity(struct stnlcd_node *node, const char *name, struct gpio_desc *desc,
			   bool active_low)
{
	if (desc && !!gpiod_is_active_low(desc) != active_low)
		dev_warn(node->dev,
			 "%s has the wrong polarity for the chip: give GPIO_ACTIVE_%s, unless the board has an inverter\n",
			 name, active_low ? "LOW (1)" : "HIGH (0)");
}

static struct stnlcd_line *stnlcd_find_line(const char *name, const struct of_phandle_args *pin)
{
	struct stnlcd_line *line;

	list_for_each_entry(line, &stnlcd_lines, link)
		if (pin->np && line->pin.np == pin->np && !strcmp(line->name, name) &&
		    !memcmp(line->pin.args, pin->args, pin->args_count * sizeof(*pin->args)))
			return line;

	return NULL;
}

static struct stnlcd_line *stnlcd_new_line(struct stnlcd_node *node, const char *name,
					   bool required, enum gpiod_flags flags,
					   const struct of_phandle_args *pin)
{
	struct stnlcd_line *line;
	struct gpio_desc *desc;
	char id[GPIO_ID_SIZE];

	desc = gpiod_get_optional(node->dev, stnlcd_gpio_id(node, name, id), flags);
	if (!stnlcd_check_gpio(node, name, required, desc))
		return NULL;

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line) {
		gpiod_put(desc);
		node->error = -ENOMEM;
		return NULL;
	}

	line->desc = desc;
	line->name = name;
	line->pin = *pin;
	line->level = -1;
	of_node_get(pin->np);
	mutex_init(&line->lock);
	mutex_init(&line->turn);
	INIT_LIST_HEAD(&line->panels);
	list_add(&line->link, &stnlcd_lines);

	return line;
}

static void stnlcd_put_line(void *data)
{
	struct stnlcd_line *line = data;

	mutex_lock(&stnlcd_lines_lock);
	if (!--line->users) {
		list_del(&line->link);
		gpiod_put(line->desc);
		of_node_put(line->pin.np);
		kfree(line);
	}
	mutex_unlock(&stnlcd_lines_lock);
}

/* Like stnlcd_read_gpio(), but panels whose property @name is the same get the same line. */
struct stnlcd_line *stnlcd_read_shared_gpio(struct stnlcd_node *node, const char *name,
					    bool required, enum gpiod_flags flags)
{
	struct of_phandle_args pin = { };
	struct stnlcd_line *line;

	if (node->error)
		return NULL;

	if (!stnlcd_has(node, name) ||
	    of_parse_phandle_with_args(node->dev->of_node, name, "#gpio-cells", 0, &pin))
		pin.np = NULL;

	mutex_lock(&stnlcd_lines_lock);
	line = stnlcd_find_line(name, &pin) ?: stnlcd_new_line(node, name, required, flags, &pin);
	if (line)
		line->users++;
	mutex_unlock(&stnlcd_lines_lock);
	of_node_put(pin.np);

	if (line)
		node->error = devm_add_action_or_reset(node->dev, stnlcd_put_line, line);

	return node->error ? NULL : line;
}
