"""Installs the wheel as a user would, away from the checkout."""

import os
import subprocess
import sys
import venv


def run_in(folder, *command):
    environment = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "MYPYPATH")}
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, check=False
    )


def succeed_in(folder, *command):
    ran = run_in(folder, *command)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    return ran.stdout


def install_alone(wheel, folder):
    """Gives the new environment's Python, and its folder of packages."""
    venv.create(folder / "env")
    python = folder / "env" / "bin" / "python"
    pip = [sys.executable, "-m", "pip", "--python", python]
    succeed_in(folder, *pip, "install", "--no-deps", "--no-index", wheel)
    (packages,) = folder.glob("env/lib/*/site-packages")
    return python, packages
