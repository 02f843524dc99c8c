// SPDX-License-Identifier: GPL-2.0-only
/* A board's debugfs file "control": faults, and whatever else a test does to a board. */

#include <linux/debugfs.h>
#include <linux/device/driver.h>
#include <linux/module.h>
#include <linux/string.h>

#include "board/board.h"

static int sim_parse_errno(const char *word, int *error)
{
	unsigned int value;

	if (kstrtouint(word, 0, &value) || value > MAX_ERRNO)
		return -EINVAL;

	*error = -value;

	return 0;
}

static int sim_parse_rail(struct sim_board *board, const char *word)
{
	int supply = match_string(sim_part_names, SIM_SUPPLIES, word);

	return supply >= 0 && board->rails[supply].wired ? supply : -EINVAL;
}

/* alarm MS, which wakes the system from suspend-to-idle */
static int sim_do_alarm(struct sim_board *board, char **argv)
{
	u32 ms;

	if (kstrtou32(argv[1], 0, &ms))
		return -EINVAL;

	hrtimer_start(&board->alarm, ms_to_ktime(ms), HRTIMER_MODE_REL);

	return 0;
}

/* clear breaches|counters|events|log */
static int sim_do_clear(struct sim_board *board, char **argv)
{
	if (!strcmp(argv[1], "breaches"))
		board->num_breaches = 0;
	else if (!strcmp(argv[1], "counters"))
		board->counters = (struct sim_counters){ };
	else if (!strcmp(argv[1], "events"))
		board->num_events = 0;
	else if (!strcmp(argv[1], "log"))
		board->log_length = 0;
	else
		return -EINVAL;

	return 0;
}

/* clock 0|1 */
static int sim_do_clock(struct sim_board *board, char **argv)
{
	bool on;

	if (!board->chip.clock_hz || kstrtobool(argv[1], &on))
		return -EINVAL;

	sim_chip_clock(board, on);

	return 0;
}

/* fail NTH ERRNO AFTER_BYTES AFTER_BITS LASTING */
static int sim_do_fail(struct sim_board *board, char **argv)
{
	struct sim_bus_fault fault;

	if (kstrtouint(argv[1], 0, &fault.countdown) || sim_parse_errno(argv[2], &fault.error) ||
	    kstrtouint(argv[3], 0, &fault.after_bytes) ||
	    kstrtouint(argv[4], 0, &fault.after_bits) || kstrtobool(argv[5], &fault.lasting) ||
	    !fault.countdown || !fault.error || fault.after_bits >= BITS_PER_BYTE)
		return -EINVAL;

	board->fault = fault;

	return 0;
}

/* nak NTH AFTER_BYTES LASTING */
static int sim_do_nak(struct sim_board *board, char **argv)
{
	struct sim_bus_fault nak = { .error = -ENXIO };

	if (kstrtouint(argv[1], 0, &nak.countdown) || kstrtouint(argv[2], 0, &nak.after_bytes) ||
	    kstrtobool(argv[3], &nak.lasting) || !nak.countdown || board->chip.bus != SIM_BUS_I2C)
		return -EINVAL;

	board->nak = nak;

	return 0;
}

/* heal */
static int sim_do_heal(struct sim_board *board, char **argv)
{
	board->fault.countdown = 0;
	board->nak.countdown = 0;

	return 0;
}

/* fail-part NAME ERRNO, where 0 mends it */
static int sim_do_fail_part(struct sim_board *board, char **argv)
{
	int part = match_string(sim_part_names, SIM_PARTS, argv[1]);

	return part < 0 ? part : sim_parse_errno(argv[2], &board->part_error[part]);
}

/* supply NAME 0|1 */
static int sim_do_supply(struct sim_board *board, char **argv)
{
	int supply = sim_parse_rail(board, argv[1]);
	bool on;

	if (supply < 0 || kstrtobool(argv[2], &on))
		return -EINVAL;

	sim_chip_supply(board, supply, on);

	return 0;
}

/* plug 0|1 */
static int sim_do_plug(struct sim_board *board, char **argv)
{
	bool plugged;

	if (kstrtobool(argv[1], &plugged))
		return -EINVAL;

	sim_chip_plug(board, plugged);

	return 0;
}

