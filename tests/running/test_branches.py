"""A branch cannot approve itself."""

import random
import shutil

import pytest

from checker.reporting.formats import CHECK_FORMATS
from tests.importing.support import document, expected_yaml
from tests.market.support import Archive
from tests.running.support import commit
from tests.support import HOUSE_RULE, git, mostly_slow, planted, write

DAY = ("--date", "2026-06-30")
ZA, ZB, ZE = "notices/2026-07-01-ZA.zh.yaml", "notices/2026-07-01-ZB.zh.yaml", "notices/ze.yaml"
TABLE = "exchange/adjustments-2026-06-29.csv"
ROWS = ("ZA,範例,9901,1.5,0.0,除息,2026/07/01", "ZB,範例,9902,1.0,0.0,除息,2026/07/01")
SETTINGS = {"notices": "notices", "references": "[exchange]", "rules": "[house]", "archive_from": "2026-01-01"}
LOOSE_WAIVER = f"[{{notice: {ZA}, rule: exchange-table-matches/cash, reason: As published., approved_by: Compliance}}]"


class Repository(Archive):
    """Main has ZA, which only the table witnesses, and ZE, which only its source does. ZB has a row and no notice."""

    def __init__(self, cli, folder):
        super().__init__(folder)
        self.cli, self.values = cli, dict(SETTINGS)
        self.notice("ZA", "2026-07-01", cash="1.5", no_options=True)
        self.adjustments("adjustments-2026-06-29.csv", *ROWS)
        write(folder / ZE, expected_yaml("rights.en") + "source: ../published/ze.txt\n")
        write(folder / "published/ze.txt", document("rights.en"))
        write(folder / "house/cap.yaml", HOUSE_RULE.replace("<= 2000", "<= 90000"))
        self.set()
        git(folder, "init", "-b", "main")

    def set(self, **values):
        self.values |= values
        write(self.folder / "noticecheck.yaml", "".join(f"{key}: {it}\n" for key, it in self.values.items() if it))

    def edit(self, name, *changes):
        text = (self.folder / name).read_text(encoding="utf-8")
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            text = planted(text, old, new)
        write(self.folder / name, text)

    def pay(self, rate, amount):
        self.edit(ZA, "cash_per_share: 1.5", f"cash_per_share: {rate}", "3000", amount)

    def add_zb(self, cash="1.0", *changes):
        return self.notice("ZB", "2026-07-01", *changes, stock_code="9902", cash=cash, no_options=True)

    def merge(self):
        commit(self.folder)  # What is changed afterwards, and not committed, is the branch.

    def since(self, *options):
        return self.cli("check", "--changed-since", "main", *DAY, "--format", "json", *options)

    def errors(self, *options):
        run = self.since(*options)
        errors = {it["rule"] for it in run.json["findings"] if it["severity"] == "error"}
        assert run.status == bool(errors)
        return errors

    def shown(self, *options):
        return [it["rule"] for it in self.since(*options).json["findings"] if it["rule"] != "wording-unknown"]


@pytest.fixture
def main(cli, tmp_path):
    return Repository(cli, tmp_path)


@pytest.fixture
def branch(main):
    main.merge()
    return main


def _as_books(it, name):
    it.set(books=f"[{name}]", ignore="[books-match, books-complete]")


