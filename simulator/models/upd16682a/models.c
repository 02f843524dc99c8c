// SPDX-License-Identifier: GPL-2.0-only
/* The models in this folder: single chips from variants.c, and pairs from pair.c. */

#include "upd16682a.h"

SIM_MODELS(upd16682a, &upd16682a_model, &st7565r_model, &st7565p_model, &st7567a_model,
	   &st7567s_model, &uc1701x_model,
	   &upd16682a_pair_model, &st7565r_pair_model, &st7565p_pair_model);