/* scramble */
static int sim_do_scramble(struct sim_board *board, char **argv)
{
	sim_chip_scramble(board);

	return 0;
}

/* seed NUMBER */
static int sim_do_seed(struct sim_board *board, char **argv)
{
	u32 seed;

	if (kstrtou32(argv[1], 0, &seed))
		return -EINVAL;

	prandom_seed_state(&board->random, seed);

	return 0;
}

/* short-sdo 0|1 */
static int sim_do_short_sdo(struct sim_board *board, char **argv)
{
	bool shorted;

	if (kstrtobool(argv[1], &shorted))
		return -EINVAL;

	sim_short_sdo(board, shorted);

	return 0;
}

static const struct {
	const char *name;
	int argc;
	int (*run)(struct sim_board *board, char **argv);
} sim_commands[] = {
	{ "alarm", 2, sim_do_alarm },
	{ "clear", 2, sim_do_clear },
	{ "clock", 2, sim_do_clock },
	{ "fail", 6, sim_do_fail },
	{ "fail-part", 3, sim_do_fail_part },
	{ "heal", 1, sim_do_heal },
	{ "nak", 4, sim_do_nak },
	{ "plug", 2, sim_do_plug },
	{ "scramble", 1, sim_do_scramble },
	{ "seed", 2, sim_do_seed },
	{ "short-sdo", 2, sim_do_short_sdo },
	{ "supply", 3, sim_do_supply },
};

static int sim_run_locked(struct sim_board *board, int argc, char **argv)
{
	struct sim_chip *chip = &board->chip;
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(sim_commands); i++) {
		if (strcmp(argv[0], sim_commands[i].name))
			continue;

		return argc == sim_commands[i].argc ? sim_commands[i].run(board, argv) : -EINVAL;
	}

	if (!chip->model->control)
		return -EINVAL;

	ret = chip->model->control(chip, argc, argv);
	sim_chip_look(board);

	return ret;
}

/* appear PART */
static int sim_do_appear(struct sim_board *board, const char *name)
{
	int part = match_string(sim_part_names, SIM_PARTS, name);
	int ret;

	if (part < 0 || !test_and_clear_bit(part, &board->late))
		return -EINVAL;

	ret = sim_add_part(board, part);
	if (ret)
		set_bit(part, &board->late);

	return ret;
}

static int sim_run(struct sim_board *board, int argc, char **argv, struct sim_request *request)
{
	int ret;

	if (!strcmp(argv[0], "pins"))
		return sim_raw_pins(board, argc, argv, request);
	if (!strcmp(argv[0], "spi"))
		return sim_raw_spi(board, argc, argv, request);
	if (!strcmp(argv[0], "i2c") || !strcmp(argv[0], "smbus"))
		return sim_raw_i2c(board, argc, argv, request);
	if (!strcmp(argv[0], "appear") && argc == 2)
		return sim_do_appear(board, argv[1]);
	if (!strcmp(argv[0], "settle") && argc == 1) {
		wait_for_device_probe();
		return 0;
	}

	spin_lock_irq(&board->lock);
	ret = sim_run_locked(board, argc, argv);
	spin_unlock_irq(&board->lock);

	return ret;
}

static int sim_control(void *board, struct sim_request *request)
{
	char **argv;
	int argc, ret;

	argv = argv_split(GFP_KERNEL, request->data, &argc);
	if (!argv)
		return -ENOMEM;

	ret = argc ? sim_run(board, argc, argv, request) : -EINVAL;
	argv_free(argv);

	return ret;
}

static ssize_t sim_control_write(struct file *file, const char __user *buf, size_t len,
				 loff_t *pos)
{
	return sim_request_write(file, buf, len, sim_control);
}

static const struct file_operations sim_control_fops = {
	.owner = THIS_MODULE,
	.write = sim_control_write,
	.read = sim_request_read,
	.release = sim_request_release,
};

void sim_control_add(struct sim_board *board, struct dentry *dir)
{
	debugfs_create_file("control", 0600, dir, board, &sim_control_fops);
}
