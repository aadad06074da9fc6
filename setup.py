"""Finds the packages, and compiles the modules that begin with a `# cython:` line.

Every top-level folder with an `__init__.py` installs under `treebridge`, and `api/` is that
package itself. C types come from a module's annotations or from a .pxd file beside it. Without a C
compiler the same sources run as plain Python.
"""

import os
import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

TOP_FOLDERS = sorted(path.parent for path in Path().glob("*/__init__.py"))
MODULES = sorted(path for folder in TOP_FOLDERS for path in folder.rglob("*.py"))


def import_name(path: Path) -> str:
    parts = path.with_suffix("").parts
    return ".".join(["treebridge", *(parts[1:] if parts[0] == "api" else parts)])


def staged(module: Path) -> Extension:
    """Cython finds a module's .pxd by its import path, so both are copied to that path."""
    name = import_name(module)
    target = Path("build/cython", *name.split(".")).with_suffix(".py")
    target.parent.mkdir(parents=True, exist_ok=True)
    for source in (module, module.with_suffix(".pxd")):
        if source.exists():
            shutil.copy2(source, target.parent)
    return Extension(name, [target.as_posix()])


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
    [staged(module) for module in MODULES if module.read_bytes().startswith(b"# cython:")],
    include_path=["build/cython"],
    language_level=3,
)
for extension in extensions:
    extension.optional = True

setup(
    packages=[import_name(module.parent) for module in MODULES if module.name == "__init__.py"],
    package_dir={import_name(folder): folder.name for folder in TOP_FOLDERS},
    ext_modules=extensions,
    cmdclass={"build_ext": BuildWhatCompiles},
)
