"""Running a study or a schedule, and the results that the folder holds."""
