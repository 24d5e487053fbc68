"""Backups: one file with everything stored, the same for SQLite and PostgreSQL."""
