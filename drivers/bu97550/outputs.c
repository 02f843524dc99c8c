// SPDX-License-Identifier: GPL-2.0-only
/*
 * The BU97550's first pins, each as a GPIO or a PWM: whichever is asked for first.
 *
 * Limitations of the PWMs:
 * - They share one period. It can change only while no other is enabled.
 * - A new duty cycle starts with the next period, but disabling cuts one short.
 * - A disabled one rests at its inactive level.
 * - The chip has no inversion: an inverted one is sent the rest of the period.
 *
 * As with the picture, a change that cannot be sent now is sent once the chip
 * can be reached again, and is no error.
 */

#include <linux/gpio/driver.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "bu97550.h"
#include "compat.h"

/* Control data 11 and 13: a period is PWM_STEPS steps, each of MAX_STEP - PF clocks. */
#define PWM_STEPS	256
#define MAX_STEP	16

static void bu97550_push(struct bu97550 *chip)
{
	int ret = chip->live ? bu97550_update(chip) : 0;

	if (ret)
		bu97550_report_error(chip, ret);
}

static int bu97550_take_pin(struct bu97550 *chip, unsigned int pin)
{
	return test_and_set_bit(pin, &chip->outputs.taken) ? -EBUSY : 0;
}

static int bu97550_gpio_request(struct gpio_chip *gpio, unsigned int pin)
{
	return bu97550_take_pin(gpiochip_get_data(gpio), pin);
}

static void bu97550_gpio_free(struct gpio_chip *gpio, unsigned int pin)
{
	struct bu97550 *chip = gpiochip_get_data(gpio);

	clear_bit(pin, &chip->outputs.taken);
}

static int bu97550_gpio_get_direction(struct gpio_chip *gpio, unsigned int pin)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int bu97550_gpio_direction_input(struct gpio_chip *gpio, unsigned int pin)
{
	return -EINVAL;
}

static int bu97550_gpio_get(struct gpio_chip *gpio, unsigned int pin)
{
	struct bu97550 *chip = gpiochip_get_data(gpio);

	return test_bit(pin, &chip->outputs.high);
}

static compat_gpio_set_t bu97550_gpio_set_multiple(struct gpio_chip *gpio, unsigned long *mask,
						   unsigned long *bits)
{
	struct bu97550 *chip = gpiochip_get_data(gpio);

	mutex_lock(&chip->lock);
	set_mask_bits(&chip->outputs.high, *mask, *bits & *mask);
	bu97550_push(chip);
	mutex_unlock(&chip->lock);

	return COMPAT_GPIO_SET_DONE;
}

static compat_gpio_set_t bu97550_gpio_set(struct gpio_chip *gpio, unsigned int pin, int value)
{
	unsigned long mask = BIT(pin), bits = value ? mask : 0;

	return bu97550_gpio_set_multiple(gpio, &mask, &bits);
}

static int bu97550_gpio_direction_output(struct gpio_chip *gpio, unsigned int pin, int value)
{
	bu97550_gpio_set(gpio, pin, value);

	return 0;
}

static int bu97550_add_gpios(struct bu97550 *chip)
{
	struct device *dev = chip->lcd->dev;
	struct gpio_chip *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int ret;

	if (!gpio)
		return -ENOMEM;

	gpio->label = dev_name(dev);
	gpio->parent = dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = chip->outputs.count;
	gpio->can_sleep = true;
	gpio->request = bu97550_gpio_request;
	gpio->free = bu97550_gpio_free;
	gpio->get_direction = bu97550_gpio_get_direction;
	gpio->direction_input = bu97550_gpio_direction_input;
	gpio->direction_output = bu97550_gpio_direction_output;
	gpio->get = bu97550_gpio_get;
	gpio->set = bu97550_gpio_set;
	gpio->set_multiple = bu97550_gpio_set_multiple;

	ret = devm_gpiochip_add_data(dev, gpio, chip);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the GPIOs\n");

	return 0;
}

