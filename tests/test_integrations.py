"""The action, the hook, the workflows and `init`. The first two install the product, so they need the package index."""

import json
import os
import re
import subprocess
import sys

import pytest
import yaml

from tests.support import LATE_LAUNCH, ROOT, git, notice, planted, write


def fits(schema, path):
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", f"vendor.{schema}", path]
    return subprocess.run(command).returncode == 0


def run_step(step, folder, environment, expressions):
    """As a runner does: expressions filled in, and the script given to bash."""
    assert "${{" not in step["run"]
    filled = {name: expressions[value[4:-3]] for name, value in step.get("env", {}).items()}
    command = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]]
    return subprocess.run(command, cwd=folder, env=os.environ | environment | filled, capture_output=True, text=True)


@pytest.fixture
def pull_request(tmp_path):
    folder = tmp_path / "repository"
    write(folder / "notices/old.yaml", notice("IP"))
    for command in ("init -b main", "add .", "commit -m Start", "switch -c work"):
        git(folder, *command.split())
    write(folder / "notices/new.yaml", LATE_LAUNCH)
    git(folder, "add", ".")
    return folder


@pytest.mark.slow
def test_the_action_and_the_workflows_fit_their_schemas(cli, tmp_path):
    cli("init")
    recipe = re.search(r"## GitLab.*?```yaml\n(.*?)```", (ROOT / "docs/ci.md").read_text(encoding="utf-8"), re.DOTALL)
    assert fits("github-actions", ROOT / "action.yml")
    assert fits("gitlab-ci", write(tmp_path / "gitlab.yml", recipe[1]))
    assert not fits("github-workflows", ROOT / "action.yml")
    for workflow in (ROOT / ".github/workflows/notices.yml", tmp_path / ".github/workflows/notices.yml"):
        assert fits("github-workflows", workflow)
        assert yaml.safe_load(workflow.read_text())["permissions"] == {"contents": "read"}


@pytest.mark.slow
@pytest.mark.installs
def test_the_actions_shell_steps(project_repository, pull_request, tmp_path):
    action = yaml.safe_load((ROOT / "action.yml").read_text())
    install, check = (step for step in action["runs"]["steps"] if "run" in step)
    summary = tmp_path / "summary.md"
    runner = {
        "RUNNER_TEMP": str(tmp_path),
        "GITHUB_ACTION_PATH": str(project_repository),
        "GITHUB_STEP_SUMMARY": str(summary),
    }
    for module in ("venv", "pip", "checker"):
        write(pull_request / f"{module}.py", "raise SystemExit('code from the pull request ran')")
    installed = run_step(install, pull_request, runner, {"steps.python.outputs.python-path": sys.executable})
    assert installed.returncode == 0, installed.stderr
    assert (tmp_path / "noticecheck/libraries").read_text().startswith(f"{os.path.dirname(sys.executable)}/../lib")
    runner["GIT_TEST_ASSUME_DIFFERENT_OWNER"] = "1"

    def checked(inputs):
        given = {name: spec["default"] for name, spec in action["inputs"].items()} | inputs
        return run_step(check, pull_request, runner, {f"inputs.{name}": value for name, value in given.items()})

    done = checked({"changed-since": "main"})
    assert (done.returncode, re.findall("^::(.*?),", done.stdout, re.MULTILINE)) == (1, ["error file=notices/new.yaml"])
    assert "relaunch-on-effective-date" in summary.read_text()
    write(pull_request / "my notices/a.yaml", notice("DN"))
    assert checked({"paths": "notices/old.yaml\nmy notices\n"}).returncode == 0
    assert checked({"paths": "notices/old.yaml", "fail-on": "warning"}).returncode == 1
    assert "no file or folder $(touch x)" in checked({"paths": "$(touch x)"}).stderr


@pytest.mark.slow
@pytest.mark.installs
def test_the_hook_under_real_pre_commit(project_repository, pull_request, tmp_path):
    hook = {
        "repo": str(project_repository),
        "rev": git(project_repository, "rev-parse", "HEAD"),
        "hooks": [{"id": "noticecheck"}],
    }
    write(pull_request / ".pre-commit-config.yaml", json.dumps({"repos": [hook]}))

    def commit_check():
        git(pull_request, "add", ".")
        environment = os.environ | {"PRE_COMMIT_HOME": str(tmp_path / "home")}
        command = [sys.executable, "-m", "pre_commit", "run"]
        return subprocess.run(command, cwd=pull_request, env=environment, capture_output=True, text=True)

    failed = commit_check()
    assert (failed.returncode, "notices/new.yaml:38:18: error" in failed.stdout) == (1, True), failed.stdout
    write(pull_request / "notices/new.yaml", notice("FE"))
    assert "Passed" in commit_check().stdout
    git(pull_request, "commit", "-m", "Add")
    git(pull_request, "rm", "-r", "notices")
    (pull_request / "notices").mkdir()
    assert "Passed" in commit_check().stdout


def test_init_sets_up_a_repository_that_works(cli, pull_request, monkeypatch):
    monkeypatch.chdir(pull_request)
    assert cli("init", "--install-from", "git+https://example.invalid/noticecheck@v1").status == 0
    (schema,) = json.loads((pull_request / ".vscode/settings.json").read_text())["yaml.schemas"]
    assert json.loads((pull_request / schema).read_text()) == cli("schema").json
    *_, install, check = yaml.safe_load((pull_request / ".github/workflows/notices.yml").read_text())["jobs"]["check"][
        "steps"
    ]
    assert install["env"]["SOURCE"] == "git+https://example.invalid/noticecheck@v1"
    path = {"PATH": os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]}
    for command in ("add .", "commit -m Add", "switch main"):
        git(pull_request, *command.split())
    write(pull_request / "notices/of-others.yaml", planted(notice("DN"), "2800", "2810"))
    for command in ("add .", "commit -m Meanwhile", "switch --detach", "merge --no-ff -m Merge work"):
        git(pull_request, *command.split())
    done = run_step(check, pull_request, path, {})
    assert (done.returncode, re.findall("^::(.*?),", done.stdout, re.MULTILINE)) == (1, ["error file=notices/new.yaml"])


def test_after_init_a_checkout_for_windows_has_the_same_bytes(cli, tmp_path):
    files = {"notices/a.yaml": notice("DN").encode(), "published/a.txt": b"saved\r\non Windows\r\n"}
    for name, content in files.items():
        write(tmp_path / name, content)
    cli("init")
    for command in ("init", "-c core.autocrlf=true add .", "commit -m Start", "clone -c core.autocrlf=true . clone"):
        git(tmp_path, *command.split())
    assert {name: (tmp_path / "clone" / name).read_bytes() for name in files} == files
    write(tmp_path / ".gitattributes", "* text=auto\n")
    assert ".gitattributes needs the line: * -text" in cli("init").out


def test_init_overwrites_nothing(cli, tmp_path):
    mine = [
        write(tmp_path / name, "mine")
        for name in ("noticecheck.yml", ".vscode/settings.json", ".github/workflows/notices.yml")
    ]
    assert "yaml.schemas" in cli("init").out
    assert [path.read_text() for path in mine] == ["mine"] * 3
    assert not (tmp_path / "noticecheck.yaml").exists()
