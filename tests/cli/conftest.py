import os
import subprocess
import sys

import pytest


@pytest.fixture
def tdgen(tmp_path):
    def run(*arguments, status=0, **environment):
        done = subprocess.run(
            [sys.executable, "-m", "tdgen", *arguments],
            cwd=tmp_path,
            env=os.environ | environment,
            capture_output=True,
            encoding="utf-8",
        )
        assert (done.returncode, "Traceback" in done.stderr) == (status, False), done.stderr
        return done

    return run
