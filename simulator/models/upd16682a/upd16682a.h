/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the parts of the model of the uPD16682A and its relatives share.
 *
 * A bare section number is of NEC's data sheet S14402EJ1V0DS. A chip's name and
 * a page are of the datasheet that variants.c gives for it.
 */
#ifndef STNLCD_SIM_UPD16682A_H
#define STNLCD_SIM_UPD16682A_H

#include "models/model.h"

#define SEGS		132
#define LINES		64
#define COMS_PAGE	8
#define LAST_COLUMN	0x83
#define CELLS		((COMS_PAGE + 1) * SEGS)

/* Table 10-1 */
#define BOOSTER		BIT(2)
#define REGULATOR	BIT(1)
#define FOLLOWER	BIT(0)

/* UC1701x p.17 */
#define WRAP_PAGE	BIT(0)
#define WRAP_COLUMN	BIT(1)

/* What a command does that only some of the chips have, or that takes a second byte */
enum upd16682a_op {
	OP_NONE,
	OP_IGNORED,
	OP_TEST,
	OP_INDICATOR_OFF,
	OP_FRAME_INVERSION,
	OP_SERIAL_READ,
	OP_EXTENSION,
	/* These take a second byte. */
	OP_VOLUME,
	OP_INDICATOR,
	OP_BOOSTER,
	OP_LINE_INVERSION,
	OP_ADVANCED,
	OP_IGNORED_PAIR,
	OP_TEST_PAIR,
};

struct upd16682a_opcode {
	u8 first;
	u8 last;
	enum upd16682a_op op;
	bool not_st7567;	/* the ST7567A has it, and the ST7567 does not */
};

struct upd16682a_timing {
	u32 from_mv;		/* of VDD; 0 in the last row */
	bool e_swapped;		/* on a 6800 bus the pulse and the gap change places */
	struct sim_timing ns;
};

struct upd16682a_range {
	u32 min;
	u32 max;
};

/**
 * struct upd16682a_variant - how one chip of the family differs from the others
 * @opcodes: its own commands. The first match counts, and OP_NONE ends them.
 * @timings: by falling VDD
 * @duties: what its pins can be strapped to, ended by 0
 * @vdd: in mV; not judged if 0
 * @vdd2: likewise, while the booster is on
 * @vdd2_limit_mv: its absolute maximum
 * @vdd2_over_vdd_mv: VDD2 must lie between VDD and this much more, unless 0
 * @capacitors: the boost factors that a board can wire; 0 if they are on the chip
 * @boosts: the highest boost factor for each code of F8h; 0 for no such code
 * @boost_mask: the bits of that code that count
 * @vout: the booster's output or the external supply, in mV; not judged if 0
 * @ratios: 1 + Rb/Ra for each code, in thousandths
 * @vref_mv: the regulator's reference
 * @steps: the volume adds one part in this many of it
 * @max_mv: the highest LCD voltage; 0 if only @vout limits it
 * @max_vd_mv: the highest LCD voltage divided by the bias's N; not judged if 0
 * @reset_ratio: the ratio's code after either reset
 * @ready_ms: it resets itself at power-on, which takes this long; 0 if it needs the pin
 * @drain_ms: from its shutdown to a cut of the supplies, unless the board has its own
 * @off_ms: how long VDD must stay off
 * @status_set: the status after A0h and AEh. A1h flips bit 6, and AFh bit 5.
 * @wrap: WRAP_COLUMN if the column wraps by itself
 * @reset_blanks: E2h also turns the display off and cancels A5h
 * @reset_takes_time: E2h asks for the same wait as the pin
 * @modify_locks_column: no column may be set in read modify write mode
 * @ignores_unknown: a byte that is no command is harmless
 * @sleeps_when_off: AEh alone stops the power circuit
 * @split_drive: two boosters drive the glass from either side of ground
 * @save_drains: power save discharges the LCD supply
 * @pin_drains: so does /RESET
 * @command_drains: so does E2h
 * @cite: where its datasheet has each subject
 */
struct upd16682a_variant {
	const struct upd16682a_opcode *opcodes;
	const struct upd16682a_timing *timings;
	u8 duties[6];

	struct upd16682a_range vdd;
	struct upd16682a_range vdd2;
	u32 vdd2_limit_mv;
	u32 vdd2_over_vdd_mv;
	struct upd16682a_range capacitors;
	u8 boosts[4];
	u8 boost_mask;
	struct upd16682a_range vout;
	u16 ratios[8];
	u32 vref_mv;
	u32 steps;
	u32 max_mv;
	u32 max_vd_mv;