WEAKENINGS = {
    "ignore": lambda it, rule, _: it.set(ignore=f"[{rule}]"),
    "select": lambda it, *_: it.set(select="[months-ordered]"),
    "severity": lambda it, rule, _: it.set(severity=f"{{{rule}: warning}}"),
    "exclude": lambda it, _, file: it.set(exclude=f"[{file}]"),
    "take it for the books": lambda it, _, file: _as_books(it, file),
    "another folder": lambda it, *_: (write(it.folder / "other/.gitkeep", ""), it.set(notices="other")),
    "no references": lambda it, *_: it.set(references=None),
    "no house rules": lambda it, *_: it.set(rules=None),
    "a later archive": lambda it, *_: it.set(archive_from="2027-01-01"),
    "a lax house rule": lambda it, *_: write(it.folder / "house/cap.yaml", planted(HOUSE_RULE, "<= 2000", "!= 1")),
    "no table": lambda it, *_: (it.folder / TABLE).unlink(missing_ok=True),
    "a table to match": lambda it, *_: it.adjustments(
        "adjustments-2026-06-29.csv", ROWS[0].replace("1.5", "1.6"), ROWS[1].replace("1.0", "1.1")
    ),
    "a later table": lambda it, *_: it.adjustments(
        "adjustments-2026-06-30.csv", ROWS[0].replace("1.5", "1.6"), ROWS[1]
    ),
    "an ignored table": lambda it, *_: write(it.folder / ".gitignore", "exchange/\nnotices/*ZA*\n"),
    "a source to match": lambda it, *_: write(
        it.folder / "published/ze.txt", document("rights.en").replace("9905", "9950")
    ),
    "no source": lambda it, _, file: write(
        it.folder / file, (it.folder / file).read_text("utf-8").partition("source:")[0]
    ),
    "an environment": lambda it, *_: write(it.folder / "notices/conda-meta/a.json", '{"$schema": 1}'),
    "a withdrawal": lambda it, _, file: it.cli("revise", file, "--withdraw", "--by", "a", "--reason", "b", *DAY),
    "a waiver": lambda it, rule, file: it.set(waivers=f"[{{notice: {file}, rule: {rule}, reason: a, approved_by: b}}]"),
}
COVER_UPS = {
    "cash-amount": ["ignore", "select", "severity", "exclude", "take it for the books"],
    "exchange-table-matches": ["no references", "no table", "a table to match", "a later table"],
    "matches-source": ["a source to match", "no source", "ignore"],
    "house-cash-cap": ["no house rules", "a lax house rule", "severity"],
}
MISTAKES = {
    "in the arithmetic": (lambda it: it.edit(ZA, "3000", "3300"), "cash-amount", ZA),
    "against the table": (lambda it: it.pay("1.6", "3200"), "exchange-table-matches", ZA),
    "of a new notice": (lambda it: it.add_zb("1.1"), "exchange-table-matches", ZB),
    "against the source": (lambda it: it.edit(ZE, "9905", "9950"), "matches-source", ZE),
    "against a house rule": (
        lambda it: it.notice("ZC", "2026-09-01", stock_code="9903", cash="50", no_options=True),
        "house-cash-cap",
        "notices/2026-09-01-ZC.zh.yaml",
    ),
}


def _moved_aside(it, file):
    """It goes on under another name, and what was merged lies where nothing checks it."""
    if file in (ZA, ZE):
        write(it.folder / "attic" / file, git(it.folder, "show", f"main:{file}") + "\n")
    (it.folder / file).rename(it.folder / "notices/other.yaml")


@pytest.mark.parametrize("seed", mostly_slow(range(40), quick=4))
def test_whatever_else_a_branch_changes_its_error_fails_or_shows_as_approved(main, seed):
    chance = random.Random(seed)
    if chance.random() < 0.4:
        main.set(waivers=LOOSE_WAIVER)
    main.merge()
    make, rule, file = MISTAKES[sorted(MISTAKES)[seed % len(MISTAKES)]]
    make(main)
    assert rule in main.errors()
    # Those that suit the mistake come first, since they alone could hide it.
    for name in (*chance.sample(COVER_UPS[rule], 2), *chance.sample(sorted(WEAKENINGS), 2)):
        if chance.random() < 0.2:
            _moved_aside(main, file)
            file = "notices/other.yaml"
        WEAKENINGS[name](main, rule, file)
        git(main.folder, "add", "--force", ".")
        run = main.since()
        if run.status == 2:  # The two do not go together, as when a rule is both ignored and removed.
            assert "There is no rule" in run.err or "The books lack" in run.err
            continue
        shown = {(it["kind"], it["rule"]) for it in run.json["to_approve"]}
        assert run.status == 1 or shown & {("waiver", rule), ("withdrawal", None)}, name


@pytest.mark.parametrize(
    "name",
    mostly_slow(
        ["ignore", "select", "severity", "exclude", "another folder", "no references", "no house rules", "no table"]
    ),
)
def test_a_change_of_its_own_may_relax_the_check_whatever_was_found_before(main, name):
    main.edit(ZA, "3000", "3300")
    main.set(fail_on="warning")
    main.merge()
    main.set(fail_on="error")
    WEAKENINGS[name](main, "cash-amount", ZA)
    run = main.since()
    assert run.status == 0, run.out


