from django.dispatch import Signal

cycle_changed = Signal()
"""Sent inside the change that adds, removes or reorders a plan's days or periods, once the new cycle is stored.

Receivers get `plan`, and `move`, which gives the new slot for an old one, or None if it is gone.
"""
