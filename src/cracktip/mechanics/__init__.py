"""Formulas on SI floats and arrays: no units, no I/O, no printing."""
