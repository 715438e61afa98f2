import pytest

from checker.core.locales import speaking
from checker.core.phrasing import all_of, quoted
from checker.core.spacing import joined


@pytest.mark.parametrize(
    ("value", "sentence"),
    [
        ("DNF", "代號為 DNF 時"),
        ("無", "代號為無時"),
        ("DNF（無）", "代號為 DNF（無）時"),
        ("「甲 乙」", "代號為「甲 乙」時"),
        ("公告.yaml", "代號為 公告.yaml 時"),
        ("", "代號為  時"),
    ],
)
def test_a_space_stays_only_beside_what_is_not_chinese(value, sentence):
    assert joined(["代號為 ", value, " 時"]) == sentence


def test_a_list_may_mix_both():
    with speaking("zh-TW"):
        assert all_of(["a", quoted("股數"), "cash"]) == "a、「股數」及 cash"
