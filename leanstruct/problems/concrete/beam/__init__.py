"""A whole beam or one-way slab, from its spans and loads. Its sections are those of `rc-strengthening`."""
