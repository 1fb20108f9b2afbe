"""What a user asks for, end to end. The commands are thin layers over these functions."""
