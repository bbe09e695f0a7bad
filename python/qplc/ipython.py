"""Finds IPython without importing it."""

import sys
from typing import Any


def running_shell() -> Any:
    """IPython's shell, which has a `kernel` in a notebook, or None in plain Python."""
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None
