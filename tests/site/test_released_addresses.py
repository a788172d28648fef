"""An address that someone has cited or bookmarked still leads to its place."""

import pytest

from tests.release.test_promises import OFFERS
from tests.site.test_pages import anchors

pytestmark = pytest.mark.site


@pytest.mark.parametrize("release", [name for name in OFFERS if "addresses" in OFFERS[name]])
def test_every_released_page_file_and_anchor_stays(built, release):
    released = OFFERS[release]["addresses"]
    assert [name for name in released if not (built / name).is_file()] == []
    wanted = ((name, anchor) for name, ids in released.items() for anchor in ids.split())
    assert [f"{name}#{each}" for name, each in wanted if each not in anchors(built / name)] == []
