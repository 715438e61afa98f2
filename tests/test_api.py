from datetime import date
from decimal import Decimal

import pytest

import checker
from tests.support import LATE_LAUNCH, NOTICES, notice, notice_path, write


def test_every_public_name_exists():
    assert all(getattr(checker, name) for name in checker.__all__)


def test_check_paths():
    result = checker.check_paths(NOTICES, fail_on="warning")
    assert (len(result.notices), result.errors, result.warnings, result.exit_status) == (7, 0, 1, 1)
    with pytest.raises(checker.NoticecheckError, match="no file or folder"):
        checker.check_paths(["absent"])


def test_a_loaded_notice_keeps_its_lines(tmp_path):
    first, second = checker.load_notices(write(tmp_path / "a.yaml", f"{notice('DN')}---\n{LATE_LAUNCH}"))
    assert first.data["action"]["cash_per_share"] == Decimal("1.4")
    assert checker.check_notices([first]).findings == ()
    assert [finding.line for finding in checker.check_notices([second]).findings] == [59]


def test_a_changed_notice_is_checked_as_changed():
    (loaded,) = checker.load_notices(notice_path("FE"))
    loaded.data["standard_contracts"][0]["launch_date"] = date(2025, 7, 14)
    for given in (loaded, loaded.data):
        (finding,) = checker.check_notices([given]).findings
        assert (finding.path, finding.found) == ("standard_contracts[0].launch_date", "2025-07-14")


def test_an_invalid_notice_raises_with_its_findings(tmp_path):
    with pytest.raises(checker.InvalidNoticeError) as raised:
        checker.load_notices(write(tmp_path / "a.yaml", notice("FE") + "colour: red\n"))
    assert [finding.rule for finding in raised.value.findings] == ["schema"]


def test_value_notice():
    (loaded,) = checker.load_notices(notice_path("FE"))
    values = checker.value_notice(loaded, subscription_price=Decimal(30), closes={date(2025, 8, 25): Decimal("38.5")})
    assert [value.fair_value for value in values] == [None, None, 785, 785, 785]
