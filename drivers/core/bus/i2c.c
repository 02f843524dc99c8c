// SPDX-License-Identifier: GPL-2.0-only
/* I2C, on which a control byte or a pair of addresses tells commands from data. */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "core/internal.h"

#define MAX_MESSAGE	512
#define MIN_MESSAGE	2
#define MAX_HELD	8

/* ST7567S pp. 21-23 */
#define CONTROL_ONE	BIT(7)	/* one byte follows, and then another control byte */
#define CONTROL_DATA	BIT(6)

/* The address, and about a byte's time for the start, the stop and the host */
#define MESSAGE_COST	2

/**
 * struct stnlcd_i2c - an I2C bus
 * @clients: where commands go, and where data goes
 * @smbus: the adapter has only the transactions of SMBus
 * @flags: of each message
 * @max_len: of a message
 * @held: commands that wait for their data
 * @held_len: how many there are
 * @tx: memory that is safe for DMA
 */
struct stnlcd_i2c {
	struct i2c_client *clients[2];
	bool smbus;
	u16 flags;
	size_t max_len;
	u8 held[MAX_HELD];
	size_t held_len;
	u8 *tx;
};

static int stnlcd_i2c_send(struct stnlcd_bus *bus, bool data, size_t len)
{
	struct stnlcd_i2c *i2c = bus->priv;
	struct i2c_client *client = i2c->clients[data];
	struct i2c_msg message = {
		.addr = client->addr, .flags = i2c->flags, .len = len, .buf = i2c->tx,
	};
	int ret;

	bus->bytes += 1 + len;
	bus->transfers++;

	if (i2c->smbus && len == 1)
		return i2c_smbus_write_byte(client, i2c->tx[0]);
	if (i2c->smbus)
		return i2c_smbus_write_i2c_block_data(client, i2c->tx[0], len - 1, i2c->tx + 1);

	ret = i2c_transfer(client->adapter, &message, 1);
	if (ret < 0)
		return ret;

	return ret ? 0 : -EIO;
}

/* Whether @len more commands can wait, and leave room in their message for some data */
static bool stnlcd_i2c_can_hold(struct stnlcd_bus *bus, size_t len)
{
	struct stnlcd_i2c *i2c = bus->priv;

	return !bus->protocol->i2c_pair && !i2c->held_len && len <= MAX_HELD &&
	       2 * len + MIN_MESSAGE <= i2c->max_len;
}

static int stnlcd_i2c_write(struct stnlcd_bus *bus, bool data, const u8 *buf, size_t len)
{
	struct stnlcd_i2c *i2c = bus->priv;
	int ret = 0;

	if (bus->data_follows && stnlcd_i2c_can_hold(bus, len)) {
		memcpy(i2c->held, buf, len);
		i2c->held_len = len;
		return 0;
	}

	while (len && !ret) {
		size_t head = 0, part;

		for (size_t i = 0; i < i2c->held_len; i++) {
			i2c->tx[head++] = CONTROL_ONE;
			i2c->tx[head++] = i2c->held[i];
		}
		i2c->held_len = 0;
		if (!bus->protocol->i2c_pair)
			i2c->tx[head++] = data ? CONTROL_DATA : 0;

		part = min(len, i2c->max_len - head);
		memcpy(i2c->tx + head, buf, part);
		ret = stnlcd_i2c_send(bus, data, head + part);
		buf += part;
		len -= part;
	}

	return ret;
}

static unsigned int stnlcd_i2c_cost(struct stnlcd_bus *bus, const struct stnlcd_traffic *traffic)
{
	unsigned int message = MESSAGE_COST + !bus->protocol->i2c_pair;

	if (stnlcd_i2c_can_hold(bus, traffic->bytes))
		return 2 * traffic->bytes + message;

	return traffic->bytes + traffic->transfers * message;
}

