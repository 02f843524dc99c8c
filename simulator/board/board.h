/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated board: one chip with its pins and supplies. Models do not see this.
 *
 * Calls run down this list: board.c; debugfs/; parts.c; hosts/, the supplies, the
 * backlight, clock and alarm; lines/; chip.c; and last lines/irq.c, which tells the
 * kernel of SDO. chip.c serves the models, and knows them by their operations only.
 */
#ifndef STNLCD_SIM_BOARD_H
#define STNLCD_SIM_BOARD_H

#include <linux/container_of.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/irq_work.h>
#include <linux/list.h>
#include <linux/prandom.h>
#include <linux/rwsem.h>
#include <linux/spinlock.h>

#include "models/model.h"

struct dentry;
struct platform_driver;
struct spi_device;
struct spi_transfer;

/* The lines of the GPIO chip. D0 to D7 come first. */
enum sim_pin {
	SIM_PIN_DC = 8,
	SIM_PIN_CS,
	SIM_PIN_WR,
	SIM_PIN_RD,
	SIM_PIN_E,
	SIM_PIN_RW,
	SIM_PIN_RESET,
	SIM_PIN_SDO,
	SIM_PIN_SLAVE_CS,
	SIM_PIN_SCL,
	SIM_PIN_SDA,
	SIM_PINS
};

#define SIM_PIN(name)	BIT(SIM_PIN_##name)

#define SIM_CHIP_SELECTS	8

/* What a board registers with the kernel; the supplies come first. */
enum sim_part {
	SIM_PART_GPIO = SIM_SUPPLIES,
	SIM_PART_BACKLIGHT,
	SIM_PART_CLOCK,
	SIM_PARTS
};

/* What the host reads from data lines that nobody drives */
enum sim_float {
	SIM_FLOAT_HOLD,
	SIM_FLOAT_LOW,
	SIM_FLOAT_HIGH,
};

struct sim_counters {
	u64 bits;
	u64 transfers;
	u64 messages;
	u64 failures;
	u64 gpio_writes;
	u64 late_data;
	u64 wire_ns;
	u64 sim_ns;
	u64 resets;
	u64 power_ons;
	u64 garbage;
	u64 disturbances;
	u64 lit_blank;
	u64 bits_at_alarm;
};

#define SIM_BREACHES	32

struct sim_breach {
	char text[120];
	unsigned int count;
};

/* An entry of the log is a byte with these flags. */
#define SIM_LOG_DATA	BIT(8)
#define SIM_LOG_READ	BIT(9)
#define SIM_LOG_FIRST	BIT(10)		/* the first since chip select */
#define SIM_LOG_SIZE	16384

#define SIM_EVENTS	64

/* A supply, the clock, /RESET, the picture or the backlight came or went. */
struct sim_event {
	ktime_t at;
	const char *name;
	bool on;
};

struct sim_timer {
	struct hrtimer hrtimer;
	struct sim_board *board;
	ktime_t due;			/* KTIME_MAX when stopped */
};

struct sim_rail {
	struct sim_board *board;
	bool wired;
	bool on;
};

/* On a parallel bus, each GPIO write counts as a transfer. */
struct sim_bus_fault {
	unsigned int countdown;		/* 1 fails the next transfer, 0 none */
	unsigned int after_bytes;
	unsigned int after_bits;	/* of the word that follows those bytes */
	int error;
	bool lasting;
	unsigned int length;		/* of the transfer that failed last */
};

/* A byte on its way in or out, by bits or by nibbles */
struct sim_shifter {
	unsigned int count;
	u16 in;
	u8 out;
	bool sending;
};

struct sim_parallel {
	bool active;			/* the strobe is asserted */
	bool reading;			/* the latest cycle was a read */
	bool driving;			/* the chip has @output on the data lines */
	bool awaits_clock;		/* with late_read, E has not risen since the command */
	u8 output;
	ktime_t asserted_at;
	ktime_t released_at;
	ktime_t output_at;
	ktime_t data_at;
	ktime_t addr_at;
	ktime_t cs_at;
};

/* What the next byte on an I2C bus is to the chip */
enum sim_i2c_phase {
	SIM_I2C_IDLE,
	SIM_I2C_ADDRESS,
	SIM_I2C_CONTROL,
	SIM_I2C_WRITE,
	SIM_I2C_READ,
};

