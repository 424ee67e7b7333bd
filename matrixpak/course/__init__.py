"""The course: its lessons, a checker for each, and the marking of a folder. See docs/course.md."""
