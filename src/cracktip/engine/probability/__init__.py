"""The probability of failure of any analysis whose inputs are distributions."""
