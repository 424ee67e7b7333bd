"""The search for a difference between a schema of a user and one of ours."""
