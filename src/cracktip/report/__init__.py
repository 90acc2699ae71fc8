"""One recorded calculation, shown in the terminal, as HTML and as PDF."""
