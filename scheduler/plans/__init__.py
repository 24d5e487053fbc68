"""Storing plans, and what all the pages of a plan share."""
