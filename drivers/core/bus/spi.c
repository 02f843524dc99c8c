// SPDX-License-Identifier: GPL-2.0-only
/* The serial buses: bytes with a D/C line, 9-bit tokens, or frames that begin with a command. */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/units.h>

#include "bus.h"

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
 * struct stnlcd_spi - an SPI bus
 * @words: what goes on the wire for a byte
 * @max_transfer: the host's limit, in bytes of @tx
 * @max_len: the most commands or data that a message can hold
 * @tx: memory that is safe for DMA
 * @transfers: of one message
 */
struct stnlcd_spi {
	enum stnlcd_spi_words words;
	size_t max_transfer;
	size_t max_len;
	void *tx;
	struct spi_transfer transfers[MAX_TRANSFERS];
};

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

/* Chip select stays active from the first transfer to the last. */
static int stnlcd_spi_send(struct stnlcd_bus *bus, size_t len)
{
	struct stnlcd_spi *spi = bus->priv;
	bool tokens = spi->words == STNLCD_SPI_TOKENS;
	unsigned int count = 0;

	for (size_t done = 0; done < len; done += spi->max_transfer)
		spi->transfers[count++] = (struct spi_transfer) {
			.tx_buf = spi->tx + done,
			.len = min(len - done, spi->max_transfer),
			.bits_per_word = tokens ? TOKEN_BITS : BITS_PER_BYTE,
		};

	bus->bytes += tokens ? len / sizeof(u16) : len;
	bus->transfers++;

	return spi_sync_transfer(bus->spi, spi->transfers, count);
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
		ret = stnlcd_spi_send(bus, stnlcd_spi_encode(bus, data, buf + done,
							     min(len - done, step)));

	return ret;
}

static int stnlcd_spi_fit_host(struct stnlcd_bus *bus)
{
	struct stnlcd_spi *spi = bus->priv;
	size_t transfer = min_t(size_t, spi_max_transfer_size(bus->spi), MAX_MESSAGE);
	size_t message = min_t(size_t, spi_max_message_size(bus->spi), MAX_MESSAGE);

	if (transfer < MIN_TRANSFER || message < MIN_MESSAGE)
		return dev_err_probe(bus->dev, -EINVAL,
				     "the SPI host must take transfers of %d bytes and messages of %d\n",
				     MIN_TRANSFER, MIN_MESSAGE);

	spi->max_transfer = spi->words == STNLCD_SPI_TOKENS ? round_down(transfer, 2) : transfer;
	message = min(message, spi->max_transfer * MAX_TRANSFERS);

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
	struct spi_device *device = bus->spi;
	u32 mode = bus->protocol->own_messages ? device->mode & SPI_MODE_X_MASK :
						 bus->protocol->spi_mode;
	int ret;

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

	return 0;
}

int stnlcd_spi_probe(struct stnlcd_bus *bus)
{
	struct stnlcd_spi *spi;
	int ret;

	bus->ops.resync = stnlcd_bus_toggle_dc;
	if (bus->protocol->own_messages)
		return stnlcd_spi_setup(bus);

	spi = devm_kzalloc(bus->dev, sizeof(*spi), GFP_KERNEL);
	if (!spi)
		return -ENOMEM;

	spi->tx = devm_kmalloc(bus->dev, MAX_MESSAGE, GFP_KERNEL);
	if (!spi->tx)
		return -ENOMEM;

	if (bus->protocol->nine_bits && !bus->dc)
		spi->words = spi_is_bpw_supported(bus->spi, TOKEN_BITS) ? STNLCD_SPI_TOKENS :
									  STNLCD_SPI_PACKED_TOKENS;

	bus->priv = spi;
	bus->ops.write = stnlcd_spi_write;

	ret = stnlcd_spi_fit_host(bus) ?: stnlcd_spi_setup(bus);
	if (ret)
		return ret;

	bus->overhead = DIV_ROUND_CLOSEST(bus->spi->max_speed_hz / BITS_PER_BYTE * MESSAGE_US,
					  HZ_PER_MHZ);

	return 0;
}
