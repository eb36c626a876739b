"""Build the wheel, install it in a clean environment outside the checkout, and run the demo there."""

import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("fleetram", "flows", "pipeline", "schemas")


def lacking(wheel: Path) -> set[str]:
    files = (file for name in PACKAGES for file in (ROOT / name).rglob("*") if "__pycache__" not in file.parts)
    with zipfile.ZipFile(wheel) as packed:
        return {file.relative_to(ROOT).as_posix() for file in files if file.is_file()} - set(packed.namelist())


def check(folder: Path) -> None:
    def run(*command: str | Path) -> None:
        subprocess.run(command, check=True, cwd=folder, stdout=subprocess.DEVNULL)

    uv, programs = (sys.executable, "-m", "uv", "-q"), folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(*uv, "build", "--wheel", "-o", folder, ROOT)
    [wheel] = folder.glob("*.whl")
    if missing := lacking(wheel):
        sys.exit(f"The wheel lacks {', '.join(sorted(missing))}")
    run(*uv, "venv", "--python", sys.executable, "env")
    run(*uv, "pip", "install", "--python", "env", "-c", ROOT / "requirements.txt", wheel)
    run(programs / "fleetram", "demo", "--direct", "--lang", "ko")
    if "합성 자료" not in (folder / "demo" / "reports" / "report.html").read_text(encoding="utf-8"):
        sys.exit("The demo's report lacks its Korean labels")
    print(f"{wheel.name} has every file, and runs the demo")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        check(Path(scratch))
