// SPDX-License-Identifier: GPL-2.0-only
/* The serial buses: bytes with a D/C line, 9-bit tokens, or frames that begin with a command. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/units.h>

#include "core/internal.h"

#define MAX_MESSAGE	1536
#define MIN_MESSAGE	16
#define MAX_TRANSFERS	16
#define MIN_TRANSFER	2	/* a 9-bit word */

#define TOKEN_BITS	9
#define TOKEN_DATA	BIT(8)

/* A message costs the host about as long as this, which is a byte for each MHz of the clock. */
#define MESSAGE_US	8

enum stnlcd_spi_words {
	STNLCD_SPI_BYTES,
	STNLCD_SPI_TOKENS,
	STNLCD_SPI_PACKED_TOKENS,	/* 8 in 9 bytes, for a host with 8-bit words only */
};

/**
 * struct stnlcd_spi_prepared - a message that the SPI core has checked once, for many uses
 * @message: the message
 * @transfer: all of it. Its length is 0 while it is not prepared.
 */
struct stnlcd_spi_prepared {
	struct spi_message message;
	struct spi_transfer transfer;
};

/**
 * struct stnlcd_spi - an SPI bus
 * @words: what goes on the wire for a byte
 * @primes: each message begins with an unselected byte, which leaves the clock idle high
 * @max_transfer: the host's limit, in bytes of @tx
 * @max_len: the most commands or data that a message can hold
 * @tx: memory that is safe for DMA
 * @transfers: of one message
 * @prepared: the last message of commands, and that of data
 */
struct stnlcd_spi {
	enum stnlcd_spi_words words;
	bool primes;
	size_t max_transfer;
	size_t max_len;
	void *tx;
	struct spi_transfer transfers[1 + MAX_TRANSFERS];
	struct stnlcd_spi_prepared prepared[2];
};

static struct spi_device *to_spi(const struct stnlcd_bus *bus)
{
	return to_spi_device(bus->dev);
}

/* Pad to whole bytes with @nop, and return how many they are. */
static size_t stnlcd_pack_tokens(u8 *out, const u8 *buf, size_t len, u16 flag, u8 nop)
{
	size_t tokens = round_up(len, BITS_PER_BYTE);
	unsigned int held = 0;
	u32 bits = 0;

	for (size_t i = 0; i < tokens; i++) {
		bits = bits << TOKEN_BITS | (i < len ? flag | buf[i] : nop);
		for (held += TOKEN_BITS; held >= BITS_PER_BYTE; held -= BITS_PER_BYTE)
			*out++ = bits >> (held - BITS_PER_BYTE);
	}

	return tokens / BITS_PER_BYTE * TOKEN_BITS;
}

/* Fill the buffer of one message, and return its length. */
static size_t stnlcd_spi_encode(struct stnlcd_bus *bus, bool data, const u8 *buf, size_t len)
{
	struct stnlcd_spi *spi = bus->priv;
	u16 flag = data ? TOKEN_DATA : 0, *tokens = spi->tx;
	u8 *bytes = spi->tx;

	switch (spi->words) {
	case STNLCD_SPI_TOKENS:
		for (size_t i = 0; i < len; i++)
			tokens[i] = flag | buf[i];
		return len * sizeof(*tokens);
	case STNLCD_SPI_PACKED_TOKENS:
		return stnlcd_pack_tokens(bytes, buf, len, flag, bus->protocol->nop);
	default:
		if (data && bus->protocol->framed)
			*bytes++ = bus->protocol->write_data;
		memcpy(bytes, buf, len);
		return bytes + len - (u8 *)spi->tx;
	}
}

static int stnlcd_spi_select(struct stnlcd_bus *bus, bool active)
{
	stnlcd_bus_wait(NULL, bus->timing->select_ns);

	return stnlcd_bus_select(bus, active);
}

static int stnlcd_spi_sync_locked(struct stnlcd_bus *bus, struct spi_transfer *transfers,
				  unsigned int count)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, transfers, count);

	return spi_sync_locked(to_spi(bus), &message);
}

