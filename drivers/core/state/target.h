/* SPDX-License-Identifier: GPL-2.0-only */
/* The life cycle, and the state that it asks of the chip. See Documentation/architecture.rst. */
#ifndef STNLCD_TARGET_H
#define STNLCD_TARGET_H

#include <linux/types.h>

enum stnlcd_phase {
	STNLCD_PROBING,
	STNLCD_RUNNING,
	STNLCD_HALTED,		/* the system sleeps, or the device is going */
	STNLCD_SUSPENDED,	/* the system sleeps, and the chip can wake it or keeps its icons */
	STNLCD_RETAINED,	/* it sleeps or shuts down; the chip shows on and is sent nothing */
};

enum stnlcd_kms_state {
	STNLCD_KMS_DISABLED,
	STNLCD_KMS_BLANKED,	/* the CRTC is off and has a mode, as after DPMS */
	STNLCD_KMS_ACTIVE,
};

enum stnlcd_state {
	STNLCD_OFF,		/* without power */
	STNLCD_UNKNOWN,		/* with power, and in need of a reset */
	STNLCD_INHERITED,	/* with power, and as the boot loader left it */
	STNLCD_DRAINING,	/* stopped, and waiting to lose its power */
	STNLCD_STANDBY,
	STNLCD_ON,
};

/* All that the target depends on */
struct stnlcd_inputs {
	enum stnlcd_phase phase;
	enum stnlcd_kms_state kms;
	bool test_card;
	bool has_contents;	/* a segment chip has a message or a symbol to show */
	bool keeps_power;	/* a dark chip waits in standby */
	bool inherited;		/* it still has the boot loader's picture */
};

static inline enum stnlcd_state stnlcd_target(const struct stnlcd_inputs *in)
{
	switch (in->phase) {
	case STNLCD_PROBING:
		return in->inherited ? STNLCD_INHERITED : STNLCD_OFF;
	case STNLCD_HALTED:
		return STNLCD_OFF;
	case STNLCD_SUSPENDED:
		return STNLCD_STANDBY;
	case STNLCD_RETAINED:
		return STNLCD_ON;
	case STNLCD_RUNNING:
		break;
	}

	if (in->kms == STNLCD_KMS_ACTIVE || in->test_card)
		return STNLCD_ON;
	if (in->kms == STNLCD_KMS_DISABLED && in->has_contents)
		return STNLCD_ON;
	if (in->kms == STNLCD_KMS_DISABLED && in->inherited)
		return STNLCD_INHERITED;

	return in->keeps_power ? STNLCD_STANDBY : STNLCD_OFF;
}

#endif /* STNLCD_TARGET_H */
