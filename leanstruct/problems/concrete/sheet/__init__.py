"""The chapters, drawings and sentences that every design code shares."""