/*
 * Send transfers under one chip select. The first may have &spi_transfer.cs_off,
 * which select-gpios makes up for by clearing it: then the host takes every
 * transfer as an ordinary one, for a chip select that goes nowhere.
 */
int stnlcd_spi_message(struct stnlcd_bus *bus, struct spi_transfer *transfers, unsigned int count)
{
	int ret = 0;

	if (!bus->selects[0])
		return spi_sync_transfer(to_spi(bus), transfers, count);

	spi_bus_lock(to_spi(bus)->controller);

	if (transfers->cs_off) {
		transfers->cs_off = false;
		ret = stnlcd_spi_sync_locked(bus, transfers++, 1);
		count--;
	}

	if (!ret && count) {
		ret = stnlcd_spi_select(bus, true);
		if (!ret)
			ret = stnlcd_spi_sync_locked(bus, transfers, count);
		ret = stnlcd_spi_select(bus, false) ?: ret;
	}

	spi_bus_unlock(to_spi(bus)->controller);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_spi_message, "STNLCD");

bool stnlcd_spi_has_select_line(const struct stnlcd_bus *bus)
{
	return bus->selects[0];
}
EXPORT_SYMBOL_NS_GPL(stnlcd_spi_has_select_line, "STNLCD");

/* A chip notices the edge of D/C only while it is selected. A failure can leave it so. */
static int stnlcd_spi_resync(struct stnlcd_bus *bus)
{
	int ret = 0;

	if (!bus->selects[0])
		return stnlcd_bus_toggle_dc(bus);

	spi_bus_lock(to_spi(bus)->controller);
	if (bus->dc)
		ret = stnlcd_spi_select(bus, true);
	if (!ret)
		ret = stnlcd_bus_toggle_dc(bus);
	ret = stnlcd_spi_select(bus, false) ?: ret;
	spi_bus_unlock(to_spi(bus)->controller);

	return ret;
}

static void stnlcd_spi_unprepare(void *data)
{
	struct stnlcd_spi_prepared *prepared = data;

	if (prepared->transfer.len)
		spi_unoptimize_message(&prepared->message);
	prepared->transfer.len = 0;
}

/* A frame is mostly addresses of one length, and lines of another. */
static int stnlcd_spi_repeat(struct stnlcd_bus *bus, struct stnlcd_spi_prepared *prepared,
			     const struct spi_transfer *transfer)
{
	if (prepared->transfer.len != transfer->len) {
		int ret;

		stnlcd_spi_unprepare(prepared);
		prepared->transfer = *transfer;
		spi_message_init_with_transfers(&prepared->message, &prepared->transfer, 1);
		ret = spi_optimize_message(to_spi(bus), &prepared->message);
		if (ret) {
			prepared->transfer.len = 0;
			return ret;
		}
	}

	return spi_sync(to_spi(bus), &prepared->message);
}

/* Chip select stays active from the first transfer to the last. */
static int stnlcd_spi_send(struct stnlcd_bus *bus, bool data, size_t len)
{
	struct stnlcd_spi *spi = bus->priv;
	bool tokens = spi->words == STNLCD_SPI_TOKENS;
	unsigned int count = 0;

	if (spi->primes)
		spi->transfers[count++] = (struct spi_transfer) {
			.tx_buf = spi->tx,
			.len = 1,
			.cs_off = true,
		};

	for (size_t done = 0; done < len; done += spi->max_transfer)
		spi->transfers[count++] = (struct spi_transfer) {
			.tx_buf = spi->tx + done,
			.len = min(len - done, spi->max_transfer),
			.bits_per_word = tokens ? TOKEN_BITS : BITS_PER_BYTE,
		};

	bus->bytes += spi->primes + (tokens ? len / sizeof(u16) : len);
	bus->transfers++;

	if (count == 1 && !bus->selects[0])
		return stnlcd_spi_repeat(bus, &spi->prepared[data], spi->transfers);

	return stnlcd_spi_message(bus, spi->transfers, count);
}

