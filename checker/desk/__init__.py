"""The commands of the day's work. Each shows the verdicts of a run, and decides none."""
