"""Checks, each as a utilisation: demand over capacity."""
