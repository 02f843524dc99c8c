/* SPDX-License-Identifier: GPL-2.0-only */
/* The device tree, as a chip's driver sees it. It includes this through stnlcd.h. */
#ifndef STNLCD_INTERFACE_PROPERTY_H
#define STNLCD_INTERFACE_PROPERTY_H

#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/math.h>
#include <linux/types.h>

/**
 * DOC: Bad properties
 *
 * The first bad property is logged, and kept as its node's error. A read that
 * fails gives its default, so that a driver can read all its properties and
 * leave it to the core to look for the error.
 *
 * The core warns of each property that nobody has asked for by one of these calls.
 * It keeps the names, so they must be constants.
 */

struct device;
struct fwnode_handle;
struct stnlcd_record;

/**
 * struct stnlcd_node - a node that is being read
 * @dev: the device, for messages
 * @fwnode: its node, or one below it
 * @error: 0, or why the node was refused
 * @record: what has been read, or NULL for a node below the device's
 */
struct stnlcd_node {
	struct device *dev;
	struct fwnode_handle *fwnode;
	int error;
	struct stnlcd_record *record;
};

/**
 * struct stnlcd_contrast - an electronic volume
 * @value: its setting
 * @max: the highest setting that is accepted
 * @safe_min: the lowest that is safe on every part and at every temperature
 * @margin: how far the highest such setting is under @max
 * @floor: the lowest setting that the chip can be given. A lower one is raised to it.
 * @ceiling: likewise the highest, if that is under @max; or 0
 * @given: @value is the user's, and not a default
 * @base_uv: the LCD voltage at setting 0, or 0 if the driver cannot compute it
 * @step_uv: what each step adds to that
 * @top_uv: the LCD voltage at @max if the last step is a longer one, or 0
 */
struct stnlcd_contrast {
	u32 value;
	u32 max;
	u32 safe_min;
	u32 margin;
	u32 floor;
	u32 ceiling;
	bool given;
	u32 base_uv;
	u32 step_uv;
	u32 top_uv;
};

/**
 * stnlcd_safe_max - get the top of an electronic volume's safe range
 * @contrast: the volume
 *
 * Return: the highest setting that is safe on every part and at every temperature.
 */
static inline u32 stnlcd_safe_max(const struct stnlcd_contrast *contrast)
{
	return contrast->max - contrast->margin;
}

/**
 * stnlcd_rms_steps - get the RMS voltage on a dot, over a frame and both its states
 * @bias: the steps of the LCD voltage
 * @rows: the rows that are scanned
 *
 * A dot sees one step, but while its row is scanned it sees all of them if it is
 * on, and two fewer if it is off.
 *
 * Return: that voltage, in 1/256 of a step.
 */
static inline u32 stnlcd_rms_steps(u32 bias, u32 rows)
{
	return int_sqrt(((bias * bias + (bias - 2) * (bias - 2)) / 2 + rows - 1) * 65536 / rows);
}

/**
 * stnlcd_refuse - make a node fail, unless it has failed already
 * @node: the node
 * @fmt: a message that names the property and what is allowed, and ends in a newline
 * @...: its arguments
 */
__printf(2, 3) void stnlcd_refuse(struct stnlcd_node *node, const char *fmt, ...);

/**
 * stnlcd_has - ask whether a node has a property that the caller takes care of
 * @node: the node
 * @name: the property
 *
 * Return: true if it does.
 */
bool stnlcd_has(struct stnlcd_node *node, const char *name);

/**
 * stnlcd_require - refuse a node that lacks a property
 * @node: the node
 * @name: the property
 */
void stnlcd_require(struct stnlcd_node *node, const char *name);

/**
 * stnlcd_read_flag - read a property that takes no value
 * @node: the node
 * @name: the property
 *
 * Return: whether it is present.
 */
bool stnlcd_read_flag(struct stnlcd_node *node, const char *name);

struct gpio_desc *stnlcd_read_gpio_index(struct stnlcd_node *node, const char *name,
					 unsigned int index, bool required, enum gpiod_flags flags);

