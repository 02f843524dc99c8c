// SPDX-License-Identifier: GPL-2.0-only
/* What all buses share: the kept error, the counters and the trace. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/string.h>

#include "core/internal.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Where the device tree does not say, VDD is taken to be the usual one. */
#define USUAL_VDD_UV	3000000

int stnlcd_bus_error(const struct stnlcd_bus *bus)
{
	return bus->error;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_bus_error, "STNLCD");

void stnlcd_bus_fail(struct stnlcd_bus *bus, int error, const char *source)
{
	if (bus->error || !error)
		return;

	bus->error = error;
	if (source)
		bus->error_source = source;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_bus_fail, "STNLCD");

void stnlcd_bus_clear(struct stnlcd_bus *bus)
{
	bus->error = 0;
	bus->error_source = bus->name;
}

bool stnlcd_bus_can_read(const struct stnlcd_bus *bus)
{
	return bus->can_read;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_bus_can_read, "STNLCD");

bool stnlcd_bus_has_slave(const struct stnlcd_bus *bus)
{
	return bus->selects[1];
}
EXPORT_SYMBOL_NS_GPL(stnlcd_bus_has_slave, "STNLCD");

const char *stnlcd_bus_select_name(const struct stnlcd_bus *bus)
{
	return bus->type->select_name;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_bus_select_name, "STNLCD");

void stnlcd_bus_choose(struct stnlcd_bus *bus, enum stnlcd_chips chips)
{
	bus->chosen = chips;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_bus_choose, "STNLCD");

/* Another panel may have the same D/C line. */
static void stnlcd_bus_lock(struct stnlcd_bus *bus)
{
	if (bus->dc)
		mutex_lock(&bus->dc->lock);
}

static void stnlcd_bus_unlock(struct stnlcd_bus *bus)
{
	if (bus->dc)
		mutex_unlock(&bus->dc->lock);
}

void stnlcd_bus_write(struct stnlcd_bus *bus, bool data, const u8 *buf, size_t len)
{
	if (bus->error)
		return;

	stnlcd_bus_lock(bus);
	bus->error = bus->type->write(bus, data, buf, len);
	stnlcd_bus_unlock(bus);
	trace_stnlcd_bus(bus->dev, false, data, buf, len, bus->error);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_bus_write, "STNLCD");

void stnlcd_bus_read(struct stnlcd_bus *bus, bool data, u8 *buf, size_t len)
{
	memset(buf, 0, len);
	if (bus->error)
		return;

	stnlcd_bus_lock(bus);
	bus->error = bus->type->read(bus, data, buf, len);
	stnlcd_bus_unlock(bus);
	trace_stnlcd_bus(bus->dev, true, data, buf, len, bus->error);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_bus_read, "STNLCD");

void stnlcd_bus_record(struct stnlcd_bus *bus, bool read, size_t prefix, const u8 *buf, size_t len,
		       int ret)
{
	bus->bytes += prefix + len;
	bus->transfers++;
	trace_stnlcd_bus(bus->dev, read, true, buf, len, ret);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_bus_record, "STNLCD");

void stnlcd_bus_resync(struct stnlcd_bus *bus)
{
	if (bus->error || !bus->type->resync)
		return;

	stnlcd_bus_lock(bus);
	bus->error = bus->type->resync(bus);
	stnlcd_bus_unlock(bus);
}

/*
 * Take low every line that the driver owns, so that none feeds a chip without
 * VDD. That selects most chips, so VDD must go next, or the bus be unparked.
 */
int stnlcd_bus_park(struct stnlcd_bus *bus)
{
	int ret = 0;

	bus->parked = true;

	stnlcd_bus_lock(bus);
	if (bus->dc) {
		bus->dc->level = -1;
		ret = stnlcd_bus_idle_line(bus->dc->desc, true);
	}
	stnlcd_bus_unlock(bus);
	if (ret || !bus->type->park)
		return ret;

	return bus->type->park(bus, true);
}

/*
 * Deselect the chip, and then idle its strobes. To an 8080 chip the rise of /CS
 * ends a write, so it should still be without VDD, or be held in reset.
 */
int stnlcd_bus_unpark(struct stnlcd_bus *bus)
{
	int ret = bus->parked && bus->type->park ? bus->type->park(bus, false) : 0;

	bus->parked = ret;

	return ret;
}

int stnlcd_bus_probe(struct stnlcd *lcd)
{
	u32 vdd_uv = stnlcd_supply_uv(lcd, STNLCD_VDD) ?: USUAL_VDD_UV;
	struct stnlcd_bus *bus = &to_core(lcd)->bus;
	const struct stnlcd_protocol *protocol = &lcd->chip->protocol;

	if (!(lcd->chip->buses & bus->type->id))
		return dev_err_probe(lcd->dev, -EINVAL,
				     "this chip cannot be on this kind of bus\n");

	lcd->bus = bus;
	bus->dev = lcd->dev;
	bus->node = &lcd->node;
	bus->name = "the bus";
	bus->protocol = protocol;
	bus->chosen = STNLCD_BOTH;
	bus->timing = protocol->timings;
	while (vdd_uv < bus->timing->min_vdd_uv)
		bus->timing++;

	return bus->type->probe(bus);
}
