import pytest

from tests.market.support import Archive


@pytest.fixture
def archive(tmp_path):
    return Archive(tmp_path)