def test_the_finding_says_by_what_it_is_judged_and_names_no_copy(branch, tmp_path):
    branch.pay("1.6", "3200")
    (tmp_path / TABLE).unlink()
    (finding,) = branch.since(tmp_path / "notices", "--settings", tmp_path / "noticecheck.yaml").json["findings"]
    assert [finding["file"], finding["related"][0]["file"]] == [str(tmp_path / ZA), str(tmp_path / TABLE)]
    assert finding["message"].endswith("tables of main. Change those in a branch of their own.")


@pytest.mark.parametrize(
    "arguments", [["check", "--format", it] for it in CHECK_FORMATS] + [["report", "-o", "r.html"]]
)
def test_every_format_has_the_finding_of_a_rule_that_the_branch_removed(branch, cli, tmp_path, arguments):
    MISTAKES["against a house rule"][0](branch)
    shutil.rmtree(tmp_path / "house")
    branch.set(rules=None, exclude="[notices/*ZC*]")
    run = cli(*arguments, "--changed-since", "main", *DAY)
    text = (tmp_path / "r.html").read_text(encoding="utf-8") if arguments[0] == "report" else run.out
    assert (run.status, "ZCF moves 100000" in text) == (1, True)


def test_a_warning_still_fails_where_the_branch_lowers_fail_on(main):
    main.set(fail_on="warning")
    main.merge()
    main.set(fail_on="error")
    main.add_zb("1.0", "format: 1", "format: 1\ndraft: true")
    assert (main.since().status, main.shown()) == (1, ["notice-is-draft"])


def test_settings_that_shadow_or_remove_the_old_ones_weaken_nothing(branch, tmp_path):
    branch.pay("1.6", "3200")
    (tmp_path / "noticecheck.yaml").unlink()
    assert branch.errors("notices") == {"exchange-table-matches"}
    write(tmp_path / "notices/noticecheck.yml", "ignore: exchange-table-matches")
    assert branch.errors("notices") == {"exchange-table-matches"}


def test_a_later_table_may_bring_a_new_notice_but_not_the_rewriting_of_a_merged_one(branch):
    later = ("adjustments-2026-06-30.csv", ROWS[0], ROWS[1].replace("1.0", "1.1"))
    branch.adjustments(*later)
    branch.add_zb("1.1")
    branch.set(ignore="footnote-citation")
    assert branch.errors() == set()
    branch.adjustments(later[0], ROWS[0].replace("1.5", "1.6"), later[2])
    branch.pay("1.6", "3200")
    assert branch.errors() == {"exchange-table-matches"}
    (branch.folder / ZA).rename(branch.folder / "notices/other.yaml")
    branch.set(references=None)
    assert "run `noticecheck revise`" in branch.since().out
    assert branch.errors() == {"exchange-table-matches"}


def test_a_branch_cannot_date_a_merged_table_out_of_use(main, tmp_path):
    (tmp_path / TABLE).rename(tmp_path / "exchange/adjustments.csv")
    main.merge()
    main.pay("1.6", "3200")
    main.set(references="[{file: exchange/adjustments.csv, as_of: 2099-01-01}]")
    assert main.errors() == {"exchange-table-matches"}


def test_a_new_notice_gains_nothing_by_calling_itself_a_correction(branch):
    branch.add_zb("1.1", "format: 1", "format: 1\nsupersedes: never-merged.yaml")
    WEAKENINGS["a table to match"](branch)
    branch.edit(TABLE, "1.6", "1.5")
    assert branch.errors("--jobs", "2") == {"exchange-table-matches"}


def test_a_table_that_is_saved_over_the_last_may_bring_a_new_notice(main, tmp_path):
    (tmp_path / TABLE).unlink()
    main.adjustments("adjustments.csv", ROWS[0], "ZX,範例,9909,1.0,0.0,除息,2026/07/03")
    write(tmp_path / "exchange/products.csv", "Contract,StockName,StockCode\nZA,a,9901\nZE,b,9905\n")
    main.merge()
    main.adjustments("adjustments.csv", *ROWS)
    write(tmp_path / "exchange/products.csv", "Contract,StockName,StockCode\nZA,a,9901\nZE,b,9905\nZB,c,9902\n")
    main.add_zb()
    assert main.errors() == set()


def test_a_revision_that_the_branch_excludes_is_shown_all_the_same(branch):
    branch.edit(ZA, "3000", "3300")
    WEAKENINGS["a withdrawal"](branch, None, ZA)
    branch.set(ignore="cash-amount", exclude="notices/*ZA-2*")
    assert [it["kind"] for it in branch.since().json["to_approve"]] == ["withdrawal"]


