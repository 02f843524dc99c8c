# SPDX-License-Identifier: GPL-2.0-only
"""The corpus of screens by which the dither "auto" is judged."""
