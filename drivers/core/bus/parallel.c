// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parallel buses, on GPIO lines. In logical levels an 8080 bus and a 6800
 * bus write alike: the chip takes the data as the strobe, /WR or E, ends.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/seq_file.h>

#include "core/internal.h"

/**
 * struct stnlcd_parallel - a parallel bus
 * @width: data lines
 * @lines: those lines, and then the write strobe, so that one call can set all
 * @at_once: their controller can set several in one write
 * @levels: without @at_once, what the data lines were last set to, or -1 if that is unknown
 * @read_strobe: /RD, or E again, or NULL
 * @rw: R/W, or NULL
 */
struct stnlcd_parallel {
	unsigned int width;
	struct gpio_desc *lines[BITS_PER_BYTE + 1];
	bool at_once;
	int levels;
	struct gpio_desc *read_strobe;
	struct gpio_desc *rw;
};

/* What is left of a cycle after its strobe */
static unsigned int stnlcd_gap_ns(const struct stnlcd_timing *timing)
{
	return max_t(int, timing->idle_ns, timing->cycle_ns - timing->pulse_ns);
}

/* Where each line takes a write of its own, leave alone those that are right. */
static int stnlcd_set_data(struct stnlcd_parallel *par, unsigned long bits)
{
	unsigned long changed = par->levels < 0 ? ULONG_MAX : par->levels ^ bits;
	unsigned int i;
	int ret;

	if (par->at_once)
		return gpiod_set_array_value_cansleep(par->width, par->lines, NULL, &bits);

	par->levels = -1;
	for_each_set_bit(i, &changed, par->width) {
		ret = gpiod_set_value_cansleep(par->lines[i], bits >> i & 1);
		if (ret)
			return ret;
	}
	par->levels = bits;

	return 0;
}

/* Put @bits on the lines, and make the strobe active for as long as a write needs. */
static int stnlcd_begin_write(struct stnlcd_bus *bus, unsigned long bits)
{
	struct stnlcd_parallel *par = bus->priv;
	struct gpio_desc *strobe = par->lines[par->width];
	int ret;

	if (par->at_once && !bus->protocol->framed) {
		bits |= BIT(par->width);
		ret = gpiod_set_array_value_cansleep(par->width + 1, par->lines, NULL, &bits);
		stnlcd_bus_wait(strobe, bus->timing->pulse_ns);

		return ret;
	}

	ret = stnlcd_set_data(par, bits);
	if (bus->protocol->framed)
		stnlcd_bus_wait(par->lines[0], 0);
	if (ret)
		return ret;

	return stnlcd_bus_hold(strobe, true, bus->timing->pulse_ns);
}

static int stnlcd_write_cycle(struct stnlcd_bus *bus, unsigned long bits)
{
	struct stnlcd_parallel *par = bus->priv;
	int ret = stnlcd_begin_write(bus, bits);

	return stnlcd_bus_hold(par->lines[par->width], false, stnlcd_gap_ns(bus->timing)) ?: ret;
}

/* On four lines the high nibble goes first. */
static int stnlcd_write_byte(struct stnlcd_bus *bus, u8 byte)
{
	struct stnlcd_parallel *par = bus->priv;
	int ret;

	bus->bytes++;
	if (par->width == BITS_PER_BYTE)
		return stnlcd_write_cycle(bus, byte);

	ret = stnlcd_write_cycle(bus, byte >> 4);
	if (ret)
		return ret;

	return stnlcd_write_cycle(bus, byte & 0xf);
}

static int stnlcd_select(struct stnlcd_bus *bus, bool data)
{
	int ret;

	bus->transfers++;
	ret = stnlcd_bus_set_dc(bus, data);
	if (ret)
		return ret;

	return stnlcd_bus_select(bus, true);
}

static int stnlcd_deselect(struct stnlcd_bus *bus)
{
	stnlcd_bus_wait(NULL, bus->timing->select_ns);

	return stnlcd_bus_select(bus, false);
}

static int stnlcd_parallel_write(struct stnlcd_bus *bus, bool data, const u8 *buf, size_t len)
{
	int ret = stnlcd_select(bus, data);

	if (!ret && data && bus->protocol->framed)
		ret = stnlcd_write_byte(bus, bus->protocol->write_data);

	for (size_t i = 0; i < len && !ret; i++) {
		ret = stnlcd_write_byte(bus, buf[i]);
		cond_resched();
	}

	return stnlcd_deselect(bus) ?: ret;
}

