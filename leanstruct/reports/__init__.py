"""What people read: the terminal, the calculation sheet, the explorer, schedules and plots."""
