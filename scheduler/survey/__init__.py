"""Asking teachers for their availability, each through a private link."""
