"""What the server refuses."""

LARGEST_UPLOAD = 100_000_000
ALL_UPLOADS = 2_000_000_000
"""Beyond this the oldest uploads are dropped."""
LARGEST_REQUEST = 1_000_000
MOST_SAMPLES = 10_000_000
MOST_SWEEP_ROWS = 100_000
LONGEST_RUN = 60.0
MOST_WAITING = 64

STATED = (
    f"Uploads of up to {LARGEST_UPLOAD / 1e6:g} MB, {MOST_SAMPLES / 1e6:g} million samples, {MOST_SWEEP_ROWS:,} rows "
    f"in a sweep and {LONGEST_RUN:g} s a calculation. The command line goes further."
)


class RefusalError(Exception):
    """A request that is refused for a reason other than its case."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status
