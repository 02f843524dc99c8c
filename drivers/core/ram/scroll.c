// SPDX-License-Identifier: GPL-2.0-only
/* Notice that a frame's rows are already in RAM, at another height. */

#include <linux/bitops.h>
#include <linux/hash.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "ram.h"

#define FULL_VOTE	256

static u32 stnlcd_hash_row(const struct stnlcd_ram *ram, const void *data, unsigned int row)
{
	bool pages = ram->frame.packing == STNLCD_MONO_PAGES;
	const unsigned long *word = data + (pages ? row / 8 : row) * ram->frame.stride;
	const unsigned long *end = word + ram->frame.stride / sizeof(long);
	unsigned long mask = pages ? REPEAT_BYTE(1) : ~0UL, hash = 0;
	unsigned int shift = pages ? row % 8 : 0;

	while (word < end)
		hash = (hash ^ hash >> 29 ^ (*word++ >> shift & mask)) * GOLDEN_RATIO_PRIME;

	return hash_long(hash, 32);
}

/* Share the vote of the frame's row on @com among the rows of RAM that equal it. */
static void stnlcd_vote(struct stnlcd_ram *ram, unsigned int com)
{
	u32 hash = stnlcd_hash_row(ram, ram->frame.data, com);
	int first = ram->bucket[hash >> 24] - 1;
	unsigned int matches = 0;

	for (int row = first; row >= 0; row = ram->chain[row] - 1)
		matches += ram->hash[row] == hash;

	for (int row = first; row >= 0; row = ram->chain[row] - 1)
		if (ram->hash[row] == hash)
			ram->votes[(row + ram->ring - com) % ram->ring] += FULL_VOTE / matches;
}

/**
 * stnlcd_ram_find_scroll - find the start line most worth trying
 * @ram: the RAM, whose ring must not be 0
 * @screen: the screen to be written
 *
 * Each row of the frame votes for the start lines that would bring an equal
 * row of RAM to its COM. It has one vote to share among them, so that blank
 * rows say little. The result is only a guess, which the caller must cost.
 *
 * Return: the winner among the other start lines, or the present one if no
 * other has a vote.
 */
unsigned int stnlcd_ram_find_scroll(struct stnlcd_ram *ram, unsigned int screen)
{
	unsigned int best = ram->start;

	memset(ram->bucket, 0, sizeof(ram->bucket));
	memset(ram->votes, 0, sizeof(ram->votes));

	for (unsigned int row = 0; row < ram->ring; row++) {
		u32 hash = stnlcd_hash_row(ram, ram->copy[screen], row);

		ram->hash[row] = hash;
		ram->chain[row] = ram->bucket[hash >> 24];
		ram->bucket[hash >> 24] = row + 1;
	}

	for (unsigned int com = ram->top; com < min(ram->bottom, ram->ring); com++)
		stnlcd_vote(ram, com);

	ram->votes[best] = 0;
	for (unsigned int start = 0; start < ram->ring; start++)
		if (ram->votes[start] > ram->votes[best])
			best = start;

	return best;
}
