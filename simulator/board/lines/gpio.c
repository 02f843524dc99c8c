// SPDX-License-Identifier: GPL-2.0-only
/* The board's pins, and the GPIO chip through which a driver reaches them. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/irqdomain.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "board/board.h"
#include "board/compat.h"

#define SIM_SELECT_PINS	(SIM_PIN(CS) | SIM_PIN(SLAVE_CS))

/* Resistors keep the control lines idle while the host does not drive them. */
#define SIM_PULLED_UP	(SIM_SELECT_PINS | SIM_PIN(WR) | SIM_PIN(RD) | SIM_PIN(RESET) | \
			 SIM_PIN(SCL) | SIM_PIN(SDA))
#define SIM_DATA_PINS	GENMASK(7, 0)

/* Posted writes that have waited for their link come out of it at 20 MHz. */
#define SIM_BUNCHED_NS	50

static u32 sim_pins_levels(const struct sim_board *board)
{
	u32 undriven = SIM_PULLED_UP;

	if (board->chip.model->cs_active_high)
		undriven &= ~SIM_PIN(CS);

	if (board->floating == SIM_FLOAT_HOLD)
		undriven |= board->levels & SIM_DATA_PINS;
	else if (board->floating == SIM_FLOAT_HIGH)
		undriven |= SIM_DATA_PINS;

	return (board->latch & board->outputs) | (undriven & ~board->outputs);
}

void sim_pins_init(struct sim_board *board)
{
	board->levels = sim_pins_levels(board);
	board->shortest_dc_ns = S64_MAX;
}

/* At one instant, make @outputs the driven lines and set those in @mask to @bits. */
void sim_pins_write(struct sim_board *board, u32 outputs, u32 mask, u32 bits, ktime_t now)
{
	u32 changed = board->levels;

	board->counters.gpio_writes++;
	board->outputs = outputs;
	board->latch = (board->latch & ~mask) | (bits & mask);
	board->levels = sim_pins_levels(board);
	changed ^= board->levels;

	if ((changed & SIM_PIN(RESET)) && board->has_reset)
		sim_chip_reset(board, !(board->levels & SIM_PIN(RESET)), now);

	if (changed & board->levels & SIM_PIN(DC))
		board->dc_rose_at = now;
	else if (changed & SIM_PIN(DC))
		board->shortest_dc_ns = min(board->shortest_dc_ns, now - board->dc_rose_at);

	if (sim_is_parallel(board))
		sim_parallel_edge(board, changed, now);
	else if (board->chip.bus == SIM_BUS_I2C)
		sim_i2c_edge(board, changed, now);
	else if ((changed & SIM_SELECT_PINS) && board->has_select)
		sim_serial_select(board, sim_cs_level(board));

	/* Only now, since the rise of a chip select can end a write for that chip. */
	board->chip.selects = (board->levels & SIM_PIN(CS) ? 0 : BIT(0)) |
			      (board->levels & SIM_PIN(SLAVE_CS) ? 0 : BIT(1));

	if ((changed & SIM_PIN(DC)) && board->chip.bus == SIM_BUS_SPI_NO_CS && board->chip.selected)
		sim_chip_drop_token(board);
}

u32 sim_pins_read(struct sim_board *board, u32 mask, ktime_t now)
{
	u32 levels = board->levels & ~SIM_PIN(SDO);
	u32 inputs = SIM_DATA_PINS & ~board->outputs;

	if (board->sdo)
		levels |= SIM_PIN(SDO);
	if (board->i2c.pulls_sda)
		levels &= ~SIM_PIN(SDA);
	if (mask & inputs)
		levels = (levels & ~inputs) | (sim_parallel_sample(board, now) & inputs);

	return levels & mask;
}

/* An expander on a slow bus makes its caller sleep. */
static void sim_gpio_wait(struct sim_board *board)
{
	might_sleep_if(board->gpio.can_sleep);
	if (board->gpio_sleep_us)
		usleep_range(board->gpio_sleep_us, board->gpio_sleep_us + 1);
}

/* When a write reaches the lines. A posted one finds the link asleep, or joins those that wait. */
static ktime_t sim_gpio_post(struct sim_board *board, ktime_t now)
{
	if (!board->posted_ns)
		return now;

	if (now < board->lands_at)
		board->lands_at += SIM_BUNCHED_NS;
	else
		board->lands_at = now + board->posted_ns;

	return board->lands_at;
}

/* The board is locked. Give the lines that are wired to another board's chip too their levels. */
static void sim_gpio_drive_tied(struct sim_board *board, ktime_t now)
{
	struct sim_board *other = board->tied;

	if (!other)
		return;

	spin_lock_nested(&other->lock, SINGLE_DEPTH_NESTING);
	sim_pins_write(other, other->outputs | board->tied_pins, board->tied_pins, board->levels,
		       now);
	spin_unlock(&other->lock);
}

static void sim_gpio_untie(void *data)
{
	struct sim_board *owner = data;

	spin_lock_irq(&owner->lock);
	owner->tied = NULL;
	spin_unlock_irq(&owner->lock);
	put_device(owner->dev);
}

