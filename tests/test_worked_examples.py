import pytest
from support import numbers
from worked_examples import EXAMPLES


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.source)
def test_printed_answer(example):
    found = numbers(**example.keys)
    assert {name: found[name] for name in example.printed} == pytest.approx(example.printed, rel=example.rel)