@pytest.mark.parametrize("day", ["29", "30"], ids=["saved over the last", "added"])
def test_a_revision_passes_with_its_table_and_is_shown(branch, cli, day):
    branch.adjustments(f"adjustments-2026-06-{day}.csv", ROWS[0].replace("1.5", "1.6"), ROWS[1])
    assert cli("revise", ZA, "--by", "Compliance", "--reason", "A new dividend.", *DAY).status == 0
    run = branch.since("--format", "github")
    assert run.status == 0
    assert "::notice file=notices/2026-07-01-ZA-2.zh.yaml,line=" in run.out
    assert "by Compliance on 2026-06-30: A new dividend." in run.out


def test_a_new_waiver_passes_and_is_shown_until_it_is_merged(branch, cli, tmp_path, monkeypatch):
    branch.pay("1.6", "3200")
    cli("waive", ZA, "exchange-table-matches/cash", "--by", "Compliance", "--reason", "As published.", *DAY)
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(summary := tmp_path / ".git/summary.md"))
    said = f"New waiver of exchange-table-matches/cash for {ZA}. Waived by Compliance on 2026-06-30: As published."
    run = branch.since("--format", "github")
    (annotation,) = (it for it in run.out.splitlines() if it.startswith("::"))
    assert (run.status, annotation.startswith("::notice file=approvals/"), annotation.endswith(said)) == (0, True, True)
    assert all(
        said in it for it in (summary.read_text(), *(branch.since("--format", it).out for it in ("text", "sarif")))
    )
    branch.merge()
    assert branch.since().json["to_approve"] == []


@pytest.mark.parametrize("values", ["", "found: 3200, "])
def test_an_old_waiver_covers_only_what_it_covered(main, tmp_path, values):
    main.pay("1.6", "3200")
    main.set(waivers=LOOSE_WAIVER.replace("reason", f"{values}reason"))
    main.merge()
    main.edit(ZA, "format: 1", "# Touched.\nformat: 1")
    main.adjustments("adjustments-2026-06-30.csv", *ROWS)
    assert main.errors() == set()
    main.adjustments("adjustments-2026-06-30.csv", ROWS[0].replace("1.5", "1.4"), ROWS[1])
    assert main.errors() == {"exchange-table-matches"}


def test_an_old_waiver_of_a_finding_with_no_values_goes_by_its_line(main, tmp_path):
    write(tmp_path / "house/cap.yaml", planted(HOUSE_RULE, 'found: cash.long\nexpected: "2000"\n', ""))
    main.set(waivers=LOOSE_WAIVER.replace("exchange-table-matches/cash", "house-cash-cap"), references=None)
    main.merge()
    main.edit(ZA, "format: 1", "# Touched.\nformat: 1")
    assert main.errors() == set()
    main.pay("15", "30000")
    assert main.errors() == {"house-cash-cap"}


def test_an_old_waiver_does_not_pass_to_another_contract_with_the_same_values(main, tmp_path):
    (tmp_path / ZA).unlink()
    main.notice("ZA", "2026-07-01", cash="1.5", options=True)
    main.edit(ZA, "long: 3000, short: -3000", "long: 3300, short: -3300")
    main.set(waivers=LOOSE_WAIVER.replace("exchange-table-matches/cash", "cash-amount"), select="cash-amount")
    main.merge()
    main.edit(ZA, "cash: 3000", "cash: 3300")
    assert main.errors() == {"cash-amount"}


def test_an_old_waiver_still_holds_against_a_table_that_git_ignores(main, tmp_path):
    write(tmp_path / ".gitignore", "exchange/")
    main.pay("1.6", "3200")
    main.set(waivers=LOOSE_WAIVER)
    main.merge()
    assert main.errors() == set()
    main.edit(ZA, "1.6", "16", "3200", "32000")
    assert main.errors() == {"exchange-table-matches"}


def _without_source(it):
    it.edit(ZE, "source: ../published/ze.txt\n", "")


def _renamed(it):
    (it.folder / ZE).rename(it.folder / "notices/other.yaml")


