# SPDX-License-Identifier: GPL-2.0-only
# The packages of this br2-external tree

include $(BR2_EXTERNAL_STNLCD_PATH)/package/stnlcd/stnlcd.mk
