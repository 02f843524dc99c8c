// SPDX-License-Identifier: GPL-2.0-only
/* Register a chip's module with each kind of bus that its chips and this kernel have. */

#include <linux/module.h>
#include <linux/pm.h>

#include "core/internal.h"

static const struct stnlcd_bus_type *const stnlcd_bus_types[] = {
#ifdef CONFIG_SPI
	&stnlcd_spi_bus,
#endif
	&stnlcd_parallel_bus,
	&stnlcd_i2c_bus,
};

static const struct attribute_group *stnlcd_groups[] = { &stnlcd_group, NULL };

static bool stnlcd_has_bus(const struct stnlcd_driver *driver, const struct stnlcd_bus_type *type)
{
	for (const struct of_device_id *id = driver->of_ids; *id->compatible; id++) {
		const struct stnlcd_chip *chip = id->data;

		if (chip->buses & type->id)
			return true;
	}

	return false;
}

static void stnlcd_unregister_types(struct stnlcd_driver *driver, size_t count)
{
	while (count--)
		if (stnlcd_has_bus(driver, stnlcd_bus_types[count]))
			stnlcd_bus_types[count]->unregister_driver(driver);
}

int stnlcd_register_driver(struct stnlcd_driver *driver, struct module *owner)
{
	const struct device_driver common = {
		.name = driver->name,
		.owner = owner,
		.of_match_table = driver->of_ids,
		.dev_groups = driver->groups ?: stnlcd_groups,
		.pm = pm_sleep_ptr(&stnlcd_pm_ops),
	};
	int ret;

	for (size_t i = 0; i < ARRAY_SIZE(stnlcd_bus_types); i++) {
		if (!stnlcd_has_bus(driver, stnlcd_bus_types[i]))
			continue;

		ret = stnlcd_bus_types[i]->register_driver(driver, &common);
		if (ret) {
			stnlcd_unregister_types(driver, i);
			return ret;
		}
	}

	return 0;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_register_driver, "STNLCD");

void stnlcd_unregister_driver(struct stnlcd_driver *driver, struct module *owner)
{
	stnlcd_unregister_types(driver, ARRAY_SIZE(stnlcd_bus_types));
}
EXPORT_SYMBOL_NS_GPL(stnlcd_unregister_driver, "STNLCD");

MODULE_DESCRIPTION("Core of the DRM drivers for passive-matrix LCD controllers");
MODULE_LICENSE("GPL");