struct sim_i2c {
	enum sim_i2c_phase phase;
	bool ours;			/* the message has the chip's address */
	bool dc;
	bool continued;			/* the latest control byte had Co set */
	unsigned int acks_left;		/* before a fault withholds one */

	/* For a host that drives the pins */
	bool pulls_sda;
	ktime_t rose_at;
	u32 hz;
};

struct sim_irq {
	struct irq_domain *domain;
	struct irq_work work;
	unsigned int type;
	bool unmasked;
	bool latched;
};

struct sim_board {
	struct device *dev;

	/* Fixed at probe */
	bool has_reset;
	bool cs_tied;
	bool has_select;		/* on SPI, the pin CS selects the chip; the host does not */
	bool late_read;
	bool single_writes;
	bool weak_ack;			/* the chip cannot pull SDA low enough for the host */
	enum sim_float floating;
	u32 gpio_sleep_us;
	u32 posted_ns;
	u32 sdo_rise_ns;
	struct device_node *host;
	u32 address;			/* its chip select on that host, or I2C address */

	struct list_head host_entry;
	struct gpio_chip gpio;
	struct sim_irq irq;
	struct hrtimer alarm;

	unsigned long late;		/* parts that are yet to appear */

	spinlock_t lock;		/* guards all that follows, and the model */
	struct sim_chip chip;
	struct sim_rail rails[SIM_SUPPLIES];
	struct sim_timer timers[SIM_TIMERS];
	struct rnd_state random;
	bool plugged;
	bool in_reset;
	bool recovering;		/* no byte has come since /RESET rose */
	ktime_t reset_low_at;

	u32 outputs;			/* lines that the host drives */
	u32 latch;			/* what it drives them to */
	u32 levels;			/* the resulting level of each line */
	ktime_t lands_at;		/* when the latest posted write reaches the lines */
	ktime_t dc_rose_at;
	ktime_t showing_changed_at;
	struct sim_board *tied;		/* another board whose chip is on some of these lines */
	u32 tied_pins;
	s64 shortest_dc_ns;
	bool sck;
	bool selected_with_sck;		/* SCK was high when the chip was last selected */
	bool miso_was_low;
	bool sdo;
	bool sdo_pulled;		/* the chip holds SDO low */
	bool sdo_shorted;		/* so does a fault */
	struct sim_shifter shifter;
	struct sim_parallel parallel;
	struct sim_i2c i2c;
	struct sim_bus_fault fault;
	struct sim_bus_fault nak;	/* counts I2C messages, and their address as a byte */
	int part_error[SIM_PARTS];

	struct sim_look look;
	unsigned int num_unwritten;
	bool wrote_ram;
	bool backlight;
	u32 *dots;

	struct sim_counters counters;
	struct sim_breach breaches[SIM_BREACHES];
	unsigned int num_breaches;
	u16 *log;
	unsigned long log_length;
	bool log_first;
	struct sim_event events[SIM_EVENTS];
	unsigned long num_events;
};

static inline struct sim_board *to_sim_board(struct sim_chip *chip)
{
	return container_of(chip, struct sim_board, chip);
}

static inline bool sim_is_spi(const struct sim_board *board)
{
	return board->chip.bus <= SIM_BUS_SPI_9BIT;
}

static inline bool sim_is_parallel(const struct sim_board *board)
{
	return board->chip.bus >= SIM_BUS_8080 && board->chip.bus <= SIM_BUS_STB;
}

/* The level of chip select. In a pair, whose two are active low, either one counts. */
static inline bool sim_cs_level(const struct sim_board *board)
{
	return board->levels & SIM_PIN(CS) &&
	       (!board->chip.model->pair || board->levels & SIM_PIN(SLAVE_CS));
}

/* parts.c */
int sim_add_part(struct sim_board *board, unsigned int part);

