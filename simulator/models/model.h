/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface between the simulator and the model of one chip.
 *
 * The simulator owns what all chips share. It turns pins into bytes, measures
 * the bus against the model's struct sim_timing, keeps the RAM, refuses traffic
 * to a chip that is unpowered, in reset or unplugged, and does the counting. A
 * model decodes commands, keeps registers, judges sequences and draws the glass.
 *
 * Rules for a model:
 * - It comes from the datasheet, and shares nothing with the drivers.
 * - Every operation but init() runs under the chip's spinlock with interrupts
 *   off, as must the sim_*() functions here. Never sleep.
 * - After a breach it goes on, and applies what it got as best one can guess.
 * - Rewriting a register with the value that it has is never a breach.
 *
 * Each folder here is built, and names its models with SIM_MODELS(). Its files
 * include nothing of the simulator but this one.
 */
#ifndef STNLCD_SIM_MODEL_H
#define STNLCD_SIM_MODEL_H

#include <linux/bitops.h>
#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct seq_file;
struct sim_model;

/**
 * enum sim_bus - how the chip's interface pins are strapped
 * @SIM_BUS_SPI: 8-bit tokens, MSB first, taken on the rising clock edge. D/C is
 *	sampled with the last bit. Releasing chip select drops a partial token.
 * @SIM_BUS_SPI_NO_CS: the same with chip select tied active. A D/C edge drops a
 *	partial token.
 * @SIM_BUS_SPI_9BIT: as SIM_BUS_SPI, but D/C is a ninth bit that goes first.
 *	The host's word size makes no difference.
 * @SIM_BUS_8080: /WR and /RD strobes
 * @SIM_BUS_6800: E and R/W
 * @SIM_BUS_STB: STB and E alone. Data is taken on E rising.
 * @SIM_BUS_I2C: as &sim_model.i2c describes it
 */
enum sim_bus {
	SIM_BUS_SPI,
	SIM_BUS_SPI_NO_CS,
	SIM_BUS_SPI_9BIT,
	SIM_BUS_8080,
	SIM_BUS_6800,
	SIM_BUS_STB,
	SIM_BUS_I2C,
};

/* Supplies that are always on come up in this order, which the UC1682 needs. */
enum sim_supply {
	SIM_VDD2,
	SIM_VDD,
	SIM_VLCD,
	SIM_SUPPLIES
};

/**
 * struct sim_strobe_timing - the limits of a parallel read or write, in ns
 * @cycle: from one assertion of the strobe to the next
 * @active: the width of the pulse
 * @idle: the gap before the pulse
 */
struct sim_strobe_timing {
	u32 cycle;
	u32 active;
	u32 idle;
};

/**
 * struct sim_timing - the shortest times allowed, in ns; 0 is no limit
 * @sclk_cycle: the serial clock's period
 * @sclk_read_cycle: the same in a read on I2C
 * @write: a parallel write
 * @read: a parallel read
 * @data_setup: from a change of data to the edge that takes it
 * @data_hold: from the strobe's release to a change of data
 * @addr_setup: from a change of D/C or R/W to the strobe's assertion
 * @addr_hold: from the strobe's release to a change of D/C or R/W
 * @access: from the read strobe's assertion to the host's sampling
 * @cs_setup: from chip select to the strobe's assertion (parallel only)
 * @cs_hold: from the strobe's release to that of chip select (parallel only)
 * @cs_idle: between two chip selects (parallel only)
 * @reset_pulse: /RESET low, counted from power-on at the earliest
 * @reset_recovery: from the release of /RESET to the first byte
 */
struct sim_timing {
	u32 sclk_cycle;
	u32 sclk_read_cycle;
	struct sim_strobe_timing write;
	struct sim_strobe_timing read;
	u32 data_setup;
	u32 data_hold;
	u32 addr_setup;
	u32 addr_hold;
	u32 access;
	u32 cs_setup;
	u32 cs_hold;
	u32 cs_idle;
	u32 reset_pulse;
	u32 reset_recovery;
};

