// SPDX-License-Identifier: GPL-2.0-only
/* Help with unknown glass and a new layout: light one segment, and show the frames as read. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "bu97550.h"
#include "words.h"

#define NUMBER_SIZE	64

static int bu97550_segment_show(struct seq_file *m, void *unused)
{
	struct bu97550 *chip = m->private;

	seq_printf(m, "%u\n", READ_ONCE(chip->alone));

	return 0;
}

static int bu97550_segment_open(struct inode *inode, struct file *file)
{
	return single_open(file, bu97550_segment_show, inode->i_private);
}

/* One word, as in a layout. It is always decimal, since "seq -w" counts 008, 009, 010. */
static bool bu97550_read_segment(const char *text, unsigned int *n)
{
	struct bu97550_span rest = bu97550_span_of(text);
	struct bu97550_word word;

	if (!bu97550_take_word(&rest, &word) || word.joint)
		return false;

	bu97550_skip_text(&word.left, "D");
	bu97550_skip_text(&word.left, "+");

	return bu97550_read_number(word.left, n) && !bu97550_take_word(&rest, &word);
}

static ssize_t bu97550_segment_write(struct file *file, const char __user *buf, size_t count,
				     loff_t *pos)
{
	struct bu97550 *chip = file_inode(file)->i_private;
	struct stnlcd *lcd = chip->lcd;
	char text[NUMBER_SIZE] = "";
	unsigned int n;
	int ret;

	if (copy_from_user(text, buf, min(count, sizeof(text) - 1)))
		return -EFAULT;

	if (count >= sizeof(text) || !bu97550_read_segment(text, &n) ||
	    n > chip->layout.display_bits) {
		dev_err(lcd->dev,
			"segment must be a display bit from 1 to %u, or 0 for none, and not \"%*pE\"\n",
			chip->layout.display_bits, (int)strlen(text), text);
		return -EINVAL;
	}

	if (n && !test_bit(n - 1, chip->segments)) {
		dev_err(lcd->dev, "segment: the pin of D%u is an output, a key line or OSC_IN\n",
			n);
		return -EINVAL;
	}

	mutex_lock(&lcd->lock);
	WRITE_ONCE(chip->alone, n);
	ret = stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);

	return ret ?: count;
}

static const struct file_operations bu97550_segment_fops = {
	.owner = THIS_MODULE,
	.open = bu97550_segment_open,
	.read = seq_read,
	.write = bu97550_segment_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static int bu97550_layout_show(struct seq_file *m, void *unused)
{
	struct bu97550 *chip = m->private;
	size_t size, len;
	char *text;

	seq_printf(m, "# %s with %u commons, from %s\n", chip->variant->name, chip->commons,
		   chip->origin);

	size = seq_get_buf(m, &text);
	mutex_lock(&chip->lock);
	len = bu97550_print_layout(&chip->layout, text, size);
	mutex_unlock(&chip->lock);
	seq_commit(m, len < size ? len : -1);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(bu97550_layout);

void bu97550_debugfs_init(struct stnlcd *lcd, struct dentry *root)
{
	debugfs_create_file("segment", 0644, root, lcd->priv, &bu97550_segment_fops);
	debugfs_create_file("layout", 0444, root, lcd->priv, &bu97550_layout_fops);
}
