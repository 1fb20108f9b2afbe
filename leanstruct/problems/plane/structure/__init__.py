"""From the names in a study to a numbered structure: typed nodes and members, tables of them, and layouts."""
