"""Keeping the calls of a user's own model within the budget, to the last confirmation."""
