"""The search for small budgets: cheap models of the objectives and checks choose each design that is evaluated."""
