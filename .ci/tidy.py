"""Runs clang-tidy on the named files, several in one translation unit.

Much of its time goes into the standard headers, which a group walks only once. Files share a group if they
have the same flags and settings and no private name in common. A group that does not compile is linted file
by file.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
GROUP_SIZE = 14


@dataclass
class Group:
    flags: list[str]
    settings: Path
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


def flags_by_file() -> dict[Path, list[str]]:
    """What clang needs of each command: no outputs, and none of GCC's precompiled headers."""
    found = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        if "-fsanitize" in entry["command"]:
            continue
        flags = [
            word for before, word in zip(words, words[1:])
            if word.startswith(("-I", "-D", "-std", "-isystem")) or before == "-isystem"
        ]
        unit = Path(entry["file"])
        members = re.findall(r'#include "(.+)"', unit.read_text()) if unit.parent.name == "Unity" else [unit]
        found.update({Path(member).resolve(): flags for member in members})
    return found


def flags_outside_build(file: Path) -> list[str]:
    flags = [f"-I{ROOT}/{folder}" for folder in ("include", "src", "tests")]
    return [*flags, "-isystem", "/usr/share/R/include", "-std=c99" if file.suffix == ".c" else "-std=c++20"]


def private_names(text: str) -> set[str]:
    """What is declared at the left margin of an unnamed namespace, and main."""
    names = set(re.findall(r"^int (main)\(", text, re.M))
    for body in re.findall(r"^namespace \{$(.*?)^\}  // namespace$", text, re.M | re.S):
        names.update(re.findall(r"^(?:struct|class|enum class|enum|using) (\w+)", body, re.M))
        names.update(re.findall(r"^\w[^=({\n]*?[ &*](\w+) ?[=({;]", body, re.M))
    return names - {"namespace"}


def grouped(files: list[Path]) -> list[Group]:
    commands = flags_by_file()
    groups: list[Group] = []
    for file in files:
        text = file.read_text()
        flags = commands.get(file) or flags_outside_build(file)
        settings = next(filter(Path.exists, (folder / ".clang-tidy" for folder in file.parents)))
        names = private_names(text)
        if "foreach_target.h" in text:
            # It includes itself for each vector target, and one of those shows all its code.
            flags = [*flags, "-DHWY_COMPILE_ONLY_STATIC"]
        if "foreach_target.h" in text or file.suffix == ".c":
            names = {"main"}
        alike = (g for g in groups if (g.flags, g.settings) == (flags, settings))
        group = next((g for g in alike if len(g.files) < GROUP_SIZE and not g.names & names), None)
        if group is None:
            groups.append(group := Group(flags, settings))
        group.files.append(file)
        group.names |= names
    return sorted(groups, key=lambda group: -len(group.files))


def tidy(file: Path, group: Group) -> str:
    """The findings, or nothing."""
    command = ["clang-tidy", "--quiet", f"--config-file={group.settings}", str(file), "--", *group.flags]
    result = subprocess.run(command, cwd=BUILD, capture_output=True, text=True)
    return "" if result.returncode == 0 else result.stdout or f"{file}: {result.stderr}"


def lint(number: int, group: Group) -> str:
    if len(group.files) == 1:
        return tidy(group.files[0], group)
    unit = BUILD / f"tidy_group_{number}.cpp"
    unit.write_text("".join(f'#include "{file}"\n' for file in group.files))
    findings = tidy(unit, group)
    unit.unlink()
    if "clang-diagnostic-error" in findings:
        return "".join(tidy(file, group) for file in group.files)
    return findings


def main() -> None:
    groups = grouped([Path(name).resolve() for name in sys.argv[1:]])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        findings = "".join(pool.map(lint, range(len(groups)), groups))
    print(findings or f"{len(sys.argv) - 1} files in {len(groups)} units are clean")
    sys.exit(1 if findings else 0)


if __name__ == "__main__":
    main()
