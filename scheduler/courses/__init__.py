"""What is taught: the Courses page."""
