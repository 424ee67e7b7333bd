"""Mutation testing of the reference engine and the contracts. See MUTATION.md."""
