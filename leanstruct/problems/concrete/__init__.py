"""A reinforced concrete section strengthened with a bonded composite."""
