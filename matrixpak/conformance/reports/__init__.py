"""One run, written out for a terminal, as JSON, as JUnit XML and as a page."""
