"""Derives the bindings, the export list and the reference of options from the C headers."""