static int stnlcd_spi_write(struct stnlcd_bus *bus, bool data, const u8 *buf, size_t len)
{
	struct stnlcd_spi *spi = bus->priv;
	size_t step = spi->max_len;
	int ret = stnlcd_bus_set_dc(bus, data);

	/* A unit never spans two chip selects. */
	if (data && bus->protocol->data_unit)
		step = rounddown(step, bus->protocol->data_unit);

	for (size_t done = 0; done < len && !ret; done += step)
		ret = stnlcd_spi_send(bus, data, stnlcd_spi_encode(bus, data, buf + done,
								   min(len - done, step)));

	return ret;
}

static int stnlcd_spi_fit_host(struct stnlcd_bus *bus)
{
	struct stnlcd_spi *spi = bus->priv;
	size_t transfer = min_t(size_t, spi_max_transfer_size(to_spi(bus)), MAX_MESSAGE);
	size_t message = min_t(size_t, spi_max_message_size(to_spi(bus)), MAX_MESSAGE);

	if (transfer < MIN_TRANSFER || message < MIN_MESSAGE)
		return dev_err_probe(bus->dev, -EINVAL,
				     "the SPI host must take transfers of %d bytes and messages of %d\n",
				     MIN_TRANSFER, MIN_MESSAGE);

	spi->max_transfer = spi->words == STNLCD_SPI_TOKENS ? round_down(transfer, 2) : transfer;
	message = min(message - spi->primes, spi->max_transfer * MAX_TRANSFERS);

	if (spi->words == STNLCD_SPI_TOKENS)
		spi->max_len = message / sizeof(u16);
	else if (spi->words == STNLCD_SPI_PACKED_TOKENS)
		spi->max_len = message / TOKEN_BITS * BITS_PER_BYTE;
	else
		spi->max_len = message - bus->protocol->framed;

	if (bus->protocol->framed)
		bus->max_data = spi->max_len;

	return 0;
}

static void stnlcd_spi_lengthen(struct spi_delay *delay, u16 ns)
{
	if (spi_delay_to_ns(delay, NULL) < ns)
		*delay = (struct spi_delay) { .value = ns, .unit = SPI_DELAY_UNIT_NSECS };
}

static int stnlcd_spi_setup(struct stnlcd_bus *bus)
{
	const struct stnlcd_timing *timing = bus->timing;
	struct spi_device *device = to_spi(bus);
	u32 mode = bus->protocol->own_messages ? device->mode & SPI_MODE_X_MASK :
						 bus->protocol->spi_mode;
	int ret;

	/* In both modes the chip takes a bit as the clock rises. */
	if (mode == SPI_MODE_3 && mode & ~device->controller->mode_bits) {
		dev_info(bus->dev,
			 "the SPI host has no mode 3: using mode 0, which the chip is inferred to take\n");
		mode = SPI_MODE_0;
	}

	device->max_speed_hz = min_not_zero(device->max_speed_hz, timing->spi_hz);
	device->mode &= ~(SPI_MODE_X_MASK | SPI_LSB_FIRST);
	device->mode |= mode;
	device->bits_per_word = BITS_PER_BYTE;
	stnlcd_spi_lengthen(&device->cs_setup, timing->select_ns);
	stnlcd_spi_lengthen(&device->cs_hold, timing->select_ns);
	stnlcd_spi_lengthen(&device->cs_inactive, timing->select_ns);

	ret = spi_setup(device);
	if (ret)
		return dev_err_probe(bus->dev, ret, "the SPI host refuses mode %u at %u Hz\n",
				     mode, device->max_speed_hz);

	stnlcd_spi_check_rate(bus);

	return 0;
}

/* Such a line could never move while the bus is locked. */
static void stnlcd_spi_refuse_own_line(struct stnlcd_bus *bus, const char *property, int index)
{
	struct of_phandle_args line;

	if (of_parse_phandle_with_args(bus->dev->of_node, property, "#gpio-cells", index, &line))
		return;

	while ((line.np = of_get_next_parent(line.np)))
		if (line.np == to_spi(bus)->controller->dev.of_node)
			stnlcd_refuse(bus->node,
				      "%s cannot come from a device on the same SPI bus, which select-gpios locks\n",
				      property);
}

