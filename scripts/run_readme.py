"""Run the README's `pyrepro` commands and Python snippets in the current folder."""

import re
import subprocess
import sys
from pathlib import Path

README = Path(__file__).parents[1] / "README.md"

blocks = re.findall(r"^```(\w+)\n(.*?)^```", README.read_text("utf-8"), re.MULTILINE | re.DOTALL)
commands = [line for kind, text in blocks if kind == "sh" for line in text.splitlines()]
commands = [line for line in commands if line.startswith("pyrepro ")]
snippets = [text for kind, text in blocks if kind == "python"]
if not commands or not snippets:
    sys.exit("the README has lost its commands or its snippets")

for command in commands:
    print("$", command, flush=True)
    subprocess.run(command, shell=True, check=True, stdout=subprocess.DEVNULL)
for snippet in snippets:
    subprocess.run([sys.executable, "-c", snippet], check=True)
