// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO lines of a bus, of whichever kind: take them, set them and wait for them. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "core/internal.h"

/*
 * ndelay() counts the ticks of a timer, and may fall two short: 104 ns at
 * 19.2 MHz. On 32-bit ARM it rounds up to whole microseconds.
 */
#define TIMER_SLACK_NS	110

/*
 * Wait for @ns from when the writes to @line's controller have reached its pins.
 * They may be posted, as over a Raspberry Pi 5's PCIe link, and arrive in a
 * bunch; a read cannot overtake them. A controller that sleeps has waited itself.
 */
void stnlcd_bus_wait(struct gpio_desc *line, unsigned int ns)
{
	if (line && !gpiod_cansleep(line))
		gpiod_get_raw_value(line);
	ndelay(ns + TIMER_SLACK_NS);
}

/* Set a line, if it is wired, and leave it so for @ns. */
int stnlcd_bus_hold(struct gpio_desc *line, bool active, unsigned int ns)
{
	int ret = gpiod_set_value_cansleep(line, active);

	stnlcd_bus_wait(line, ns);

	return ret;
}

int stnlcd_bus_set_dc(struct stnlcd_bus *bus, bool data)
{
	int ret;

	if (!bus->dc || bus->dc_level == data)
		return 0;

	ret = gpiod_set_value_cansleep(bus->dc, data);
	bus->dc_level = ret ? -1 : data;

	return ret;
}

/* Where chip select does not restart a byte, an edge of D/C does. Give it a whole cycle. */
int stnlcd_bus_toggle_dc(struct stnlcd_bus *bus)
{
	if (!bus->dc)
		return 0;

	bus->dc_level = -1;

	return stnlcd_bus_hold(bus->dc, true, bus->timing->cycle_ns) ?:
	       stnlcd_bus_set_dc(bus, false);
}

/* Make a line inactive or, with @park, low whatever its polarity. It need not be wired. */
int stnlcd_bus_idle_line(struct gpio_desc *line, bool park)
{
	return line ? gpiod_set_value_cansleep(line, park && gpiod_is_active_low(line)) : 0;
}

/* Take the line of the property "@name-gpios", as an inactive output. */
int stnlcd_bus_get_line(struct stnlcd_bus *bus, const char *name, bool required,
			struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(bus->dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(bus->dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);
	if (!*line && required)
		return dev_err_probe(bus->dev, -EINVAL, "%s-gpios is missing\n", name);

	return 0;
}

/* Take the line of each chip that the device tree gives, and deselect them. */
int stnlcd_bus_get_selects(struct stnlcd_bus *bus)
{
	const char *name = bus->type->select_name;
	int count = gpiod_count(bus->dev, name), ret;

	if (count > (bus->protocol->cascades ? STNLCD_MAX_CHIPS : 1))
		return dev_err_probe(bus->dev, -EINVAL, "%s-gpios must have one line%s\n", name,
				     bus->protocol->cascades ? ", or two for a master and a slave" :
							       ": this chip cannot have a slave");

	ret = stnlcd_bus_get_line(bus, name, true, &bus->selects[0]);
	if (ret || count < STNLCD_MAX_CHIPS)
		return ret;

	bus->selects[1] = devm_gpiod_get_index(bus->dev, name, 1, GPIOD_OUT_LOW);
	if (IS_ERR(bus->selects[1]))
		return dev_err_probe(bus->dev, PTR_ERR(bus->selects[1]),
				     "cannot get the slave's line of %s-gpios\n", name);

	return 0;
}

/* Select the chosen chips, or deselect all. */
int stnlcd_bus_select(struct stnlcd_bus *bus, bool active)
{
	int ret = 0;

	for (int i = 0; i < STNLCD_MAX_CHIPS && bus->selects[i]; i++)
		if (!active || bus->chosen & BIT(i))
			ret = stnlcd_bus_hold(bus->selects[i], active,
					      bus->timing->select_ns) ?: ret;

	return ret;
}

int stnlcd_bus_idle_selects(struct stnlcd_bus *bus, bool park)
{
	return stnlcd_bus_idle_line(bus->selects[0], park) ?:
	       stnlcd_bus_idle_line(bus->selects[1], park);
}
