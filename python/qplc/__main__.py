"""The command `qplc`, which hands over to the native program."""

import os
import signal
import subprocess
import sys

from .command import executable


def main() -> None:
    arguments = [executable(), *sys.argv[1:]]
    if os.name == "posix":
        os.execv(arguments[0], arguments)

    # Windows cannot replace a process. Ctrl-C reaches the child too, which then ends.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    sys.exit(subprocess.call(arguments))


if __name__ == "__main__":
    main()
