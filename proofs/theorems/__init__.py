"""The theorems. They call the shipped functions and the shipped clauses, never copies."""
