"""SP 164.1325800.2014: strengthening of reinforced concrete structures with composites."""
