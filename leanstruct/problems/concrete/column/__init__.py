"""The problem `rc-column`: a concrete column that is confined by wraps."""
