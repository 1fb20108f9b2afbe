"""Evaluating the designs of a study and deciding which pass. Start at `assess.assess`."""
