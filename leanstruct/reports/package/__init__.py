"""One package for many members: the report, the CAD drawing and the bill. Each format is a folder."""