/**
 * struct sim_chip - one chip, as its model sees it
 * @model: its model
 * @priv: the model's state, &sim_model.priv_size bytes, zeroed before init() only
 * @bus: the interface in use
 * @data_lines: 8 or 4 on a parallel bus. The simulator pairs nibbles, the high
 *	one first. A D/C edge starts a new pair, as does STB on SIM_BUS_STB.
 * @timing: the limits for this bus and supply voltage; init() fills them in
 * @rated_mv: each supply's voltage when it is on. Without a supply of its own
 *	VDD2 is tied to VDD. VLCD is 0 unless the board supplies it.
 * @mv: each supply's voltage now
 * @on_at: when each supply last came on
 * @off_at: when VDD was last switched off; 0 if never, or if the chip was unplugged
 * @clock_hz: the board's clock for the chip, or 0 if that uses its own oscillator
 * @clock_gated: the host starts and stops that clock
 * @clock_on: it runs
 * @reset_at: when /RESET was last released, or sim_recover() called
 * @heard_at: when the latest byte came, or on SPI its transfer began
 * @selected: chip select (or STB) is active, or in a pair either. On I2C, the chip
 *	has been addressed since the last STOP.
 * @selects: in a pair, BIT(0) while the master's is active and BIT(1) for the slave's
 * @sclk_hz: the clock of the SPI or I2C transfer in progress
 * @spi_mode: the SPI_CPOL and SPI_CPHA bits of that transfer
 * @ram: &sim_model.ram_cells cells, laid out as the model likes. All 16 bits
 *	are random after power-on or a scramble, so mask what you read. Write
 *	through sim_ram_write().
 * @unwritten: a bit for each cell that still holds such a random value
 *
 * A model writes only to @priv and @timing. For the time, it calls ktime_get().
 */
struct sim_chip {
	const struct sim_model *model;
	void *priv;
	enum sim_bus bus;
	unsigned int data_lines;
	struct sim_timing timing;
	unsigned int rated_mv[SIM_SUPPLIES];
	unsigned int mv[SIM_SUPPLIES];
	ktime_t on_at[SIM_SUPPLIES];
	ktime_t off_at;
	u32 clock_hz;
	bool clock_gated;
	bool clock_on;
	ktime_t reset_at;
	ktime_t heard_at;
	bool selected;
	unsigned int selects;
	u32 sclk_hz;
	u32 spi_mode;
	u16 *ram;
	unsigned long *unwritten;
};

/**
 * struct sim_look - a summary of what the glass shows
 * @showing: the glass shows the RAM: the display is on and has its voltage
 * @lcd_mv: the LCD drive voltage, 0 if there is none
 * @view: any packing or hash of the other registers that change how the glass
 *	looks (start line, mirrors, palette, bias), but not of address pointers
 *
 * A change of @showing is a disturbance, and so is any other change while
 * @showing. Each is also a moment at which the simulator looks for garbage.
 */
struct sim_look {
	bool showing;
	u32 lcd_mv;
	u64 view;
};

/* A dot from render() is 0xRRGGBB, with SIM_GARBAGE if it shows an unwritten cell. */
#define SIM_BLACK	0x000000
#define SIM_WHITE	0xffffff
#define SIM_GARBAGE	BIT(24)

/**
 * struct sim_icon - how an icon looks
 * @on: it is visible, steadily or blinking
 * @blink: it blinks
 * @garbage: its state comes from an unwritten cell
 */
struct sim_icon {
	bool on;
	bool blink;
	bool garbage;
};

/**
 * struct sim_i2c_protocol - how a chip speaks I2C
 * @first: the lowest address that its straps can give
 * @last: the highest
 * @dc_in_address: D/C is bit 0 of the address, so it has two, and it can be read.
 *	Otherwise D/C comes in control bytes, with Co in bit 7 and D/C in bit 6.
 */
struct sim_i2c_protocol {
	u8 first;
	u8 last;
	bool dc_in_address;
};

#define SIM_TIMERS	4