static int stnlcd_spi_get_lines(struct stnlcd_bus *bus)
{
	const struct stnlcd_protocol *protocol = bus->protocol;
	struct stnlcd_node *node = bus->node;

	if (!protocol->framed && !protocol->own_messages)
		stnlcd_bus_get_dc(bus, !protocol->nine_bits);

	if (stnlcd_has(node, "select-gpios")) {
		stnlcd_spi_refuse_own_line(bus, "select-gpios", 0);
		stnlcd_spi_refuse_own_line(bus, "select-gpios", 1);
		stnlcd_spi_refuse_own_line(bus, "dc-gpios", 0);
		stnlcd_bus_get_selects(bus, gpiod_count(bus->dev, "select"));
	} else if (!protocol->own_messages && stnlcd_has(node, "spi-cs-high")) {
		dev_warn(bus->dev,
			 "spi-cs-high is wrong for this chip, which is selected by a low level: remove it, unless the board has an inverter\n");
	}

	return node->error;
}

static int stnlcd_spi_probe(struct stnlcd_bus *bus)
{
	const struct stnlcd_protocol *protocol = bus->protocol;
	struct stnlcd_spi *spi;
	bool must_hold;
	int ret;

	ret = stnlcd_spi_get_lines(bus);
	if (ret)
		return ret;

	ret = stnlcd_spi_setup(bus);
	if (ret)
		return ret;

	if (protocol->own_messages) {
		stnlcd_spi_check_cs_off(bus);
		return 0;
	}

	spi = devm_kzalloc(bus->dev, sizeof(*spi), GFP_KERNEL);
	if (!spi)
		return -ENOMEM;

	spi->tx = devm_kmalloc(bus->dev, MAX_MESSAGE, GFP_KERNEL);
	if (!spi->tx)
		return -ENOMEM;

	for (int i = 0; i < ARRAY_SIZE(spi->prepared); i++) {
		ret = devm_add_action(bus->dev, stnlcd_spi_unprepare, &spi->prepared[i]);
		if (ret)
			return ret;
	}

	if (protocol->nine_bits && !bus->dc)
		spi->words = spi_is_bpw_supported(to_spi(bus), TOKEN_BITS) ?
			     STNLCD_SPI_TOKENS : STNLCD_SPI_PACKED_TOKENS;

	bus->priv = spi;
	must_hold = protocol->framed || spi->words == STNLCD_SPI_PACKED_TOKENS;
	spi->primes = stnlcd_spi_check_select(bus, must_hold);

	bus->overhead = DIV_ROUND_CLOSEST(to_spi(bus)->max_speed_hz / BITS_PER_BYTE * MESSAGE_US,
					  HZ_PER_MHZ) + spi->primes;

	return stnlcd_spi_fit_host(bus);
}

static void stnlcd_spi_describe(struct stnlcd_bus *bus, struct seq_file *m)
{
	seq_printf(m, "bus: SPI at %u Hz\n", to_spi(bus)->max_speed_hz);
}

static int stnlcd_spi_bind(struct spi_device *device)
{
	return stnlcd_probe(&device->dev, &stnlcd_spi_bus, device->modalias);
}

static void stnlcd_spi_shutdown(struct spi_device *device)
{
	stnlcd_shutdown(&device->dev);
}

static int stnlcd_spi_register(struct stnlcd_driver *driver, const struct device_driver *common)
{
	driver->spi = (struct spi_driver) {
		.driver = *common,
		.id_table = driver->spi_ids,
		.probe = stnlcd_spi_bind,
		.shutdown = stnlcd_spi_shutdown,
	};

	return __spi_register_driver(common->owner, &driver->spi);
}

static void stnlcd_spi_unregister(struct stnlcd_driver *driver)
{
	spi_unregister_driver(&driver->spi);
}

const struct stnlcd_bus_type stnlcd_spi_bus = {
	.id = STNLCD_BUS_SPI,
	.select_name = "select-gpios",
	.connector_type = DRM_MODE_CONNECTOR_SPI,
	.register_driver = stnlcd_spi_register,
	.unregister_driver = stnlcd_spi_unregister,
	.probe = stnlcd_spi_probe,
	.describe = stnlcd_spi_describe,
	.write = stnlcd_spi_write,
	.resync = stnlcd_spi_resync,
	.park = stnlcd_bus_idle_selects,
};
