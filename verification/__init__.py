"""Reference solutions that share no code and no formula with cracktip. `python -m verification` regenerates them."""
