"""Reading a study's file and its parts. `study.build` puts them together."""
