import shutil
import subprocess

import pytest

from tests.importing.stand_ins import blank_scan, stand_in
from tests.importing.support import DOCUMENTS, expected_yaml
from tests.support import Run, mostly_slow, program, write

TOO_OLD = "raise Exception('Unsupported model IR version: 10')"


@pytest.fixture
def run(tmp_path):
    write(tmp_path / "a.png", blank_scan())
    shutil.copy(DOCUMENTS / "noticecheck.yaml", tmp_path)

    def with_stand_in(*arguments, rapid_ocr=""):
        environment = stand_in(tmp_path / "engine", rapid_ocr) | {"ORT_DISABLE_TELEMETRY": "0"}
        done = subprocess.run(program(*arguments), cwd=tmp_path, env=environment, capture_output=True, text=True)
        return Run(done.returncode, done.stdout, done.stderr)

    return with_stand_in


@pytest.mark.parametrize(
    ("failure", "said"),
    mostly_slow(
        [
            (TOO_OLD, "Unsupported model IR version: 10"),
            ("os.kill(os.getpid(), 15)", "was killed"),
            ("import no_such_library", "does not load: No module named 'no_such_library'."),
            ("os._exit(3)", "status 3"),
            ("socket.getaddrinfo('localhost', 80)", "kept off the network"),
        ]
    ),
)
def test_a_failure_of_the_engine_is_named_and_not_put_down_to_the_file(run, failure, said):
    status, out, err = run("import", "a.png", rapid_ocr=failure)
    assert (status, out, "RapidOCR failed." in err) == (1, "", True)
    assert (said in err, "damaged" in err) == (True, False)


def test_a_damaged_image_is_not_put_down_to_an_engine(run, tmp_path):
    write(tmp_path / "a.png", blank_scan()[:50])
    err = run("import", "a.png", rapid_ocr=TOO_OLD).err
    assert ("is damaged" in err, "OCR" in err) == (True, False)


def test_a_failure_of_the_engine_is_not_remembered(run, tmp_path):
    write(tmp_path / "a.pdf", blank_scan("PDF"))
    write(tmp_path / "a.yaml", expected_yaml("rights.en") + "source: a.pdf\n")
    failed = run("check", "a.yaml", rapid_ocr=TOO_OLD)
    assert (failed.status, "RapidOCR failed." in failed.out) == (1, True)
    assert "not a contract adjustment notice" in run("check", "a.yaml").out


def test_telemetry_is_off_before_onnxruntime_loads_whatever_the_caller_says(run):
    assert (
        "was: True" in run("import", "a.png", rapid_ocr="raise Exception(f'was: {onnxruntime.TELEMETRY_IS_OFF}')").err
    )
