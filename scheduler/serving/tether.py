"""Run a command until standard input closes: `python tether.py COMMAND...`.

`serve` holds the other end of that pipe, and the system closes it however `serve` ends, even when it is killed.
This works on every platform. Only the standard library is used, which keeps the process small.
"""

import os
import subprocess
import sys
import threading

GRACE_SECONDS = 5


def stop_when_input_closes(child: subprocess.Popen[bytes]) -> None:
    os.read(0, 1)
    child.terminate()
    try:
        child.wait(GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        child.kill()


def main(command: list[str]) -> int:
    child = subprocess.Popen(command, stdin=subprocess.DEVNULL)
    threading.Thread(target=stop_when_input_closes, args=[child], daemon=True).start()
    return child.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
