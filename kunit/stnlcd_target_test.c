// SPDX-License-Identifier: GPL-2.0-only
/* Tests of the state that each point of the life cycle asks of a chip. */

#include <kunit/test.h>
#include <linux/module.h>

#include "core/state/target.h"

#define CARD		.test_card = true
#define CONTENTS	.has_contents = true
#define POWER		.keeps_power = true
#define INHERITED	.inherited = true

struct target_case {
	const char *name;
	enum stnlcd_state target;
	struct stnlcd_inputs inputs;
};

static const struct target_case targets[] = {
	{ "probe leaves it off", STNLCD_OFF,
	  { STNLCD_PROBING, STNLCD_KMS_ACTIVE, CARD, CONTENTS, POWER } },
	{ "a halt overrides all", STNLCD_OFF,
	  { STNLCD_HALTED, STNLCD_KMS_ACTIVE, CARD, CONTENTS, POWER } },
	{ "suspended while dark", STNLCD_STANDBY,
	  { STNLCD_SUSPENDED, STNLCD_KMS_DISABLED } },
	{ "suspended while lit", STNLCD_STANDBY,
	  { STNLCD_SUSPENDED, STNLCD_KMS_ACTIVE, CARD, CONTENTS } },
	{ "retained without its mode", STNLCD_ON,
	  { STNLCD_RETAINED, STNLCD_KMS_DISABLED } },
	{ "unused", STNLCD_OFF,
	  { STNLCD_RUNNING, STNLCD_KMS_DISABLED } },
	{ "unused, with power", STNLCD_STANDBY,
	  { STNLCD_RUNNING, STNLCD_KMS_DISABLED, POWER } },
	{ "active", STNLCD_ON,
	  { STNLCD_RUNNING, STNLCD_KMS_ACTIVE } },
	{ "active, with power", STNLCD_ON,
	  { STNLCD_RUNNING, STNLCD_KMS_ACTIVE, POWER } },
	{ "blanked", STNLCD_OFF,
	  { STNLCD_RUNNING, STNLCD_KMS_BLANKED } },
	{ "blanked, with power", STNLCD_STANDBY,
	  { STNLCD_RUNNING, STNLCD_KMS_BLANKED, POWER } },
	{ "the test card needs no client", STNLCD_ON,
	  { STNLCD_RUNNING, STNLCD_KMS_DISABLED, CARD } },
	{ "the test card overrides a blank", STNLCD_ON,
	  { STNLCD_RUNNING, STNLCD_KMS_BLANKED, CARD } },
	{ "a message needs no client", STNLCD_ON,
	  { STNLCD_RUNNING, STNLCD_KMS_DISABLED, CONTENTS, POWER } },
	{ "a blank hides a message", STNLCD_OFF,
	  { STNLCD_RUNNING, STNLCD_KMS_BLANKED, CONTENTS } },
	{ "a blank hides it, with power", STNLCD_STANDBY,
	  { STNLCD_RUNNING, STNLCD_KMS_BLANKED, CONTENTS, POWER } },
	{ "probe keeps a boot logo", STNLCD_INHERITED,
	  { STNLCD_PROBING, STNLCD_KMS_ACTIVE, INHERITED } },
	{ "it stays while unused", STNLCD_INHERITED,
	  { STNLCD_RUNNING, STNLCD_KMS_DISABLED, POWER, INHERITED } },
	{ "a picture replaces it", STNLCD_ON,
	  { STNLCD_RUNNING, STNLCD_KMS_ACTIVE, INHERITED } },
	{ "a blank ends it", STNLCD_OFF,
	  { STNLCD_RUNNING, STNLCD_KMS_BLANKED, INHERITED } },
	{ "a halt ends it", STNLCD_OFF,
	  { STNLCD_HALTED, STNLCD_KMS_DISABLED, INHERITED } },
};

static void target_name(const struct target_case *row, char *name)
{
	strscpy(name, row->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(target, targets, target_name);

static void the_inputs_give_the_target(struct kunit *test)
{
	const struct target_case *row = test->param_value;

	KUNIT_EXPECT_EQ(test, stnlcd_target(&row->inputs), row->target);
}

static struct kunit_case target_cases[] = {
	KUNIT_CASE_PARAM(the_inputs_give_the_target, target_gen_params),
	{ }
};

static struct kunit_suite target_suite = {
	.name = "stnlcd_target",
	.test_cases = target_cases,
};

kunit_test_suite(target_suite);

MODULE_DESCRIPTION("KUnit tests of stnlcd's life cycle");
MODULE_LICENSE("GPL");
