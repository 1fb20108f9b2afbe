"""The beam's chapters, drawings and sentences."""