/**
 * stnlcd_read_gpio - take a line, unless the node has failed already
 * @node: the device's own node
 * @name: the property, which ends in "-gpios"
 * @required: refuse a node that lacks it
 * @flags: how to set the line up
 *
 * Return: its first line, or NULL.
 */
static inline struct gpio_desc *stnlcd_read_gpio(struct stnlcd_node *node, const char *name,
						 bool required, enum gpiod_flags flags)
{
	return stnlcd_read_gpio_index(node, name, 0, required, flags);
}

/**
 * stnlcd_read_bounded - read a number whose limits depend on other settings
 * @node: the node
 * @name: the property
 * @min: the lowest that is allowed
 * @max: the highest
 * @def: the default
 * @cause: for the refusal of a number, what sets those limits; or NULL
 *
 * Return: the number.
 */
u32 stnlcd_read_bounded(struct stnlcd_node *node, const char *name, u32 min, u32 max, u32 def,
			const char *cause);

/**
 * stnlcd_read_range - read a number
 * @node: the node
 * @name: the property
 * @min: the lowest that is allowed
 * @max: the highest
 * @def: the default
 *
 * Return: the number.
 */
static inline u32 stnlcd_read_range(struct stnlcd_node *node, const char *name, u32 min, u32 max,
				    u32 def)
{
	return stnlcd_read_bounded(node, name, min, max, def, NULL);
}

/**
 * stnlcd_read_signed - read a number that may be negative
 * @node: the node
 * @name: the property
 * @min: the lowest that is allowed
 * @max: the highest
 * @def: the default
 *
 * Return: the number.
 */
s32 stnlcd_read_signed(struct stnlcd_node *node, const char *name, s32 min, s32 max, s32 def);

/**
 * stnlcd_read_array - read a fixed count of numbers
 * @node: the node
 * @name: the property
 * @max: the highest that each may be
 * @values: holds the defaults, and takes the numbers, even if one is refused
 * @count: how many there must be
 */
void stnlcd_read_array(struct stnlcd_node *node, const char *name, u32 max, u32 *values,
		       size_t count);

/**
 * stnlcd_read_contrast - read an electronic volume, and keep it safe
 * @node: the node
 * @name: the property
 * @contrast: holds the default, the register's highest value and the voltages
 * @limit_uv: the highest LCD voltage allowed, to which the first two are lowered
 */
void stnlcd_read_contrast(struct stnlcd_node *node, const char *name,
			  struct stnlcd_contrast *contrast, u32 limit_uv);

/**
 * stnlcd_set_contrast - take a setting, and warn if it is replaced or is outside the safe range
 * @dev: the device, for the message
 * @contrast: the volume
 * @value: the setting
 */
void stnlcd_set_contrast(struct device *dev, struct stnlcd_contrast *contrast, u32 value);

/**
 * stnlcd_read_choice_n - read a number that must be one of a list of a given length
 * @node: the node
 * @name: the property
 * @choices: the list
 * @count: its length
 * @def: the default, as a value
 *
 * Return: the index in @choices.
 */
unsigned int stnlcd_read_choice_n(struct stnlcd_node *node, const char *name, const u32 *choices,
				  size_t count, u32 def);

unsigned int __stnlcd_read_word(struct stnlcd_node *node, const char *name,
				const char *const *words, size_t count, unsigned int def);

/**
 * stnlcd_read_choice - read a number that must be one of a list
 * @node: the node
 * @name: the property
 * @choices: an array of u32
 * @def: the default, as a value
 *
 * Return: the index in @choices.
 */
#define stnlcd_read_choice(node, name, choices, def) \
	stnlcd_read_choice_n(node, name, choices, \
			     sizeof(choices) / sizeof(u32) + __must_be_array(choices), def)

/**
 * stnlcd_read_word - read a string that must be one of a list
 * @node: the node
 * @name: the property
 * @words: an array of strings
 * @def: the default, as an index
 *
 * Return: the index in @words.
 */
#define stnlcd_read_word(node, name, words, def) \
	__stnlcd_read_word(node, name, words, \
			   sizeof(words) / sizeof(char *) + __must_be_array(words), def)

#endif /* STNLCD_INTERFACE_PROPERTY_H */
