import pytest

from tests.books.support import Firm


@pytest.fixture
def firm(cli, tmp_path):
    firm = Firm(cli, tmp_path)
    firm.settings("references: exchange")
    firm.books()
    return firm
