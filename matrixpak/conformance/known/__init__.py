"""Known differences: their file, and whether a run is worse than it records."""
