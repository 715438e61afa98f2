import pytest

from tests.books.support import Firm


@pytest.fixture
def firm(cli, tmp_path):
    return Firm(cli, tmp_path)
