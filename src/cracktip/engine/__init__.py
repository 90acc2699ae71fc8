"""The generic parts, which serve every analysis without knowing any."""
