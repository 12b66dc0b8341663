"""Checks the examples in Markdown pages, and that their relative links lead somewhere.

Each page works in a scratch folder with a copy of `samples` and `docs`, and with `out/ebayes` on the path.
- A block whose first line is a comment that names a file is written to that file.
- An `sh` block is run. Commands that start with `dotnet` or `git` are left to the steps that build and pack.
- A `csharp` block is compiled by itself, with the generator. A fragment is marked `cs`.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.M | re.S)
FILE_NAME = re.compile(r"(?:#|//) ([\w./-]+\.\w+)\n")
LINK = re.compile(r"\]\((?!\w+:|#)([^)#]+)")
PROJECT = """<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <OutputType>Exe</OutputType>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
  </PropertyGroup>
  <ItemGroup>
    <Reference Include="{out}/EBayes.Runtime.dll;{out}/EBayes.Definitions.dll;{out}/EBayes.Files.dll;{out}/MathNet.Numerics.dll" />
    <Analyzer Include="{root}/src/EBayes.Generators/bin/Release/netstandard2.0/EBayes.Generators.dll" />
  </ItemGroup>
</Project>"""


def run(script, folder):
    path = f"{ROOT / 'out'}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(["bash", "-eo", "pipefail", "-c", script], cwd=folder, env={**os.environ, "PATH": path},
                          stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300)
    return None if done.returncode == 0 else (done.stdout + done.stderr)[-1500:]


def compile_alone(code, project):
    (project / "Example.cs").write_text(code)
    # A block of declarations has no entry point of its own; where it has one, this gives way to it.
    (project / "Main.cs").write_text("#pragma warning disable CS7022\nstatic class Entry { static void Main() { } }")
    return run("dotnet build -v:q -nologo", project)


def check(page, project):
    """Yields the line and the fault, or None, of each example and link."""
    text = page.read_text()
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("samples", "docs"):
            shutil.copytree(ROOT / name, Path(scratch, name), ignore=shutil.ignore_patterns("bin", "obj"))
        for block in BLOCK.finditer(text):
            language, code = block.groups()
            line = text.count("\n", 0, block.start()) + 1
            if named := FILE_NAME.match(code):
                Path(scratch, named[1]).write_text(code)
            if language == "csharp":
                yield line, compile_alone(code, project)
            elif language == "sh" and not re.search(r"^(dotnet|git) ", code, re.M):
                yield line, run(code, scratch)
    for link in LINK.finditer(BLOCK.sub(lambda block: "\n" * block[0].count("\n"), text)):
        if not (page.parent / link[1]).exists():
            yield link.string.count("\n", 0, link.start()) + 1, f"there is no {link[1]}"


def main():
    with tempfile.TemporaryDirectory() as project:
        Path(project, "Example.csproj").write_text(PROJECT.format(root=ROOT, out=ROOT / "out"))
        results = [(page, *result) for page in sys.argv[1:] for result in check(Path(page), Path(project))]
    faults = [f"{page}, line {line}: {fault}" for page, line, fault in results if fault]
    print(*faults, f"{len(results) - len(faults)} passed, {len(faults)} failed", sep="\n")
    sys.exit(1 if faults else 0)


main()
