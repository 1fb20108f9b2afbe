"""What the sections along a beam carry. All that follows from the bare beam is worked out once, for any composite."""