/* A framed chip puts out data as its strobe ends, and the others while it lasts. */
static int stnlcd_read_byte(struct stnlcd_bus *bus, u8 *byte)
{
	const struct stnlcd_timing *timing = bus->timing;
	struct stnlcd_parallel *par = bus->priv;
	bool framed = bus->protocol->framed;
	int ret = 0;

	bus->bytes++;
	for (unsigned int done = 0; done < BITS_PER_BYTE && !ret; done += par->width) {
		unsigned long bits = 0;

		ret = stnlcd_bus_hold(par->read_strobe, true, timing->read_ns);
		if (!ret && framed)
			ret = stnlcd_bus_hold(par->read_strobe, false, timing->read_ns);
		if (!ret)
			ret = gpiod_get_array_value_cansleep(par->width, par->lines, NULL, &bits);
		ret = stnlcd_bus_hold(par->read_strobe, false,
				      max(timing->cycle_ns, timing->read_ns)) ?: ret;
		*byte = *byte << par->width | bits;
	}

	return ret;
}

/* The end of this command's last strobe may already turn the bus, so it is left to the read. */
static int stnlcd_ask_to_read(struct stnlcd_bus *bus)
{
	struct stnlcd_parallel *par = bus->priv;
	u8 command = bus->protocol->read_data;
	int ret;

	bus->bytes++;
	if (par->width == BITS_PER_BYTE)
		return stnlcd_begin_write(bus, command);

	ret = stnlcd_write_cycle(bus, command >> 4);
	if (ret)
		return ret;

	return stnlcd_begin_write(bus, command & 0xf);
}

/* A 6800 chip may drive the lines for as long as R/W is high, so the host lets go first. */
static int stnlcd_parallel_read(struct stnlcd_bus *bus, bool data, u8 *buf, size_t len)
{
	struct stnlcd_parallel *par = bus->priv;
	int ret = stnlcd_select(bus, data);

	if (!ret && bus->protocol->framed)
		ret = stnlcd_ask_to_read(bus);

	par->levels = -1;
	for (unsigned int i = 0; i < par->width && !ret; i++)
		ret = gpiod_direction_input(par->lines[i]);
	if (!ret)
		ret = stnlcd_bus_hold(par->rw, true, 0);

	for (size_t i = 0; i < len && !ret; i++)
		ret = stnlcd_read_byte(bus, &buf[i]);

	/* After a failure the chip may still drive the lines, so they wait for a resync. */
	ret = stnlcd_deselect(bus) ?: ret;
	if (ret)
		return ret;

	ret = stnlcd_bus_hold(par->rw, false, bus->timing->read_ns);
	for (unsigned int i = 0; i < par->width && !ret; i++)
		ret = gpiod_direction_output(par->lines[i], 0);

	return ret;
}

/* The strobes move only while the chip is deselected. */
static int stnlcd_parallel_park(struct stnlcd_bus *bus, bool park)
{
	struct stnlcd_parallel *par = bus->priv;
	struct gpio_desc *strobes[] = { par->read_strobe, par->rw, par->lines[par->width] };
	bool reads = par->read_strobe && !par->rw;
	int ret = stnlcd_deselect(bus);

	for (int i = 0; i < ARRAY_SIZE(strobes) && !ret; i++)
		ret = stnlcd_bus_idle_line(strobes[i], park);

	/* With /RD and /CS low, the chip may drive the data lines until VDD has gone. */
	for (unsigned int i = 0; i < par->width && !ret; i++) {
		ret = gpiod_direction_output_raw(par->lines[i], 0);
		if (!ret && park && reads)
			ret = gpiod_direction_input(par->lines[i]);
	}
	par->levels = -1;
	stnlcd_bus_wait(par->lines[par->width], bus->timing->cycle_ns);
	if (ret)
		return ret;

	return stnlcd_bus_idle_selects(bus, park);
}

/*
 * A failure can leave lines active, or the data lines as inputs. A chip notices
 * the edge of D/C only while it is selected.
 */
static int stnlcd_parallel_resync(struct stnlcd_bus *bus)
{
	struct stnlcd_parallel *par = bus->priv;
	int ret;

	ret = stnlcd_bus_hold(par->lines[par->width], false, 0);
	if (ret)
		return ret;

	ret = stnlcd_parallel_park(bus, false);
	if (ret || !bus->dc)
		return ret;

	ret = stnlcd_select(bus, false);
	if (!ret)
		ret = stnlcd_bus_toggle_dc(bus);

	return stnlcd_deselect(bus) ?: ret;
}

