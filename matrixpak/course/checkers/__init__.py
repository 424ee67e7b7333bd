"""One checker for each lesson. Each says what it has shown, or raises NotYet."""
