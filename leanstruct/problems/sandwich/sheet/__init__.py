"""The rod's chapters, drawings and sentences."""
