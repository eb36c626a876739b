"""Gather fleetram and all that it needs as wheels, for a machine with no network."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# For each target, its name to uv, and the tags of the wheels that it can install.
TARGETS = {
    "windows": ("x86_64-pc-windows-msvc", ["win_amd64"]),
    "linux": ("x86_64-manylinux_2_28", ["manylinux2014_x86_64", *(f"manylinux_2_{n}_x86_64" for n in range(17, 29))]),
}


def run(*arguments: str | Path) -> None:
    subprocess.run([sys.executable, "-m", *arguments], check=True, cwd=ROOT)


def bundle(target: str, python: str) -> Path:
    platform, tags = TARGETS[target]
    folder = ROOT / "dist" / f"fleetram-{target}-python{python}"
    shutil.rmtree(folder, ignore_errors=True)
    with tempfile.TemporaryDirectory() as scratch:
        # pip alone would choose by this machine's system, and leave out what only the target needs.
        pins = Path(scratch, "pins.txt")
        choice = (
            "--python-platform",
            platform,
            "--python-version",
            python,
            "--extra",
            "dask",
            "-c",
            "requirements.txt",
        )
        run("uv", "pip", "compile", "-q", "--no-header", "--no-annotate", *choice, "pyproject.toml", "-o", pins)
        needed = pins.read_text().split()
    pip = ("-q", "--no-deps", "--disable-pip-version-check")
    fitting = ("--only-binary=:all:", f"--python-version={python}", *(f"--platform={tag}" for tag in tags))
    run("pip", "download", *pip, *fitting, "-d", folder, *needed)
    run("pip", "wheel", *pip, "-w", folder, ".")
    return folder


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--target", choices=TARGETS, default="windows" if sys.platform == "win32" else "linux")
    parser.add_argument("--python", default="3.11", help="the target's version of Python")
    options = parser.parse_args()
    folder = bundle(options.target, options.python)
    print(
        f"Copy {folder} to the other machine, and there:\n  pip install --no-index --find-links {folder.name} fleetram"
    )
