"""The global engines, pymoo and Optuna, and the test of when one has stalled."""