static struct bu97550 *bu97550_of_pwms(struct pwm_chip *pwms)
{
	struct stnlcd *lcd = dev_get_drvdata(pwmchip_parent(pwms));

	return lcd->priv;
}

/* The whole units of so many clocks in a time, up to @most */
static unsigned int bu97550_units_in(const struct bu97550 *chip, u64 ns, unsigned int clocks,
				     unsigned int most)
{
	/* A second is longer than any period, and cannot overflow. */
	u64 cycles = div_u64(min_t(u64, ns, NSEC_PER_SEC) * chip->clock_hz, NSEC_PER_SEC);

	return min((unsigned int)cycles / clocks, most);
}

static u64 bu97550_clocks_to_ns(const struct bu97550 *chip, unsigned int clocks)
{
	return DIV_ROUND_UP_ULL((u64)clocks * NSEC_PER_SEC, chip->clock_hz);
}

/* Control data 10: a pin changes its function only after its new data has been sent. */
static void bu97550_set_pulsing(struct bu97550 *chip, unsigned int pin, bool pulsing)
{
	struct bu97550_outputs *outputs = &chip->outputs;

	assign_bit(pin, &outputs->high, outputs->inverted & BIT(pin));
	bu97550_push(chip);
	__assign_bit(pin, &outputs->pulsing, pulsing);
	bu97550_push(chip);
}

static int bu97550_set_waveform(struct bu97550 *chip, unsigned int pin,
				const struct pwm_state *state)
{
	unsigned int step = bu97550_units_in(chip, state->period, PWM_STEPS, MAX_STEP);
	unsigned int shared = MAX_STEP - chip->setting[BU97550_PF], duty;
	struct device *dev = chip->lcd->dev;

	if (!step) {
		dev_err_ratelimited(dev, "PWM %u: the period must be at least %llu ns\n", pin,
				    bu97550_clocks_to_ns(chip, PWM_STEPS));
		return -EINVAL;
	}

	if (step != shared && chip->outputs.pulsing & ~BIT(pin)) {
		dev_err_ratelimited(dev, "PWM %u: the period must be %llu ns, as for the others\n",
				    pin, bu97550_clocks_to_ns(chip, shared * PWM_STEPS));
		return -EBUSY;
	}

	duty = bu97550_units_in(chip, state->duty_cycle, step, PWM_STEPS);
	chip->setting[BU97550_PF] = MAX_STEP - step;
	chip->setting[BU97550_W1 + pin] = state->polarity == PWM_POLARITY_INVERSED ?
					  PWM_STEPS - duty : duty;

	return 0;
}

static int bu97550_pwm_apply(struct pwm_chip *pwms, struct pwm_device *pwm,
			     const struct pwm_state *state)
{
	struct bu97550 *chip = bu97550_of_pwms(pwms);
	int ret;

	mutex_lock(&chip->lock);
	ret = state->enabled ? bu97550_set_waveform(chip, pwm->hwpwm, state) : 0;
	if (!ret) {
		__assign_bit(pwm->hwpwm, &chip->outputs.inverted,
			     state->polarity == PWM_POLARITY_INVERSED);
		bu97550_set_pulsing(chip, pwm->hwpwm, state->enabled);
	}
	mutex_unlock(&chip->lock);

	return ret;
}

static int bu97550_pwm_get_state(struct pwm_chip *pwms, struct pwm_device *pwm,
				 struct pwm_state *state)
{
	struct bu97550 *chip = bu97550_of_pwms(pwms);
	unsigned int step, duty;

	mutex_lock(&chip->lock);
	step = MAX_STEP - chip->setting[BU97550_PF];
	duty = chip->setting[BU97550_W1 + pwm->hwpwm];
	state->enabled = chip->outputs.pulsing & BIT(pwm->hwpwm);
	state->polarity = PWM_POLARITY_NORMAL;
	if (chip->outputs.inverted & BIT(pwm->hwpwm)) {
		state->polarity = PWM_POLARITY_INVERSED;
		duty = PWM_STEPS - duty;
	}
	mutex_unlock(&chip->lock);