/* "stnlcd,tied" has another board, which must outlast this one, and a mask of its lines. */
static int sim_gpio_tie(struct sim_board *board)
{
	struct platform_device *pdev;
	struct of_phandle_args tie;
	struct sim_board *owner;

	if (of_parse_phandle_with_fixed_args(board->dev->of_node, "stnlcd,tied", 1, 0, &tie))
		return 0;

	pdev = of_find_device_by_node(tie.np);
	of_node_put(tie.np);
	owner = pdev ? platform_get_drvdata(pdev) : NULL;
	if (!owner) {
		platform_device_put(pdev);
		return -EPROBE_DEFER;
	}

	spin_lock_irq(&owner->lock);
	owner->tied = board;
	owner->tied_pins = tie.args[0];
	sim_gpio_drive_tied(owner, ktime_get());
	spin_unlock_irq(&owner->lock);

	return devm_add_action_or_reset(board->dev, sim_gpio_untie, owner);
}

/* A write that fails changes no line. Older kernels hide that from callers of set(). */
static int sim_gpio_write(struct gpio_chip *gc, u32 drive, u32 release, u32 mask, u32 bits)
{
	struct sim_board *board = container_of(gc, struct sim_board, gpio);
	unsigned int len = 0, spare_bits;
	unsigned long flags;
	ktime_t now;
	int ret;

	sim_gpio_wait(board);

	now = ktime_get();
	spin_lock_irqsave(&board->lock, flags);
	ret = board->part_error[SIM_PART_GPIO];
	if (!ret && sim_is_parallel(board))
		ret = sim_fault_strikes(&board->fault, &len, &spare_bits);
	if (ret)
		board->counters.failures++;
	else
		sim_pins_write(board, (board->outputs | drive) & ~release, mask, bits,
			       sim_gpio_post(board, now));
	sim_gpio_drive_tied(board, now);
	board->counters.sim_ns += ktime_get() - now;
	spin_unlock_irqrestore(&board->lock, flags);

	return ret;
}

static u32 sim_gpio_read(struct gpio_chip *gc, u32 mask)
{
	struct sim_board *board = container_of(gc, struct sim_board, gpio);
	unsigned long flags;
	ktime_t now;
	u32 levels;

	sim_gpio_wait(board);

	/* A read cannot overtake posted writes. */
	do {
		now = ktime_get();
	} while (now < board->lands_at);

	spin_lock_irqsave(&board->lock, flags);
	levels = sim_pins_read(board, mask, now);
	board->counters.sim_ns += ktime_get() - now;
	spin_unlock_irqrestore(&board->lock, flags);

	return levels;
}

static sim_gpio_set_t sim_gpio_set(struct gpio_chip *gc, unsigned int pin, int value)
{
	return (sim_gpio_set_t)sim_gpio_write(gc, 0, 0, BIT(pin), value ? BIT(pin) : 0);
}

static sim_gpio_set_t sim_gpio_set_multiple(struct gpio_chip *gc, unsigned long *mask,
					    unsigned long *bits)
{
	return (sim_gpio_set_t)sim_gpio_write(gc, 0, 0, *mask, *bits);
}

static int sim_gpio_get(struct gpio_chip *gc, unsigned int pin)
{
	return !!sim_gpio_read(gc, BIT(pin));
}

static int sim_gpio_get_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	*bits = (*bits & ~*mask) | sim_gpio_read(gc, *mask);
	return 0;
}

static int sim_gpio_direction_output(struct gpio_chip *gc, unsigned int pin, int value)
{
	return sim_gpio_write(gc, BIT(pin), 0, BIT(pin), value ? BIT(pin) : 0);
}

static int sim_gpio_direction_input(struct gpio_chip *gc, unsigned int pin)
{
	return sim_gpio_write(gc, 0, BIT(pin), 0, 0);
}

static int sim_gpio_get_direction(struct gpio_chip *gc, unsigned int pin)
{
	struct sim_board *board = container_of(gc, struct sim_board, gpio);

	return READ_ONCE(board->outputs) & BIT(pin) ? GPIO_LINE_DIRECTION_OUT :
						      GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_to_irq(struct gpio_chip *gc, unsigned int pin)
{
	struct sim_board *board = container_of(gc, struct sim_board, gpio);

	return irq_create_mapping(board->irq.domain, pin) ?: -ENXIO;
}

int sim_gpio_add(struct sim_board *board)
{
	struct gpio_chip *gc = &board->gpio;

	gc->label = dev_name(board->dev);
	gc->parent = board->dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = SIM_PINS;
	gc->SIM_GPIO_SETTER(set) = sim_gpio_set;
	if (!board->single_writes)
		gc->SIM_GPIO_SETTER(set_multiple) = sim_gpio_set_multiple;
	gc->get = sim_gpio_get;
	gc->get_multiple = sim_gpio_get_multiple;
	gc->direction_output = sim_gpio_direction_output;
	gc->direction_input = sim_gpio_direction_input;
	gc->get_direction = sim_gpio_get_direction;
	gc->to_irq = sim_gpio_to_irq;

	return sim_gpio_tie(board) ?: devm_gpiochip_add_data(board->dev, gc, board);
}
