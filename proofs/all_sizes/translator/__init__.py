"""From a small subset of Python to Gallina, the language of Coq. All else is refused by line.

`modules` and `ownership` decide what may be read. `functions`, `statements`, `expressions`,
`iteration` and `calls` translate it, and `program` puts the parts together.
"""
