import pytest

from tests.crawling.sites import serving_site


@pytest.fixture
def site():
    with serving_site() as one:
        yield one


@pytest.fixture
def elsewhere():
    """Another host, which no crawl is given."""
    with serving_site() as one:
        yield one
