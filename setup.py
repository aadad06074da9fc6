"""Compiles the hot loops. Without a C compiler the same sources run as plain Python."""

import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# A module is compiled if it has a .pxd file.
COMPILED_MODULES = [path.with_suffix("").as_posix() for path in sorted(Path().glob("*/*.pxd"))]


def staged(module: str) -> Extension:
    """Cython finds a module's .pxd by its import path, so both are copied to that path."""
    target = Path("build/cython/treebridge", module)
    target.parent.mkdir(parents=True, exist_ok=True)
    for suffix in (".py", ".pxd"):
        shutil.copy2(module + suffix, target.with_suffix(suffix))
    return Extension(f"treebridge.{module.replace('/', '.')}", [f"{target.as_posix()}.py"])


class BuildWhatCompiles(build_ext):
    """Forgets the extensions that failed, which an editable install would try to link."""

    def build_extensions(self) -> None:
        super().build_extensions()
        self.extensions = [
            e for e in self.extensions if Path(self.get_ext_fullpath(e.name)).exists()
        ]


extensions = cythonize(
    [staged(module) for module in COMPILED_MODULES],
    include_path=["build/cython"],
    compiler_directives={
        "language_level": 3,
        # C types come from the .pxd beside each source; its annotations are for mypy.
        "annotation_typing": False,
        "boundscheck": False,
        "initializedcheck": False,
        "wraparound": False,
    },
)
for extension in extensions:
    extension.optional = True

setup(ext_modules=extensions, cmdclass={"build_ext": BuildWhatCompiles})