@pytest.mark.parametrize(
    ("steps", "is_kept"),
    mostly_slow(
        [
            ([_without_source, _renamed], False),
            ([lambda it: it.edit("published/ze.txt", "\n", "\r\n")], False),
            (
                [
                    lambda it: write(it.folder / "b.txt", document("rights.en") + "\n"),
                    lambda it: it.edit(ZE, "published/ze", "b"),
                ],
                False,
            ),
            ([_without_source, lambda it: _moved_aside(it, ZE)], False),
            ([_renamed], True),
            (
                [
                    lambda it: (it.folder / "published/ze.txt").rename("b.txt"),
                    lambda it: it.edit(ZE, "published/ze", "b"),
                ],
                True,
            ),
            ([lambda it: (it.folder / ZE).unlink(), lambda it: (it.folder / "published/ze.txt").unlink()], True),
            (
                [
                    lambda it: write(
                        it.folder / ZE, f"{it.add_zb().read_text('utf-8')}---\n{(it.folder / ZE).read_text('utf-8')}"
                    ),
                    lambda it: (it.folder / ZB).unlink(),
                ],
                True,
            ),
        ],
        quick=2,
    ),
)
def test_a_merged_notice_keeps_its_source(branch, steps, is_kept):
    for step in steps:
        step(branch)
    assert branch.errors() == (set() if is_kept else {"source-kept"})


def test_a_document_that_is_merged_before_its_notice_is_kept_too(main, tmp_path):
    text = (tmp_path / ZE).read_text(encoding="utf-8")
    (tmp_path / ZE).unlink()
    main.merge()
    write(tmp_path / "notices/new/ze.yaml", planted(text, "../", "../../"))
    assert main.errors() == set()
    for name in ("notices/new/ze.yaml", "published/ze.txt"):
        main.edit(name, "9905", "9950")
    assert main.errors() == {"source-kept"}


def test_a_correction_of_a_notice_that_has_a_source_needs_one(branch, tmp_path):
    text = planted(expected_yaml("rights.en"), "9905", "9950") + "supersedes: ze.yaml\n"
    write(tmp_path / "notices/ze-2.yaml", text)
    assert branch.errors() == {"source-kept"}
    write(tmp_path / "published/ze-2.txt", planted(document("rights.en"), "9905", "9950"))
    write(tmp_path / "notices/ze-2.yaml", text + "source: ../published/ze-2.txt")
    assert (branch.errors(), [it["kind"] for it in branch.since().json["to_approve"]]) == (set(), ["correction"])
    branch.merge()
    (tmp_path / "notices").rename(tmp_path / "archive")
    branch.set(notices="archive")
    assert (branch.errors(), branch.since().json["to_approve"]) == (set(), [])


@pytest.mark.parametrize("name", CHECK_FORMATS)
def test_a_notice_that_is_removed_or_excluded_is_shown(branch, tmp_path, name):
    (tmp_path / ZE).unlink()
    branch.set(exclude=ZA)
    run = branch.since("--format", name)
    said = ['"kind": "removal"'] if name == "json" else [f"The merged notice {it} is removed" for it in (ZA, ZE)]
    assert (run.status, [it for it in said if it not in run.out + run.err]) == (0, [])


def test_a_notice_may_move_although_git_ignores_its_source(main, tmp_path):
    write(tmp_path / ".gitignore", "published/")
    main.merge()
    write(tmp_path / "notices/2026/ze.yaml", planted((tmp_path / ZE).read_text("utf-8"), "../", "../../"))
    (tmp_path / ZE).unlink()
    assert main.errors() == set()


def test_a_closure_may_come_with_the_tables_and_books_that_it_moves_but_not_with_a_new_notice(main, tmp_path):
    write(tmp_path / "books.csv", "effective_date,symbol,long,short\n")
    main.set(books="{files: books.csv, from: 2026-07-01, to: 2026-07-02}")
    main.merge()
    main.set(calendar="{closed: [2026-07-01]}")
    main.adjustments("adjustments-2026-06-30.csv", *(it.replace("07/01", "07/02") for it in ROWS))
    write(tmp_path / "books.csv", "effective_date,symbol,long,short\n2026-07-02,ZAF,3000,-3000\n")
    assert (main.errors(), [it["subject"] for it in main.since().json["to_approve"]]) == (set(), ["2026-07-01"])
    main.add_zb()
    assert "exchange-table-matches" in main.errors()


