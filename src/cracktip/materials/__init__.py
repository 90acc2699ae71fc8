"""The material table, users' material files, and look-up by name."""
