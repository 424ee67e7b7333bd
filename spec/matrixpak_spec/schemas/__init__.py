"""The executable clauses, one module for each chapter of the Z source."""
