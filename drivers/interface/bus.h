/* SPDX-License-Identifier: GPL-2.0-only */
/* The buses, as a chip's driver sees them. It includes this through stnlcd.h. */
#ifndef STNLCD_INTERFACE_BUS_H
#define STNLCD_INTERFACE_BUS_H

#include <linux/bits.h>
#include <linux/types.h>

/**
 * DOC: The kept error
 *
 * Commands and data go over SPI, I2C or GPIO lines, through &stnlcd.bus. The bus
 * keeps its first error, and drops all traffic until the core tries again. A
 * sequence of commands thus needs no checks, and cannot go on with a hole in it.
 */

struct stnlcd_bus;

/**
 * enum stnlcd_buses - the kinds of bus that a chip can be on
 * @STNLCD_BUS_SPI: SPI, with or without a D/C line
 * @STNLCD_BUS_PARALLEL: an 8080 or 6800 bus made of GPIO lines
 * @STNLCD_BUS_I2C: I2C
 */
enum stnlcd_buses {
	STNLCD_BUS_SPI = BIT(0),
	STNLCD_BUS_PARALLEL = BIT(1),
	STNLCD_BUS_I2C = BIT(2),
};

/**
 * struct stnlcd_timing - a chip's limits over one range of VDD
 * @min_vdd_uv: the bottom of the range; 0 in the last entry of a table
 * @spi_hz: the fastest serial clock
 * @i2c_hz: the fastest clock on I2C
 * @select_ns: the longest of chip select's set-up, hold and idle times
 * @cycle_ns: a whole parallel write
 * @pulse_ns: the longer of a write strobe and the data's set-up time
 * @idle_ns: the longest of the gap between strobes and the hold times
 * @read_ns: the longest of a read strobe, the access time and the release time
 */
struct stnlcd_timing {
	u32 min_vdd_uv;
	u32 spi_hz;
	u32 i2c_hz;
	u16 select_ns;
	u16 cycle_ns;
	u16 pulse_ns;
	u16 idle_ns;
	u16 read_ns;
};

/**
 * struct stnlcd_protocol - how a chip uses its buses
 * @timings: its limits, from the highest VDD down
 * @spi_mode: SPI_MODE_0 or SPI_MODE_3. On a host without mode 3 it is mode 0.
 * @data_unit: data is split only at multiples of this many bytes, if not 0
 * @cascades: a second line in cs-gpios or select-gpios is that of a slave chip
 * @four_bits: the parallel bus may have four lines
 * @nine_bits: on SPI, without a D/C line, a ninth bit goes before each byte
 * @nop: with @nine_bits, a command that does nothing
 * @framed: there is no D/C line. One chip select holds one command with its
 *	arguments or data, and parallel data is steady across both edges of E.
 * @write_data: with @framed, the command before data
 * @read_data: with @framed, the command before a read
 * @i2c_pair: on I2C, commands go to an even address and data to the next one.
 *	Without this, a control byte goes before either.
 * @own_messages: the chip has only SPI, and its driver makes the messages. The
 *	core sets up the clock, in the mode that the device tree gives. Each message
 *	begins with a transfer that has ``cs_off``.
 */
struct stnlcd_protocol {
	const struct stnlcd_timing *timings;
	u32 spi_mode;
	u8 data_unit;
	bool cascades;
	bool four_bits;
	bool nine_bits;
	u8 nop;
	bool framed;
	u8 write_data;
	u8 read_data;
	bool i2c_pair;
	bool own_messages;
};

/**
 * enum stnlcd_chips - which of a master and its slave
 * @STNLCD_MASTER: the first, which is also a chip that has no slave
 * @STNLCD_SLAVE: the second
 * @STNLCD_BOTH: all that there are, at once. Only one at a time can be read.
 */
enum stnlcd_chips {
	STNLCD_MASTER = BIT(0),
	STNLCD_SLAVE = BIT(1),
	STNLCD_BOTH = STNLCD_MASTER | STNLCD_SLAVE,
};

/**
 * stnlcd_bus_has_slave - ask whether the board has a second chip
 * @bus: the bus
 *
 * Return: true if it does.
 */
bool stnlcd_bus_has_slave(const struct stnlcd_bus *bus);

/**
 * stnlcd_bus_select_name - name the property that can give a slave's line, for a message
 * @bus: the bus
 *
 * Return: the name.
 */
const char *stnlcd_bus_select_name(const struct stnlcd_bus *bus);

/**
 * stnlcd_bus_choose - say which chips the traffic that follows is for
 * @bus: the bus
 * @chips: those chips. Between a chip's operations it must be %STNLCD_BOTH, which
 *	the core restores after the cells that follow a &stnlcd_chip_ops.seek.
 */
void stnlcd_bus_choose(struct stnlcd_bus *bus, enum stnlcd_chips chips);

/**
 * stnlcd_bus_write - send commands or data
 * @bus: the bus
 * @data: the bytes are data, and not commands
 * @buf: the bytes, which need not be safe for DMA
 * @len: how many there are
 */
void stnlcd_bus_write(struct stnlcd_bus *bus, bool data, const u8 *buf, size_t len);

/**
 * stnlcd_command - send a list of bytes as commands
 * @bus: the bus
 * @...: the bytes
 */
#define stnlcd_command(bus, ...) do {					\
	const u8 __bytes[] = { __VA_ARGS__ };				\
									\
	stnlcd_bus_write(bus, false, __bytes, sizeof(__bytes));		\
} while (0)

/**
 * stnlcd_data - send data
 * @bus: the bus
 * @buf: the bytes
 * @len: how many there are
 */
static inline void stnlcd_data(struct stnlcd_bus *bus, const u8 *buf, size_t len)
{
	stnlcd_bus_write(bus, true, buf, len);
}

/**
 * stnlcd_bus_can_read - ask whether the board is wired for reading
 * @bus: the bus
 *
 * Return: true if stnlcd_bus_read() may be called.
 */
bool stnlcd_bus_can_read(const struct stnlcd_bus *bus);

/**
 * stnlcd_bus_read - fetch status or data
 * @bus: a bus that can read
 * @data: fetch data, and not status
 * @buf: for the bytes, which are 0 if the bus has an error already
 * @len: how many to fetch
 */
void stnlcd_bus_read(struct stnlcd_bus *bus, bool data, u8 *buf, size_t len);

/**
 * stnlcd_bus_error - look at the kept error
 * @bus: the bus
 *
 * Return: the first error of the present attempt, or 0.
 */
int stnlcd_bus_error(const struct stnlcd_bus *bus);

#endif /* STNLCD_INTERFACE_BUS_H */
