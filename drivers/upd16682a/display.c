// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command sequences of the uPD16682A and its relatives.
 *
 * A master and its slave take each command at once, so that they scroll and blank
 * in step. The slave's LCD supply is off whatever it is sent, and the glass has the
 * master's (section 3.2). Only addresses, cells and reads are for one of them.
 */

#include <linux/minmax.h>

#include "upd16682a.h"

#define COMS_PAGE		8	/* Section 6.2 */

/* Table 12-1 */
#define CMD_DISPLAY(on)		(0xae | (on))
#define CMD_START_LINE(line)	(0x40 | (line))
#define CMD_PAGE(page)		(0xb0 | (page))
#define CMD_COLUMN_HIGH(x)	(0x10 | (x) >> 4)
#define CMD_COLUMN_LOW(x)	((x) & 0x0f)
#define CMD_ADC_NORMAL		0xa0
#define CMD_ADC_REVERSE		0xa1
#define CMD_NOT_INVERTED	0xa6
#define CMD_ALL_ON(on)		(0xa4 | (on))
#define CMD_BIAS(index)		(0xa2 | (index))
#define CMD_END_MODIFY		0xee
#define CMD_RESET		0xe2
#define CMD_COM_NORMAL		0xc0
#define CMD_POWER(stages)	(0x28 | (stages))
#define CMD_RATIO(index)	(0x20 | (index))
#define CMD_VOLUME		0x81
#define CMD_STATIC(on)		(0xac | (on))
#define CMD_NOP			0xe3

/* ST7565R p. 48 */
#define CMD_BOOST		0xf8

/* UC1701x, command 25. The argument is its default: -0.11 %/K, and no address wraps. */
#define CMD_PROGRAM_CONTROL	0xfa
#define PROGRAM_DEFAULT		0x90

/* Section 12.5 */
#define STATUS_ADC_NORMAL	BIT(6)
#define STATUS_DISPLAY_OFF	BIT(5)
#define STATUS_IN_RESET		BIT(4)

/* Section 12.19.2 */
static const u8 upd16682a_static_modes[] = {
	[STNLCD_ICON_BLINK] = 1,
	[STNLCD_ICON_BLINK_FAST] = 2,
	[STNLCD_ICON_ON] = 3,
};

/*
 * After any argument that was due, leave test mode (section 12.22) and read-modify-
 * write (section 12.13).
 */
static void upd16682a_resync(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, upd16682a_variant(lcd)->filler, CMD_NOP, CMD_END_MODIFY);
}

static void upd16682a_send_reset(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, CMD_RESET);
	stnlcd_wait_for_reset(lcd);	/* Section 12.5; inferred to be as after the pin */
}

/*
 * Section 11: unlike the pin, the command leaves the LCD supply running. It would reach
 * the next ratio at the default volume, which can be over the limit.
 */
static void upd16682a_reset(struct stnlcd *lcd)
{
	if (upd16682a_variant(lcd)->weak_reset) {
		stnlcd_command(lcd->bus, CMD_DISPLAY(false), CMD_POWER(0));
		upd16682a_send_reset(lcd);
	} else {
		upd16682a_send_reset(lcd);
		stnlcd_command(lcd->bus, CMD_POWER(0));
	}
}

static u8 upd16682a_status_after(struct stnlcd *lcd, u8 command)
{
	u8 status;

	stnlcd_command(lcd->bus, command);
	stnlcd_bus_read(lcd->bus, false, &status, 1);

	return status;
}

/* Whether the master answers @question with true, and any slave too */
static bool upd16682a_ask_each(struct stnlcd *lcd, bool (*question)(struct stnlcd *lcd))
{
	bool answer;

	stnlcd_bus_choose(lcd->bus, STNLCD_MASTER);
	answer = question(lcd);
	if (answer && stnlcd_bus_has_slave(lcd->bus)) {
		stnlcd_bus_choose(lcd->bus, STNLCD_SLAVE);
		answer = question(lcd);
	}
	stnlcd_bus_choose(lcd->bus, STNLCD_BOTH);

	return answer;
}

static bool upd16682a_answers(struct stnlcd *lcd)
{
	u8 reversed = upd16682a_status_after(lcd, CMD_ADC_REVERSE);
	u8 normal = upd16682a_status_after(lcd, CMD_ADC_NORMAL);
	struct upd16682a *chip = lcd->priv;

	chip->dark_status = normal;
	if (upd16682a_variant(lcd)->loose_status)
		return (reversed ^ normal) & STATUS_ADC_NORMAL;

	return reversed == STATUS_DISPLAY_OFF && normal == (STATUS_DISPLAY_OFF | STATUS_ADC_NORMAL);
}

static bool upd16682a_detect(struct stnlcd *lcd)
{
	return upd16682a_ask_each(lcd, upd16682a_answers);
}

