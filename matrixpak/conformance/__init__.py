"""The conformance runner: it holds another matrix library to the specification.

Its public faces are `matrixpak conform`, `matrixpak.testing` and the protocol in spec/PROTOCOL.md.
"""
