"""``python -m pyrepro``, which is how the command is run on Windows."""

import sys
from importlib.resources import files
from pathlib import Path

if __name__ == "__main__":
    # Python looks in the working folder first, where a clone would hide what was installed from it.
    if Path("meson.build").exists() and sys.path[0] == str(Path.cwd()):
        sys.path.append(sys.path.pop(0))
        for name in [name for name in sys.modules if name.partition(".")[0] == "pyrepro"]:
            del sys.modules[name]
    if not (files("pyrepro") / "fortran").is_dir():  # Every install puts it there.
        print(
            "warning: this runs a clone's bare source, which has no compiled Fortran and cannot "
            "write the lessons; install it with `python -m pip install .`",
            file=sys.stderr,
        )

    from pyrepro.cli import main

    main()
