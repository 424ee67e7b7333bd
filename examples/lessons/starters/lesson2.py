"""Lesson 2. Turn each predicate of the schema Multiply into a function that says True or False."""


def conformable(a, b):
    return len(a) == len(b[0])  # The 2003 report's definition.


def shape(x, a, b):
    return len(x) == len(a)


def entries(x, a, b):
    """You may assume that the other two clauses hold."""
    return x[0][0] == sum(a[0][k] * b[k][0] for k in range(len(b)))
