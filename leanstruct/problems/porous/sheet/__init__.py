"""The chapters, drawings and sentences of the frame and the arch."""
