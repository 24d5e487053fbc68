"""Opening a file as a plan, and downloading a plan as a file."""
