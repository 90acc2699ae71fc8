"""Plane and axisymmetric finite-element models of cracked bodies."""
