"""Build the wheel, install it in a clean environment outside the checkout, and run the demo there."""

import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = (ROOT / "fleetram", *(ROOT / name / f"fleetram_{name}" for name in ("flows", "pipeline", "schemas")))


def check_contents(wheel: Path) -> None:
    sources = {
        file.relative_to(package.parent).as_posix()
        for package in PACKAGES
        for file in package.rglob("*")
        if file.is_file() and "__pycache__" not in file.parts
    }
    with zipfile.ZipFile(wheel) as packed:
        names = set(packed.namelist())
    if missing := sources - names:
        sys.exit(f"The wheel lacks {', '.join(sorted(missing))}")
    if foreign := [name for name in names if not name.startswith("fleetram")]:
        sys.exit(f"The wheel installs names that are not ours: {', '.join(sorted(foreign))}")


def check(folder: Path) -> None:
    def run(*command: str | Path) -> None:
        subprocess.run(command, check=True, cwd=folder, stdout=subprocess.DEVNULL)

    uv, programs = (sys.executable, "-m", "uv", "-q"), folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(*uv, "build", "--wheel", "-o", folder, ROOT)
    [wheel] = folder.glob("*.whl")
    check_contents(wheel)
    # A user's own modules, which must neither hide ours nor be hidden.
    for name in ("pipeline.py", "schemas.py", "flows/__init__.py"):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text("raise ImportError('this is the module of a user')")
    run(*uv, "venv", "--python", sys.executable, "env")
    run(*uv, "pip", "install", "--python", "env", "-c", ROOT / "requirements.txt", wheel)
    run(programs / "python", "-m", "fleetram", "demo", "--direct", "--lang", "ko")
    if "합성 자료" not in (folder / "demo" / "reports" / "report.html").read_text(encoding="utf-8"):
        sys.exit("The demo's report lacks its Korean labels")
    print(f"{wheel.name} has every file, and runs the demo")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        check(Path(scratch))
