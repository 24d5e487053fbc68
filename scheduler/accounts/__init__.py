"""Signing in, passwords, the first account, and the administrators' page."""
