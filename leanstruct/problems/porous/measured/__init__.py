"""Inputs that are estimated from files of measurements."""
