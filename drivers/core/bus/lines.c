// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO lines of a bus, of whichever kind: take them, set them and wait for them. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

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

void stnlcd_bus_get_dc(struct stnlcd_bus *bus, bool required)
{
	bus->dc = stnlcd_read_shared_gpio(bus->node, "dc-gpios", required, GPIOD_OUT_LOW);
	if (bus->dc)
		stnlcd_check_polarity(bus->node, "dc-gpios", bus->dc->desc, false);
}

int stnlcd_bus_set_dc(struct stnlcd_bus *bus, bool data)
{
	int ret;

	if (!bus->dc || bus->dc->level == data)
		return 0;

	ret = gpiod_set_value_cansleep(bus->dc->desc, data);
	bus->dc->level = ret ? -1 : data;

	return ret;
}

/* Where chip select does not restart a byte, an edge of D/C does. Give it a whole cycle. */
int stnlcd_bus_toggle_dc(struct stnlcd_bus *bus)
{
	int ret;

	if (!bus->dc)
		return 0;

	bus->dc->level = -1;
	ret = stnlcd_bus_hold(bus->dc->desc, true, bus->timing->cycle_ns);
	if (ret)
		return ret;

	return stnlcd_bus_set_dc(bus, false);
}

/* Make a line inactive or, with @park, low whatever its polarity. It need not be wired. */
int stnlcd_bus_idle_line(struct gpio_desc *line, bool park)
{
	return line ? gpiod_set_value_cansleep(line, park && gpiod_is_active_low(line)) : 0;
}

/* Take the line of each of the @count chips that the device tree gives, and deselect them. */
void stnlcd_bus_get_selects(struct stnlcd_bus *bus, int count)
{
	const char *name = bus->type->select_name;
	struct stnlcd_node *node = bus->node;

	if (count > (bus->protocol->cascades ? STNLCD_MAX_CHIPS : 1))
		stnlcd_refuse(node, "%s must have one line%s\n", name,
			      bus->protocol->cascades ? ", or two for a master and a slave" :
							": this chip cannot have a slave");

	for (int i = 0; i < clamp(count, 1, STNLCD_MAX_CHIPS); i++)
		bus->selects[i] = stnlcd_read_gpio_index(node, name, i, true, GPIOD_OUT_LOW);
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
	int ret = 0;

	for (int i = 0; i < STNLCD_MAX_CHIPS && !ret; i++)
		ret = stnlcd_bus_idle_line(bus->selects[i], park);

	return ret;
}
