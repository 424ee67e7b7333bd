"""The calculator line after line: at the prompt, or in a script."""