static void stnlcd_i2c_fit_adapter(struct stnlcd_bus *bus, struct i2c_adapter *adapter)
{
	u32 smbus_needs = I2C_FUNC_SMBUS_WRITE_I2C_BLOCK |
			  (bus->protocol->i2c_pair ? I2C_FUNC_SMBUS_WRITE_BYTE : 0);
	struct stnlcd_i2c *i2c = bus->priv;
	u32 hz;

	i2c->smbus = !i2c_check_functionality(adapter, I2C_FUNC_I2C);
	if (i2c->smbus && !i2c_check_functionality(adapter, smbus_needs))
		stnlcd_refuse(bus->node,
			      "the I2C adapter has neither plain writes nor SMBus's I2C block writes%s\n",
			      bus->protocol->i2c_pair ? " and single bytes" : "");

	i2c->max_len = i2c->smbus ? 1 + I2C_SMBUS_BLOCK_MAX : MAX_MESSAGE;
	if (adapter->quirks)
		i2c->max_len = min_not_zero(i2c->max_len, (size_t)adapter->quirks->max_write_len);
	if (i2c->max_len < MIN_MESSAGE)
		stnlcd_refuse(bus->node, "the I2C adapter must take writes of %d bytes\n",
			      MIN_MESSAGE);

	i2c->flags = I2C_M_DMA_SAFE;
	if (stnlcd_read_flag(bus->node, "ignore-nak")) {
		if (!i2c->smbus && i2c_check_functionality(adapter, I2C_FUNC_PROTOCOL_MANGLING))
			i2c->flags |= I2C_M_IGNORE_NAK;
		else
			dev_warn(bus->dev,
				 "ignore-nak is ignored: this I2C adapter cannot do that, but i2c-gpio can\n");
	}

	if (!device_property_read_u32(&adapter->dev, "clock-frequency", &hz) &&
	    hz > bus->timing->i2c_hz)
		dev_warn(bus->dev,
			 "the I2C adapter's clock-frequency is %u Hz, and the chip takes %u Hz\n",
			 hz, bus->timing->i2c_hz);
}

static int stnlcd_i2c_probe(struct stnlcd_bus *bus)
{
	struct stnlcd_i2c *i2c = devm_kzalloc(bus->dev, sizeof(*i2c), GFP_KERNEL);
	struct i2c_client *client = to_i2c_client(bus->dev);
	bool pair = bus->protocol->i2c_pair;

	if (!i2c)
		return -ENOMEM;

	bus->priv = i2c;
	bus->name = devm_kasprintf(bus->dev, GFP_KERNEL, "a write to I2C address %#04x",
				   client->addr);
	i2c->tx = devm_kmalloc(bus->dev, MAX_MESSAGE, GFP_KERNEL);
	if (!bus->name || !i2c->tx)
		return -ENOMEM;

	if (pair && client->addr % 2)
		stnlcd_refuse(bus->node,
			      "reg must be the even one of the chip's two addresses, %#04x\n",
			      client->addr - 1);
	stnlcd_i2c_fit_adapter(bus, client->adapter);
	if (bus->node->error)
		return bus->node->error;

	i2c->clients[false] = client;
	i2c->clients[true] = pair ? devm_i2c_new_dummy_device(bus->dev, client->adapter,
							      client->addr + 1) : client;
	if (IS_ERR(i2c->clients[true]))
		return dev_err_probe(bus->dev, PTR_ERR(i2c->clients[true]),
				     "cannot take the chip's second address, %#04x\n",
				     client->addr + 1);

	return 0;
}

static void stnlcd_i2c_describe(struct stnlcd_bus *bus, struct seq_file *m)
{
	struct stnlcd_i2c *i2c = bus->priv;

	seq_printf(m, "bus: I2C at %#04x, in messages of up to %zu bytes\n",
		   i2c->clients[false]->addr, i2c->max_len);
}

static int stnlcd_i2c_bind(struct i2c_client *client)
{
	return stnlcd_probe(&client->dev, &stnlcd_i2c_bus, client->name);
}

static void stnlcd_i2c_shutdown(struct i2c_client *client)
{
	stnlcd_shutdown(&client->dev);
}

static int stnlcd_i2c_register(struct stnlcd_driver *driver, const struct device_driver *common)
{
	driver->i2c = (struct i2c_driver) {
		.driver = *common,
		.id_table = driver->i2c_ids,
		.COMPAT_I2C_PROBE = stnlcd_i2c_bind,
		.shutdown = stnlcd_i2c_shutdown,
	};

	return i2c_register_driver(common->owner, &driver->i2c);
}

static void stnlcd_i2c_unregister(struct stnlcd_driver *driver)
{
	i2c_del_driver(&driver->i2c);
}

const struct stnlcd_bus_type stnlcd_i2c_bus = {
	.id = STNLCD_BUS_I2C,
	.connector_type = DRM_MODE_CONNECTOR_Unknown,
	.acknowledged = true,
	.register_driver = stnlcd_i2c_register,
	.unregister_driver = stnlcd_i2c_unregister,
	.probe = stnlcd_i2c_probe,
	.describe = stnlcd_i2c_describe,
	.write = stnlcd_i2c_write,
	.cost = stnlcd_i2c_cost,
};
