"""Follows docs/tutorial.md in the current folder, and holds the output to what the page shows."""
import re
import subprocess
import sys
from pathlib import Path


def without_times(text: str) -> str:
    return re.sub(r"[\d.]+ s$", "", text, flags=re.MULTILINE)


def apply_diff(path: Path, diff: str) -> None:
    lines = diff.splitlines(keepends=True)
    old, new = ("".join(line[1:] for line in lines if line[0] != other) for other in "+-")
    assert old in path.read_text(), f"{path} lacks\n{old}"
    path.write_text(path.read_text().replace(old, new))


def converse(transcript: str) -> int:
    turns = re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", transcript, flags=re.MULTILINE)
    for command, shown in turns:
        printed = subprocess.run(["bash", "-c", command], stdout=subprocess.PIPE, text=True).stdout
        assert without_times(printed) == without_times(shown), f"$ {command}\n{printed}"
    return len(turns)


def main() -> None:
    page = Path(sys.argv[1]).read_text()
    turns = 0
    for kind, name, body in re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```$", page, flags=re.M | re.S):
        if kind == "console":
            turns += converse(body)
        elif kind == "diff":
            apply_diff(Path(name), body)
        elif name == "run":
            subprocess.run(["bash", "-ec", body], check=True)
        elif name:
            Path(name).write_text(body)
    assert turns == page.count("\n$ ") > 0
    for made in re.findall(r"--(?:html|plot|registers) (\S+)", page):
        assert Path(made).stat().st_size > 0


if __name__ == "__main__":
    main()
