"""Two-dimensional models of cracked bodies: plane and axisymmetric finite elements, net sections and thin shells."""


def regenerate() -> None:
    """Recompute cracktip's offset-crack table and the plane and axisymmetric references; about five minutes."""
    # Imported here so that `python -m verification.plane.offset_table` does not load that module twice.
    from verification.plane.offset_table import write_table
    from verification.plane.references import write_references

    write_table()
    write_references()
