"""From a school and its rules to numbered lessons and measures."""
