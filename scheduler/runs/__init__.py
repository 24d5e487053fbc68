"""Runs: starting a solve, carrying it out in a worker, and watching it."""
