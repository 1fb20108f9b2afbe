"""`leanstruct app`: a local server that puts a form and a drawing in front of the jobs."""
