"""A study, and the reading of what people write: TOML, units, CSV and Excel."""
