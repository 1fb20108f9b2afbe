"""Reading what people write: TOML, units, CSV and Excel."""
