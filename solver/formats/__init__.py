"""Timetable file formats. A reader translates and does nothing else."""

from solver.formats.document import Document, ReadOptions
from solver.formats.registry import load, losses, read, writer_for

__all__ = ["Document", "ReadOptions", "load", "losses", "read", "writer_for"]