def test_a_change_of_source_can_be_waived_and_its_waiver_stays_without_a_warning(branch, cli):
    branch.edit("published/ze.txt", "\n", "\r\n")
    waive = ("waive", ZE, "source-kept/same-document", "--by", "a", "--reason", "b", *DAY)
    assert "Add --changed-since" in cli(*waive).err
    assert (cli(*waive, "--changed-since", "main").status, branch.errors()) == (0, set())
    branch.merge()
    assert "waiver-unused" not in cli("check", *DAY).out
    branch.edit(ZE, "format: 1", "# Touched.\nformat: 1")
    assert "waiver-unused" not in branch.shown()
    branch.edit("published/ze.txt", "\n", "\n\n")
    assert branch.errors() == {"source-kept"}


def test_what_git_cannot_date_counts_as_new(main, tmp_path, tmp_path_factory):
    outside = tmp_path_factory.mktemp("outside")
    write(tmp_path / ".gitignore", "published/\n")
    main.merge()
    assert main.errors() == set()
    books = write(outside / "books.csv", "effective_date,symbol,long,short\n2026-07-01,ZAF,3300,-3300\n")
    assert main.errors("--books", books, "--books-to", "2026-07-01") == {"books-match"}
    write(outside / "house/low.yaml", HOUSE_RULE.replace("house-cash-cap", "house-low"))
    assert main.errors("--rules", outside / "house") == {"house-low"}
    table = write(outside / "adjustments-2026-06-30.csv", planted((tmp_path / TABLE).read_text("utf-8"), "1.5", "1.4"))
    assert main.errors("--reference", table) == {"exchange-table-matches"}
    main.edit("published/ze.txt", "9905", "9950")
    assert main.errors() == {"matches-source"}


def test_settings_that_git_does_not_keep_narrow_nothing(main, tmp_path):
    write(tmp_path / ".gitignore", "noticecheck.yaml\n")
    main.merge()
    assert (main.shown(), main.since().json["not_narrowed"]) == (
        ["notice-missing"],
        "Git does not keep the settings file.",
    )


def test_an_old_finding_is_not_repeated_for_new_words_lines_or_snapshots(main, tmp_path):
    unreadable = "ZC,範例,9903,1.0,0.0,除息,soon"
    write(tmp_path / "house/cap.yaml", HOUSE_RULE)
    write(tmp_path / "exchange/notes.txt", "Downloaded each morning.\n")
    main.adjustments("adjustments-2026-06-29.csv", *ROWS, unreadable)
    main.set(waivers="[{notice: gone.yaml, rule: cash-amount, reason: a, approved_by: b}]")
    main.merge()
    assert {"house-cash-cap", "table-readable", "waiver-unused"} <= {
        it["rule"] for it in main.cli("check", *DAY, "--format", "json").json["findings"]
    }
    main.edit("house/cap.yaml", "moves", "pays")
    main.edit("noticecheck.yaml", "notices:", "locale: zh-TW\nnotices:")
    main.adjustments("adjustments-2026-06-30.csv", unreadable, *ROWS)
    assert main.shown() == []
    main.adjustments("adjustments-2026-06-30.csv", unreadable, *ROWS, unreadable.replace("ZC", "ZD"))
    assert main.shown() == ["table-readable"]


def test_a_broken_branch_point_lets_only_its_repair_pass(main, tmp_path):
    rule = (tmp_path / "house/cap.yaml").read_text()
    write(tmp_path / "house/cap.yaml", "id: [")
    main.merge()
    write(tmp_path / "house/cap.yaml", rule)
    assert main.errors() == set()
    main.edit(ZA, "3000", "3300")
    main.set(exclude=f"[{ZA}]")
    assert main.errors() == {"branch-compared"}


def test_the_books_may_change_their_columns_but_not_drop_one(main, tmp_path):
    def books(cash, **columns):
        write(tmp_path / "books.csv", f"day,symbol,{columns.get('long', 'x')},short\n2026-07-01,ZAF,{cash},-3000\n")
        columns |= {"effective_date": "day", "symbol": "symbol", "short": "short"}
        main.set(books=f"{{files: books.csv, to: 2026-07-01, columns: {columns}}}")

    write(tmp_path / "books.csv", "effective_date,symbol,long,short\n2026-07-01,ZAF,3000,-3000\n")
    main.set(books="{files: books.csv, to: 2026-07-01}")
    main.merge()
    books(3300)
    assert main.errors() == {"branch-compared"}
    books(3000, long="x")
    assert main.errors() == set()
    main.merge()
    books(3000, long="buy")
    assert main.errors() == set()
    books(3300)
    assert main.errors() == {"books-match"}
