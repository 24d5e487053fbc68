"""Settings and entry points. Keep this file empty of imports: `solve` starts without Django."""
