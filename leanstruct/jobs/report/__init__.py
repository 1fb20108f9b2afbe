"""`report`: one package for the results of many runs and schedules."""