	state->period = bu97550_clocks_to_ns(chip, step * PWM_STEPS);
	state->duty_cycle = state->enabled ? bu97550_clocks_to_ns(chip, step * duty) : 0;

	return 0;
}

/* A pin that a GPIO left high is a disabled PWM of inverted polarity. */
static int bu97550_pwm_request(struct pwm_chip *pwms, struct pwm_device *pwm)
{
	struct bu97550 *chip = bu97550_of_pwms(pwms);
	int ret = bu97550_take_pin(chip, pwm->hwpwm);

	if (ret)
		return ret;

	mutex_lock(&chip->lock);
	__assign_bit(pwm->hwpwm, &chip->outputs.inverted, chip->outputs.high & BIT(pwm->hwpwm));
	mutex_unlock(&chip->lock);

	return 0;
}

/* Left running, it would hold the period and keep the chip out of power saving. */
static void bu97550_pwm_free(struct pwm_chip *pwms, struct pwm_device *pwm)
{
	struct bu97550 *chip = bu97550_of_pwms(pwms);

	mutex_lock(&chip->lock);
	bu97550_set_pulsing(chip, pwm->hwpwm, false);
	mutex_unlock(&chip->lock);

	clear_bit(pwm->hwpwm, &chip->outputs.taken);
}

static const struct pwm_ops bu97550_pwm_ops = {
	.request = bu97550_pwm_request,
	.free = bu97550_pwm_free,
	.apply = bu97550_pwm_apply,
	.get_state = bu97550_pwm_get_state,
	COMPAT_PWM_OPS_OWNER
};

static int bu97550_add_pwms(struct bu97550 *chip)
{
	struct device *dev = chip->lcd->dev;
	struct pwm_chip *pwms = devm_pwmchip_alloc(dev, chip->outputs.count, 0);
	int ret;

	if (IS_ERR(pwms))
		return PTR_ERR(pwms);

	pwms->ops = &bu97550_pwm_ops;
	ret = devm_pwmchip_add(dev, pwms);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the PWMs\n");

	return 0;
}

int bu97550_add_outputs(struct bu97550 *chip)
{
	struct device *dev = chip->lcd->dev;
	int ret = 0;

	if (device_property_present(dev, "gpio-controller"))
		ret = bu97550_add_gpios(chip);
	if (!ret && IS_ENABLED(CONFIG_PWM) && device_property_present(dev, "#pwm-cells"))
		ret = bu97550_add_pwms(chip);

	return ret;
}

void bu97550_read_outputs(struct bu97550 *chip)
{
	static const u32 gpio_cells[] = { 2 }, pwm_cells[] = { 3 };
	struct stnlcd_node *node = &chip->lcd->node;
	bool pwms = stnlcd_has(node, "#pwm-cells");
	bool gpios = stnlcd_read_flag(node, "gpio-controller");
	unsigned int least;

	least = pwms || gpios ? chip->variant->min_outputs : 0;
	chip->outputs.count = stnlcd_read_range(node, "rohm,outputs", least,
						chip->variant->max_outputs, least);
	if (pwms || gpios)
		stnlcd_require(node, "rohm,outputs");
	else if (chip->outputs.count)
		stnlcd_refuse(node, "rohm,outputs needs gpio-controller, #pwm-cells or both\n");

	if (stnlcd_has(node, "lines-initial-states"))
		stnlcd_require(node, "rohm,outputs");
	chip->outputs.high = stnlcd_read_range(node, "lines-initial-states", 0,
					       BIT(chip->outputs.count) - 1, 0);

	if (gpios) {
		stnlcd_require(node, "#gpio-cells");
		stnlcd_read_choice(node, "#gpio-cells", gpio_cells, gpio_cells[0]);
	}

	if (pwms) {
		stnlcd_read_choice(node, "#pwm-cells", pwm_cells, pwm_cells[0]);
		if (!IS_ENABLED(CONFIG_PWM))
			stnlcd_refuse(node, "#pwm-cells needs CONFIG_PWM\n");
	}
}
