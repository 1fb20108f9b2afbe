"""The vocabulary that problems, engines and reports share. Imports nothing else of ours."""
