"""Each draw of a stream is derived here from PCG64's raw bits, in plain integers."""

import numpy as np
import pytest

from asrs_repro.models.stream import Stream


def half_words(seed):
    bits = np.random.PCG64(seed)
    while True:
        yield from reversed(divmod(int(bits.random_raw()), 2**32))


def test_fractions_are_the_top_53_bits():
    words = np.random.PCG64(5).random_raw(100).tolist()
    assert Stream(5).random(100).tolist() == [(word >> 11) / 2**53 for word in words]


@pytest.mark.parametrize("span", [2, 7, 3 * 2**30])  # the last rejects a quarter of its words
def test_integers_follow_lemire(span):
    products = (word * span for word in half_words(5))
    fair = (product >> 32 for product in products if product % 2**32 >= 2**32 % span)
    stream = Stream(5)
    for _ in range(2):
        drawn = stream.integers(10, 10 + span, size=(3, 33))
        assert drawn.ravel().tolist() == [10 + next(fair) for _ in range(99)]


def test_a_permutation_follows_fisher_and_yates():
    order, words = list(range(200)), half_words(5)
    for last in range(199, 0, -1):
        masked = (word % 2 ** last.bit_length() for word in words)
        other = next(index for index in masked if index <= last)
        order[last], order[other] = order[other], order[last]
    assert Stream(5).permutation(200).tolist() == order


def test_an_empty_range_is_refused():
    with pytest.raises(ValueError, match="range"):
        Stream(0).integers(3, 3, size=1)
