import shutil
import subprocess

import pytest

from tests.importing.stand_ins import blank_scan, stand_ins
from tests.importing.support import DOCUMENTS, expected_yaml
from tests.support import Run, mostly_slow, program, write

TOO_OLD = "raise Exception('Unsupported model IR version: 10')"


@pytest.fixture
def run(tmp_path):
    write(tmp_path / "a.png", blank_scan())
    shutil.copy(DOCUMENTS / "noticecheck.yaml", tmp_path)

    def with_stand_ins(*arguments, **engines):
        environment = stand_ins(tmp_path / "engines", **engines) | {"ORT_DISABLE_TELEMETRY": "0"}
        done = subprocess.run(program(*arguments), cwd=tmp_path, env=environment, capture_output=True, text=True)
        return Run(done.returncode, done.stdout, done.stderr)

    return with_stand_ins


@pytest.mark.parametrize(
    ("failure", "said"),
    mostly_slow(
        [
            (TOO_OLD, "Unsupported model IR version: 10"),
            ("os.kill(os.getpid(), 15)", "was killed"),
            ("os._exit(3)", "status 3"),
            ("socket.getaddrinfo('localhost', 80)", "never goes to the network"),
        ]
    ),
)
def test_the_other_engine_steps_in_and_the_failure_is_named(run, failure, said):
    status, out, err = run("import", "a.png", rapid_ocr=failure)
    assert (status, out.startswith(expected_yaml("rights.en"))) == (0, True), err
    assert "a.png was read by Tesseract, because RapidOCR failed." in err
    assert (said in err, "damaged" in err) == (True, False)


def test_where_both_fail_both_are_named(run):
    status, _, err = run("import", "a.png", rapid_ocr="import no_such_library", tesseract="echo No data >&2; exit 1")
    assert (status, "damaged" in err) == (1, False)
    assert "RapidOCR failed. A library that reads it does not load: No module named 'no_such_library'." in err
    assert "Tesseract failed. It ended with status 1. No data" in err


@pytest.mark.slow
def test_an_engine_that_fails_with_status_0_is_named_and_asked_again(run):
    err = run("import", "a.png", rapid_ocr=TOO_OLD, tesseract="echo No data >&2; exit 0").err
    assert "Tesseract failed. It gave no table of words. No data" in err
    assert run("import", "a.png", rapid_ocr=TOO_OLD).status == 0


def test_a_damaged_image_is_not_put_down_to_an_engine(run, tmp_path):
    write(tmp_path / "a.png", blank_scan()[:50])
    err = run("import", "a.png", rapid_ocr=TOO_OLD).err
    assert ("is damaged" in err, "OCR" in err) == (True, False)


def test_what_the_other_engine_read_is_not_remembered_as_the_firsts(run, tmp_path):
    write(tmp_path / "a.pdf", blank_scan("PDF"))
    write(tmp_path / "a.yaml", expected_yaml("rights.en") + "source: a.pdf\n")
    assert run("check", "a.yaml", rapid_ocr=TOO_OLD).status == 0
    assert "not a contract adjustment notice" in run("check", "a.yaml").out


def test_telemetry_is_off_before_onnxruntime_loads_whatever_the_caller_says(run):
    assert (
        "was: True" in run("import", "a.png", rapid_ocr="raise Exception(f'was: {onnxruntime.TELEMETRY_IS_OFF}')").err
    )
