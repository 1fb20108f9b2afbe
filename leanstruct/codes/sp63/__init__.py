"""SP 63.13330.2018 with amendment 1: concrete and reinforced concrete structures."""