/**
 * struct sim_model - a kind of chip
 * @name: the value of the board's "stnlcd,chip" property
 * @variant: optional: what sets it apart from the other models of its folder
 * @width: SEG outputs (pixels on a colour chip)
 * @height: COM outputs
 * @num_icons: the number of icons
 * @ram_cells: the size of &sim_chip.ram
 * @priv_size: the size of &sim_chip.priv
 * @buses: BIT() of each &enum sim_bus that the chip has
 * @i2c: its protocol, if SIM_BUS_I2C is among them
 * @nibbles: its parallel buses also work with 4 data lines
 * @pair: it is a master and a slave, which share every pin but chip select
 * @cs_active_high: its chip select is active high
 * @drives_on_rw: on a 6800 bus it drives the data lines whenever it is selected
 *	and R/W is high, whatever E is
 * @above_vdd: BIT() of each &enum sim_supply that may not fall below VDD
 * @tolerant_inputs: its inputs may be high while it has no VDD
 *
 * The operations are required unless marked optional.
 */
struct sim_model {
	const char *name;
	const void *variant;
	unsigned int width;
	unsigned int height;
	unsigned int num_icons;
	unsigned int ram_cells;
	size_t priv_size;
	unsigned int buses;
	struct sim_i2c_protocol i2c;
	bool nibbles;
	bool pair;
	bool cs_active_high;
	bool drives_on_rw;
	unsigned int above_vdd;
	bool tolerant_inputs;

	/**
	 * @init: Fill in the timing, and read the model's own properties (straps,
	 * say) from @dev with device_property_*(). May sleep and use devm.
	 */
	int (*init)(struct sim_chip *chip, struct device *dev);

	/**
	 * @power_on: VDD has come on and the RAM is random. Forget everything.
	 * reset() follows at once if /RESET is low, or if the board has no reset
	 * line and so pulses it itself.
	 */
	void (*power_on)(struct sim_chip *chip);
	/**
	 * @power_off: VDD is about to go, and @chip->mv is as yet unchanged: judge
	 * the power-off sequence. When the cause is unplugging, breaches are
	 * dropped. The simulator then stops the timers and releases SDO. Until
	 * power_on(), it calls only render(), icon(), show() and control().
	 */
	void (*power_off)(struct sim_chip *chip);
	/**
	 * @supply: Optional. VDD2 or VLCD has come or gone while VDD is on. A VDD2
	 * that is tied to VDD changes with it, without this call.
	 */
	void (*supply)(struct sim_chip *chip, enum sim_supply supply);
	/**
	 * @clock_changed: Optional. @chip->clock_on has changed while VDD is on.
	 * Without this, an LCD voltage with no clock is a breach.
	 */
	void (*clock_changed)(struct sim_chip *chip);
	/** @reset: /RESET has gone low. Optional for a chip without the pin. */
	void (*reset)(struct sim_chip *chip);
	/**
	 * @boot: Take the state that a boot loader might leave: running, display
	 * on, legal but odd settings, all waits over. Follows power_on() and
	 * reset(). The simulator fills the RAM with a pattern.
	 */
	void (*boot)(struct sim_chip *chip);
	/**
	 * @scramble: A surge. Give every register a legal value from sim_random(),
	 * and sometimes leave a command half received. The RAM is already random.
	 */
	void (*scramble)(struct sim_chip *chip);

	/** @select: Optional. @chip->selected has changed. */
	void (*select)(struct sim_chip *chip);
	/** @write: A byte has arrived. @dc is the level of D/C, or false without one. */
	void (*write)(struct sim_chip *chip, bool dc, u8 byte);
	/** @read: Optional. The host reads a byte. */
	u8 (*read)(struct sim_chip *chip, bool dc);
	/**
	 * @sending: Optional, for a chip that a command turns round, having no
	 * read strobe. While true, each byte clocked is a read().
	 */
	bool (*sending)(struct sim_chip *chip);
	/**
	 * @clock: Replaces write(), read() and sending() for a chip that needs
	 * single bits. Called for each SPI clock in wire order, selected or not,
	 * so also for other devices' traffic and for spi_transfer.cs_off. Returns
	 * the level that the host samples on MISO: true if the chip leaves it alone.
	 * While the chip is selected the simulator checks the clock against
	 * @chip->timing and that the mode is 0 or 3; the rest is up to the model.
	 * Call sim_log() for each byte decoded.
	 */
	bool (*clock)(struct sim_chip *chip, bool mosi);
	/** @timer: Optional. The timer @id of sim_timer_start() has run out. */
	void (*timer)(struct sim_chip *chip, unsigned int id);

