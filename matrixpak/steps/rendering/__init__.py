"""Documents as text, Markdown, LaTeX and MathML."""
