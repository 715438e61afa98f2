import os
import signal
import subprocess
import sys

TERMINATED_MIDWAY = """
import signal
from checker.core.scratch import scratch_folder
with scratch_folder() as folder:
    (folder / "a.yaml").touch()
    signal.raise_signal(signal.SIGTERM)
"""


def test_the_folder_goes_on_sigterm_which_still_ends_the_process(tmp_path):
    done = subprocess.run([sys.executable, "-c", TERMINATED_MIDWAY], env=os.environ | {"TMPDIR": str(tmp_path)})
    assert (done.returncode, list(tmp_path.iterdir())) == (-signal.SIGTERM, [])