	/**
	 * @look: Fill in @look, which is zeroed. Keep it cheap: it follows every
	 * other operation, except clock() and a write() that wrote to RAM.
	 */
	void (*look)(struct sim_chip *chip, struct sim_look *look);
	/**
	 * @render: Draw @width x @height dots in pin order, SEG0 and COM0 first.
	 * @dots starts as all SIM_WHITE. Check sim_powered().
	 */
	void (*render)(struct sim_chip *chip, u32 *dots);
	/** @icon: Fill in @icon, which is zeroed. Optional without icons. */
	void (*icon)(struct sim_chip *chip, unsigned int index, struct sim_icon *icon);
	/**
	 * @show: Print the registers as "key=value\n", with numbers in decimal.
	 * Where they apply, use the keys display_on, power_mode, contrast and
	 * start_line. The simulator adds powered, plugged, in_reset, showing,
	 * lcd_mv, vdd_mv, vdd2_mv, vlcd_mv, unwritten and backlight.
	 */
	void (*show)(struct sim_chip *chip, struct seq_file *m);
	/**
	 * @control: Optional. A line written to the debugfs file "control" (by
	 * Board.control() in sim.py) that the simulator does not know, split into
	 * words: "key 3 1", say. Returns 0, or -EINVAL.
	 */
	int (*control)(struct sim_chip *chip, int argc, char **argv);
};

/* The models of a folder: one for each variant of its chip. */
#define SIM_MODELS(folder, ...) \
	const struct sim_model *const sim_##folder##_models[] = { __VA_ARGS__, NULL }

/* Kbuild defines SIM_FOLDERS as a SIM_FOLDER() for each, with commas between. */
#define SIM_FOLDER(folder)	(*const sim_##folder##_models[])
extern const struct sim_model SIM_FOLDERS;
#undef SIM_FOLDER

static inline bool sim_powered(const struct sim_chip *chip)
{
	return chip->mv[SIM_VDD];
}

static inline bool sim_ram_unwritten(const struct sim_chip *chip, unsigned int cell)
{
	return test_bit(cell, chip->unwritten);
}

/*
 * Store a cell. @visible has the bits of it that are on the glass whenever the
 * glass is showing; a change to one of them then counts as a disturbance.
 */
void sim_ram_write(struct sim_chip *chip, unsigned int cell, u16 value, u16 visible);

/* Make the whole RAM random and unwritten, as at power-on. */
void sim_ram_forget(struct sim_chip *chip);

/*
 * Record a breach of the datasheet, as "kind: text". @kind is one word for tests
 * to match; use "command" (unknown, test or out of range), "order", "wait",
 * "voltage" or "power-off" where they fit. The simulator's own are "clock", "mode",
 * "framing", "dma", "timing", "contention", "reset" and "unpowered". Name the
 * command as "FAh", and cite the section.
 */
__printf(3, 4)
void sim_breach(struct sim_chip *chip, const char *kind, const char *fmt, ...);

/* The byte just received was a reset command: the next must wait as after /RESET. */
void sim_recover(struct sim_chip *chip);

/* Count a visible disturbance that neither look() nor sim_ram_write() shows. */
void sim_disturb(struct sim_chip *chip);

/* A number below @limit, from the board's seeded generator. */
u32 sim_random(struct sim_chip *chip, u32 limit);

/* Add a byte to the log. The simulator does so itself for write() and read(). */
void sim_log(struct sim_chip *chip, bool dc, u8 byte);

/* Start or restart, and stop, the one-shot timer @id, below SIM_TIMERS. */
void sim_timer_start(struct sim_chip *chip, unsigned int id, u64 delay_ns);
void sim_timer_stop(struct sim_chip *chip, unsigned int id);

/*
 * Pull the open-drain SDO line low (false) or release it (true). The host sees
 * it as a GPIO input, and as an edge or level interrupt that can wake the system.
 */
void sim_set_sdo(struct sim_chip *chip, bool level);

#endif