static void stnlcd_parallel_get_strobes(struct stnlcd_bus *bus)
{
	struct stnlcd_parallel *par = bus->priv;
	struct stnlcd_node *node = bus->node;
	struct gpio_desc *wr, *rd, *e;

	wr = stnlcd_read_gpio(node, "wr-gpios", false, GPIOD_OUT_LOW);
	rd = stnlcd_read_gpio(node, "rd-gpios", false, GPIOD_OUT_LOW);
	e = stnlcd_read_gpio(node, "e-gpios", bus->protocol->framed, GPIOD_OUT_LOW);
	par->rw = stnlcd_read_gpio(node, "rw-gpios", false, GPIOD_OUT_LOW);
	stnlcd_check_polarity(node, "wr-gpios", wr, true);
	stnlcd_check_polarity(node, "rd-gpios", rd, true);

	if (!wr && !e)
		stnlcd_refuse(node, "wr-gpios (8080) or e-gpios (6800) is missing\n");
	if ((wr || rd) && (e || par->rw))
		stnlcd_refuse(node,
			      "wr-gpios and rd-gpios (8080) cannot be mixed with e-gpios and rw-gpios\n");

	par->lines[par->width] = wr ?: e;
	par->read_strobe = par->rw ? e : rd;
}

static int stnlcd_parallel_probe(struct stnlcd_bus *bus)
{
	struct stnlcd_parallel *par = devm_kzalloc(bus->dev, sizeof(*par), GFP_KERNEL);
	bool four_bits = bus->protocol->four_bits;
	int width = gpiod_count(bus->dev, "data");
	struct stnlcd_node *node = bus->node;

	if (!par)
		return -ENOMEM;

	if (!bus->protocol->framed)
		stnlcd_bus_get_dc(bus, true);
	if (width != 8 && !(width == 4 && four_bits))
		stnlcd_refuse(node, "data-gpios must have %s lines, or the node be on an SPI bus\n",
			      four_bits ? "8 or 4" : "8");
	if (stnlcd_has(node, "select-gpios"))
		stnlcd_refuse(node, "select-gpios is for SPI: a parallel bus has cs-gpios\n");
	if (node->error)
		return node->error;

	bus->priv = par;
	par->width = width;

	/* Deselect the chip before any other line moves. */
	stnlcd_bus_get_selects(bus, gpiod_count(bus->dev, "cs"));
	stnlcd_parallel_get_strobes(bus);
	for (int i = 0; i < width; i++)
		par->lines[i] = stnlcd_read_gpio_index(node, "data-gpios", i, true, GPIOD_OUT_LOW);
	if (node->error)
		return node->error;

	/* gpiolib does not tell a consumer whether an array costs one write, or one a line. */
	par->at_once = compat_gpiod_sets_multiple(par->lines[0]) &&
		       compat_gpiod_sets_multiple(par->lines[width]);

	bus->can_read = par->read_strobe;
	bus->overhead = 1;

	return 0;
}

static void stnlcd_parallel_describe(struct stnlcd_bus *bus, struct seq_file *m)
{
	seq_printf(m, "bus: parallel, %s\n", bus->can_read ? "readable" : "write-only");
}

static int stnlcd_parallel_bind(struct platform_device *pdev)
{
	return stnlcd_probe(&pdev->dev, &stnlcd_parallel_bus, pdev->name);
}

static void stnlcd_parallel_shutdown(struct platform_device *pdev)
{
	stnlcd_shutdown(&pdev->dev);
}

static int stnlcd_parallel_register(struct stnlcd_driver *driver,
				    const struct device_driver *common)
{
	driver->parallel = (struct platform_driver) {
		.driver = *common,
		.probe = stnlcd_parallel_bind,
		.shutdown = stnlcd_parallel_shutdown,
	};

	return __platform_driver_register(&driver->parallel, common->owner, common->name);
}

static void stnlcd_parallel_unregister(struct stnlcd_driver *driver)
{
	platform_driver_unregister(&driver->parallel);
}

const struct stnlcd_bus_type stnlcd_parallel_bus = {
	.id = STNLCD_BUS_PARALLEL,
	.select_name = "cs-gpios",
	.connector_type = DRM_MODE_CONNECTOR_Unknown,
	.register_driver = stnlcd_parallel_register,
	.unregister_driver = stnlcd_parallel_unregister,
	.probe = stnlcd_parallel_probe,
	.describe = stnlcd_parallel_describe,
	.write = stnlcd_parallel_write,
	.read = stnlcd_parallel_read,
	.resync = stnlcd_parallel_resync,
	.park = stnlcd_parallel_park,
};
