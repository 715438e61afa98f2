import json

import pytest
import yaml

from tests.support import LATE_LAUNCH, checked, notice


def test_json_with_a_surrogate_pair_is_read_and_keeps_its_columns():
    data = yaml.load(LATE_LAUNCH, yaml.BaseLoader)
    data["issuer"]["name"] = "𠮷 \\ud842\\udfb7"
    result = checked(text := json.dumps(data))
    assert result.notices[0].data["issuer"]["name"] == data["issuer"]["name"]
    assert [it.column for it in result.findings] == [text.index('"2025-07-14') + 1]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("issuer:\n", "issuer:\n\t\n"),
        ("issuer:\n", "issuer:\n \t# a comment\n"),
        ("adjustments:", "\t\nadjustments:"),
        ("  - symbol", "  -\tsymbol"),
    ],
)
def test_a_tab_that_indents_nothing_is_read(old, new):
    assert old in notice("DN")
    assert checked(notice("DN").replace(old, new)).notices[0].data == checked(notice("DN")).notices[0].data


def test_pyyaml_without_libyaml_gets_a_clear_message(cli, monkeypatch, tmp_path):
    (tmp_path / "noticecheck.yaml").write_text("fail_on: error\n")
    monkeypatch.delattr(yaml, "CBaseLoader")
    run = cli("check", ".")
    assert (run.status, "without libyaml" in run.err) == (2, True)
