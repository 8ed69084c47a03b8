"""The program `wavetank`, which comes with the package. Windows and the runs of a sweep are processes of it."""

import subprocess
import tempfile
from pathlib import Path

from . import _core

PROGRAM = str(Path(__file__).absolute().parent / "bin" / "wavetank")


def show_in_window(session: _core.Session) -> None:
    if not _core.has_display():
        raise _core.GraphicsError("there is no display for a window; picture() and video() need none")
    with tempfile.TemporaryDirectory(prefix="wavetank-") as folder:
        state = f"{folder}/world.state"
        session.save(state)
        command = [PROGRAM, "--resume", state, "--paused", "--backend", session.backend()]
        ended = subprocess.run(command, stderr=subprocess.PIPE, text=True, errors="replace", check=False)
    if ended.returncode != 0:
        cause = ended.stderr.rpartition("wavetank: error: ")[2].strip()
        raise _core.GraphicsError(cause or f"the window ended with the status {ended.returncode}")
