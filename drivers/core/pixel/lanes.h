/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Arithmetic on a row of eight tones at once. Each has a byte, or lane, of a
 * u64, and is below 128. A test gives 0x80 in the lanes where it holds.
 */
#ifndef STNLCD_LANES_H
#define STNLCD_LANES_H

#include "compat.h"
#include "shadow.h"

#define LANES(tone)		STNLCD_EACH_ROW(tone)
#define LANES_TRUE		LANES(0x80)

#define lanes_load(tones)	get_unaligned_le64(tones)
#define lanes_store(tones, a)	put_unaligned_le64(a, tones)

static __always_inline u64 lanes_ge(u64 a, u64 b)
{
	return ((a | LANES_TRUE) - b) & LANES_TRUE;
}

static __always_inline u64 lanes_eq(u64 a, u64 b)
{
	return lanes_ge(0, a ^ b);
}

/* Whether each is at least @tone, which may be from 0 to 128 */
static __always_inline u64 lanes_reach(u64 a, u8 tone)
{
	return (a + LANES(0x80 - tone)) & LANES_TRUE;
}

static __always_inline u64 lanes_among(u64 a, struct stnlcd_gamut tones)
{
	return lanes_reach(a, tones.lo) & ~lanes_reach(a, tones.hi + 1);
}

/* @a where @test holds, and 0 elsewhere */
static __always_inline u64 lanes_if(u64 test, u64 a)
{
	return a & (test - (test >> 7));
}

/* By how much @a exceeds @b, or 0 */
static __always_inline u64 lanes_over(u64 a, u64 b)
{
	return lanes_if(lanes_ge(a, b), (a | LANES_TRUE) - b);
}

static __always_inline u64 lanes_max(u64 a, u64 b)
{
	return b + lanes_over(a, b);
}

static __always_inline u64 lanes_min(u64 a, u64 b)
{
	return a - lanes_over(a, b);
}

/* Each divided by 2 to the power of @bits */
static __always_inline u64 lanes_shift(u64 a, unsigned int bits)
{
	return a >> bits & LANES(0xff >> bits);
}

/* The sum of all lanes, which must be below 256 */
static __always_inline int lanes_sum(u64 a)
{
	return a * LANES(1) >> 56;
}

static __always_inline u8 lanes_highest(u64 a)
{
	a = lanes_max(a, a >> 32);
	a = lanes_max(a, a >> 16);

	return lanes_max(a, a >> 8);
}

/* A test's results, as row @y of a tile's mask. The product lines up the eight bits. */
static __always_inline u64 lanes_mask(u64 test, int y)
{
	return test * 0x0002040810204081ULL >> 56 << STNLCD_TILE * y;
}

#endif /* STNLCD_LANES_H */