/* The relatives disagree on the sense of each bit, so this goes by what the chip gave. */
static bool upd16682a_has_its_status(struct stnlcd *lcd)
{
	struct upd16682a *chip = lcd->priv;
	u8 status;

	stnlcd_bus_read(lcd->bus, false, &status, 1);
	status ^= chip->dark_status;

	return (status & (STATUS_ADC_NORMAL | STATUS_DISPLAY_OFF | STATUS_IN_RESET)) ==
	       (stnlcd_in_standby(lcd) ? 0 : STATUS_DISPLAY_OFF);
}

static bool upd16682a_is_intact(struct stnlcd *lcd)
{
	return upd16682a_ask_each(lcd, upd16682a_has_its_status);
}

static void upd16682a_tune(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, CMD_VOLUME, lcd->contrast.value);
}

/* Section 13.1.1, after leaving power save (section 12.20) */
static void upd16682a_setup(struct stnlcd *lcd, bool running)
{
	const struct upd16682a_variant *variant = upd16682a_variant(lcd);
	struct upd16682a *chip = lcd->priv;

	if (variant->has_boost_command)
		stnlcd_command(lcd->bus, CMD_BOOST, chip->boost);
	if (variant->has_program_control)
		stnlcd_command(lcd->bus, CMD_PROGRAM_CONTROL, PROGRAM_DEFAULT);

	stnlcd_command(lcd->bus, CMD_ALL_ON(false), CMD_NOT_INVERTED, CMD_BIAS(chip->bias),
		       CMD_ADC_NORMAL, CMD_COM_NORMAL, CMD_RATIO(chip->ratio));
	upd16682a_tune(lcd);
	stnlcd_command(lcd->bus, CMD_POWER(chip->stages));
}

/* Choose the chip that has this column of the glass, and address it. */
static void upd16682a_address(struct stnlcd *lcd, unsigned int page, unsigned int column)
{
	unsigned int seam = lcd->ram.addressing.seam;
	bool slave = seam && column >= seam;
	u8 x = slave ? column - seam : column;

	stnlcd_bus_choose(lcd->bus, slave ? STNLCD_SLAVE : STNLCD_MASTER);
	stnlcd_command(lcd->bus, CMD_PAGE(page), CMD_COLUMN_HIGH(x), CMD_COLUMN_LOW(x));
}

static void upd16682a_seek(struct stnlcd *lcd, const struct stnlcd_write *write)
{
	upd16682a_address(lcd, write->y, write->x);
}

static void upd16682a_show(struct stnlcd *lcd, unsigned int start, unsigned int screen)
{
	stnlcd_command(lcd->bus, CMD_START_LINE(start));
}

/* The dots of COMS never blink, so their modes are the bytes of its page. */
static void upd16682a_send_dots(struct stnlcd *lcd, unsigned int first, unsigned int end)
{
	static_assert(STNLCD_ICON_OFF == 0 && STNLCD_ICON_ON == BIT(0));

	if (first >= end)
		return;

	upd16682a_address(lcd, COMS_PAGE, first);
	stnlcd_data(lcd->bus, lcd->icons.mode + first, end - first);
	stnlcd_bus_choose(lcd->bus, STNLCD_BOTH);
}

static void upd16682a_icons(struct stnlcd *lcd, unsigned int first, unsigned int last)
{
	unsigned int indicator = upd16682a_static_icon(lcd), seam = lcd->ram.addressing.seam;
	unsigned int end = min(last + 1, indicator);
	const u8 *mode = lcd->icons.mode;

	upd16682a_send_dots(lcd, first, min(end, seam));
	upd16682a_send_dots(lcd, max(first, seam), end);
	if (last < indicator)
		return;

	if (mode[indicator] == STNLCD_ICON_OFF)
		stnlcd_command(lcd->bus, CMD_STATIC(false));
	else
		stnlcd_command(lcd->bus, CMD_STATIC(true), upd16682a_static_modes[mode[indicator]]);
}

static void upd16682a_enable(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, CMD_DISPLAY(true));
}

/* Section 12.20: power save is standby while the static indicator is on, and sleep otherwise. */
static void upd16682a_standby(struct stnlcd *lcd)
{
	stnlcd_command(lcd->bus, CMD_DISPLAY(false), CMD_ALL_ON(true));
}

/* Section 13.1.2 */
static void upd16682a_stop(struct stnlcd *lcd)
{
	const struct upd16682a_variant *variant = upd16682a_variant(lcd);

	if (variant->has_indicator)
		stnlcd_command(lcd->bus, CMD_STATIC(false));
	upd16682a_standby(lcd);
	if (variant->reset_drains)
		upd16682a_send_reset(lcd);
}

const struct stnlcd_chip_ops upd16682a_ops = {
	.size_ram = upd16682a_size_ram,
	.probe = upd16682a_probe,
	.resync = upd16682a_resync,
	.reset = upd16682a_reset,
	.detect = upd16682a_detect,
	.is_intact = upd16682a_is_intact,
	.setup = upd16682a_setup,
	.tune = upd16682a_tune,
	.seek = upd16682a_seek,
	.show = upd16682a_show,
	.icons = upd16682a_icons,
	.enable = upd16682a_enable,
	.standby = upd16682a_standby,
	.stop = upd16682a_stop,
};
