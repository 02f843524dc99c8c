// SPDX-License-Identifier: GPL-2.0-only
/* Which boards are on the bus of which host. */

#include <linux/device.h>
#include <linux/of.h>

#include "board/board.h"

static LIST_HEAD(sim_boards);
DECLARE_RWSEM(sim_boards_lock);

struct sim_board *sim_next_board_on(struct sim_board *board, const struct device_node *host)
{
	board = list_prepare_entry(board, &sim_boards, host_entry);
	list_for_each_entry_continue(board, &sim_boards, host_entry)
		if (board->host == host)
			return board;

	return NULL;
}

static void sim_host_disconnect(void *data)
{
	struct sim_board *board = data;

	down_write(&sim_boards_lock);
	list_del(&board->host_entry);
	up_write(&sim_boards_lock);
	of_node_put(board->host);
}

/* Wire @board to the host that @property names, at the chip select or address that follows. */
int sim_host_connect(struct sim_board *board, const char *property)
{
	struct of_phandle_args args;
	int ret;

	ret = of_parse_phandle_with_fixed_args(board->dev->of_node, property, 1, 0, &args);
	if (ret)
		return dev_err_probe(board->dev, ret,
				     "%s: must be a host, and a chip select or address\n",
				     property);

	board->host = args.np;
	board->address = args.args[0];

	down_write(&sim_boards_lock);
	list_add_tail(&board->host_entry, &sim_boards);
	up_write(&sim_boards_lock);

	return devm_add_action_or_reset(board->dev, sim_host_disconnect, board);
}
