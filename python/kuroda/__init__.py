"""Holds the `kuroda` program, which `python -m kuroda` runs even where it is not on PATH."""
