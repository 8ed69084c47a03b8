"""The command `wavetank`, and `python -m wavetank`."""

import os
import sys

from ._program import PROGRAM


def main() -> None:
    os.execv(PROGRAM, ["wavetank", *sys.argv[1:]])


if __name__ == "__main__":
    main()
