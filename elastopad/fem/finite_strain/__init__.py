"""Finite-strain compression and shear of a section between rigid platens."""
