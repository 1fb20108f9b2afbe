"""Local searches, which lead from a start to a local optimum over continuous, ordered and categorical variables."""