/* chip.c; all calls but the first need the lock */
extern const char *const sim_part_names[SIM_PARTS];
int sim_chip_init(struct sim_board *board);
void sim_event(struct sim_board *board, const char *name, bool on);
int sim_fault_strikes(struct sim_bus_fault *fault, unsigned int *len, unsigned int *bits);
void sim_chip_boot(struct sim_board *board);
void sim_chip_scramble(struct sim_board *board);
void sim_chip_plug(struct sim_board *board, bool plugged);
void sim_chip_supply(struct sim_board *board, enum sim_supply supply, bool on);
void sim_chip_clock(struct sim_board *board, bool on);
void sim_chip_reset(struct sim_board *board, bool asserted, ktime_t now);
void sim_chip_select(struct sim_board *board, bool selected);
void sim_chip_drop_token(struct sim_board *board);
bool sim_chip_listens(struct sim_board *board, ktime_t now);
bool sim_chip_sending(struct sim_board *board);
void sim_chip_write(struct sim_board *board, bool dc, u8 byte);
u8 sim_chip_read(struct sim_board *board, bool dc);
void sim_chip_look(struct sim_board *board);
void sim_chip_render(struct sim_board *board);
void sim_check_time(struct sim_board *board, const char *kind, const char *what,
		    s64 elapsed, u32 limit);

/* gpio.c; sim_pins_*() need the lock */
void sim_pins_init(struct sim_board *board);
void sim_pins_write(struct sim_board *board, u32 outputs, u32 mask, u32 bits, ktime_t now);
u32 sim_pins_read(struct sim_board *board, u32 mask, ktime_t now);
int sim_gpio_add(struct sim_board *board);

/* irq.c */
int sim_irq_add(struct sim_board *board);
void sim_short_sdo(struct sim_board *board, bool shorted);

/* parallel.c and serial.c; all need the lock */
void sim_parallel_edge(struct sim_board *board, u32 changed, ktime_t now);
u8 sim_parallel_sample(struct sim_board *board, ktime_t now);
void sim_serial_transfer(struct sim_board *board, const struct spi_transfer *xfer, u32 mode,
			 unsigned int len, unsigned int spare_bits, ktime_t now);
bool sim_serial_edge(struct sim_board *board, bool mosi, u32 mode, u32 hz, ktime_t now);
void sim_serial_select(struct sim_board *board, bool level);

/* lines/i2c.c; all but the first two need the lock */
bool sim_i2c_address_valid(const struct sim_board *board);
bool sim_i2c_has_address(const struct sim_board *board, unsigned int address);
void sim_i2c_start(struct sim_board *board);
bool sim_i2c_write(struct sim_board *board, u8 byte, u32 hz, ktime_t now);
u8 sim_i2c_read(struct sim_board *board, ktime_t now);
void sim_i2c_abandon(struct sim_board *board);
void sim_i2c_stop(struct sim_board *board);
void sim_i2c_edge(struct sim_board *board, u32 changed, ktime_t now);

/* sleep.c */
void sim_sleep_init(void);
int sim_alarm_add(struct sim_board *board);

/* hosts/ */
extern struct platform_driver sim_i2c_driver, sim_spi_driver, sim_wires_driver;
extern struct rw_semaphore sim_boards_lock;
int sim_host_connect(struct sim_board *board, const char *property);

/* The next board after @board, or the first, on the bus of @host. Needs sim_boards_lock. */
struct sim_board *sim_next_board_on(struct sim_board *board, const struct device_node *host);

/* supply.c, backlight.c and clock.c */
int sim_supply_parse(struct sim_board *board);
int sim_supply_add(struct sim_board *board, enum sim_supply supply);
int sim_backlight_add(struct sim_board *board);
int sim_clock_add(struct sim_board *board);

/**
 * struct sim_request - one write to a debugfs file, whose reply can be read back
 * @data: what was written, with a NUL after it
 * @len: its length
 * @reply: room for @len bytes, and at least an int
 * @reply_len: how many of them the handler filled
 */
struct sim_request {
	char *data;
	size_t len;
	u8 *reply;
	size_t reply_len;
};

/* request.c */
ssize_t sim_request_write(struct file *file, const char __user *buf, size_t len,
			  int (*handle)(void *context, struct sim_request *request));
ssize_t sim_request_read(struct file *file, char __user *buf, size_t len, loff_t *pos);
int sim_request_release(struct inode *inode, struct file *file);

/* raw.c */
int sim_raw_pins(struct sim_board *board, int argc, char **argv, struct sim_request *request);
int sim_raw_i2c(struct sim_board *board, int argc, char **argv, struct sim_request *request);
int sim_raw_spi(struct sim_board *board, int argc, char **argv, struct sim_request *request);

/* Files in debugfs: control.c, observe.c and overlay.c */
void sim_control_add(struct sim_board *board, struct dentry *dir);
void sim_observe_add(struct sim_board *board, struct dentry *dir);
void sim_overlay_add(struct dentry *dir);

#endif
