"""Compiles the modules that begin with a `# cython:` line.

C types come from a module's annotations or from a .pxd file beside it. Without a C compiler the
same sources run as plain Python.
"""

import os
import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

COMPILED_MODULES = [
    path.with_suffix("").as_posix()
    for path in sorted([*Path().glob("[a-z]*/*.py"), *Path().glob("parser/*/*.py")])
    if path.read_bytes().startswith(b"# cython:")
]


def staged(module: str) -> Extension:
    """Cython finds a module's .pxd by its import path, so both are copied to that path."""
    target = Path("build/cython/treebridge", module)
    target.parent.mkdir(parents=True, exist_ok=True)
    for source in Path().glob(f"{module}.p[xy]*"):
        shutil.copy2(source, target.parent)
    return Extension(f"treebridge.{module.replace('/', '.')}", [f"{target.as_posix()}.py"])


class BuildWhatCompiles(build_ext):
    """Forgets the extensions that failed, which an editable install would try to link."""

    def build_extensions(self) -> None:
        self.parallel = os.cpu_count()
        if self.compiler.compiler_type == "unix":
            # Python's own flags ask for debug information, which doubles the time to install.
            # A fused multiply-add would round differently from the uncompiled code.
            for extension in self.extensions:
                extension.extra_compile_args = ["-O3", "-g0", "-ffp-contract=off"]
        super().build_extensions()
        self.extensions = [
            e for e in self.extensions if Path(self.get_ext_fullpath(e.name)).exists()
        ]


extensions = cythonize(
    [staged(module) for module in COMPILED_MODULES],
    include_path=["build/cython"],
    language_level=3,
)
for extension in extensions:
    extension.optional = True

setup(ext_modules=extensions, cmdclass={"build_ext": BuildWhatCompiles})