	u8 reset_ratio;
	u32 ready_ms;
	u32 drain_ms;
	u32 off_ms;
	u8 status_set;
	u8 wrap;
	bool reset_blanks;
	bool reset_takes_time;
	bool modify_locks_column;
	bool ignores_unknown;
	bool sleeps_when_off;
	bool split_drive;
	bool save_drains;
	bool pin_drains;
	bool command_drains;

	struct {
		const char *commands;
		const char *reset;
		const char *limits;
		const char *power_off;
		const char *bias;
	} cite;
};

struct upd16682a_registers {
	bool display_on;
	bool inverted;
	bool all_on;
	bool power_save;
	bool adc_reverse;
	bool com_reverse;
	bool low_bias;		/* A3h */
	bool indicator_on;
	bool modify;
	bool test_mode;
	bool draining;		/* since E2h, on a chip that it discharges */
	bool page_full;		/* column 83h has been written, and none set since */
	u8 power;
	u8 boost;
	u8 ratio;
	u8 volume;
	u8 indicator;
	u8 start_line;
	u8 page;
	u8 column;
	u8 modify_column;
	u8 wrap;
	u8 bus_holder;
	enum upd16682a_op expect;

	/* The ST7567A's */
	bool extension;
	bool display_setting;
	bool high_power;
	u8 duty;		/* 0: as strapped */
	u8 bias;		/* 0: by A2h and A3h */
};

struct upd16682a {
	const struct upd16682a_variant *variant;

	/* The board */
	const struct upd16682a *master;	/* NULL unless it is strapped as a slave */
	unsigned int first_cell;	/* of its RAM, in the board's */
	u32 capacitors;
	u32 duty;
	u32 settle_ms;
	u32 drain_ms;
	bool also_st7567;
	bool corrected_status;
	bool full_reset;

	struct upd16682a_registers r;
	bool needs_reset;
	bool heard;			/* it has had a byte since power-on */
	bool charged;			/* it has driven the glass since it was last shut down */
	unsigned int vlc1_mv;		/* as of the last command */
	ktime_t started_at;		/* when VLC1 came up */
	ktime_t stopped_at;		/* when it began to drain, or 0 if it never came */
};

struct upd16682a_pair {
	struct upd16682a chips[2];	/* the master, and the slave */
	u32 seam;			/* the master's SEG outputs that go to the glass */
};

/* commands.c */
void upd16682a_reset(struct sim_chip *chip);
void upd16682a_write(struct sim_chip *chip, bool dc, u8 byte);
u8 upd16682a_read(struct sim_chip *chip, bool dc);

/* drive.c */
unsigned int upd16682a_duty(const struct upd16682a *lcd);
unsigned int upd16682a_bias(const struct upd16682a *lcd);
unsigned int upd16682a_boost(const struct upd16682a *lcd);
bool upd16682a_asleep(const struct upd16682a *lcd);
bool upd16682a_driving(struct sim_chip *chip);
void upd16682a_track(struct sim_chip *chip);
void upd16682a_drain(struct upd16682a *lcd);
void upd16682a_check_voltage(struct sim_chip *chip);
void upd16682a_check_capacitors(struct sim_chip *chip);
void upd16682a_power_off(struct sim_chip *chip);
void upd16682a_supply(struct sim_chip *chip, enum sim_supply supply);

/* glass.c */
void upd16682a_look(struct sim_chip *chip, struct sim_look *look);
u32 upd16682a_dot(struct sim_chip *chip, unsigned int seg, unsigned int com);
void upd16682a_render(struct sim_chip *chip, u32 *dots);
void upd16682a_icon(struct sim_chip *chip, unsigned int index, struct sim_icon *icon);

/* pair.c */
extern const struct sim_model upd16682a_pair_model, st7565r_pair_model, st7565p_pair_model;

/* variants.c */
extern const struct upd16682a_variant upd16682a_nec, upd16682a_st7565r, upd16682a_st7565p;
extern const struct sim_model upd16682a_model, st7565r_model, st7565p_model, st7567a_model;
extern const struct sim_model st7567s_model, uc1701x_model;

/* upd16682a.c */
int upd16682a_init(struct sim_chip *chip, struct device *dev);
void upd16682a_power_on(struct sim_chip *chip);
void upd16682a_boot(struct sim_chip *chip);
void upd16682a_scramble(struct sim_chip *chip);
void upd16682a_show(struct sim_chip *chip, struct seq_file *m);

#endif
