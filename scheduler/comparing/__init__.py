"""Comparisons: several methods, parameter values and seeds on one plan, side by side."""
