"""Builds and runs users' programs outside the tree, in each way that the manual offers."""

import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = Path(os.environ["BUILD_DIR"])
CMAKE = os.environ["CMAKE"]


class Consumer(unittest.TestCase):
    """Works in a temporary folder that holds a copy of the user's project."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.environment = {key: value for key, value in os.environ.items() if not key.startswith("GIT_")}
        shutil.copytree(HERE / "project", self.folder / "project")

    def call(self, *command: str | Path, succeeds: bool = True) -> str:
        result = subprocess.run(
            command, cwd=self.folder, env=self.environment, capture_output=True, text=True, errors="replace"
        )
        self.assertEqual(result.returncode == 0, succeeds, f"{command}\n{result.stdout}{result.stderr}")
        return result.stdout if succeeds else result.stderr

    def install_and_move(self) -> Path:
        self.call(CMAKE, "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        self.environment["PKG_CONFIG_PATH"] = str(next(prefix.rglob("mcsample.pc")).parent)
        return prefix

    def pkg_config(self, *options: str) -> list[str]:
        return shlex.split(self.call("pkg-config", *options, "mcsample"))

    def shared_flags(self) -> list[str]:
        libdir, = self.pkg_config("--variable=libdir")
        return [*self.pkg_config("--cflags", "--libs"), f"-Wl,-rpath,{libdir}"]

    def check_host(self, program: str, shared: bool) -> None:
        mean, error = map(float, self.call(self.folder / program).split())
        self.assertLess(error, 0.05)
        self.assertLess(abs(mean - 3), 5 * error)
        listing = self.call("objdump", "-p", program)
        self.assertEqual("libmcsample.so.1" in listing, shared)
        self.assertRegex(listing, r"STACK .*\n.*flags rw-")

    def build_project(self, build: str, *definitions: str) -> None:
        self.call(CMAKE, "-S", "project", "-B", build, *definitions)
        self.call(CMAKE, "--build", build, "--parallel", str(os.cpu_count() or 1))
        self.check_host(f"{build}/host_shared", shared=True)
        self.check_host(f"{build}/host_static", shared=False)


class PkgConfig(Consumer):
    def test_each_language(self) -> None:
        self.install_and_move()
        static = [*self.pkg_config("--variable=archive"), "-Wl,--as-needed"]
        static += self.pkg_config("--static", "--cflags", "--libs")
        module = self.pkg_config("--variable=fortran_source")
        for compiler, sources in [
            ("CC", ["project/host.c"]),
            ("CXX", ["project/host.cpp"]),
            ("FC", [*module, "project/host.f90"]),
        ]:
            for shared in (True, False):
                with self.subTest(compiler, shared=shared):
                    flags = self.shared_flags() if shared else static
                    self.call(os.environ[compiler], *sources, *flags, "-o", "host")
                    self.check_host("host", shared)


class CMakePackage(Consumer):
    def test_each_language(self) -> None:
        prefix = self.install_and_move()
        for language in ("C", "CXX", "Fortran"):
            with self.subTest(language):
                self.build_project(language, f"-DLANGUAGE={language}", f"-DCMAKE_PREFIX_PATH={prefix}")

    def test_no_path_of_this_machine(self) -> None:
        prefix = self.install_and_move()
        files = [*prefix.rglob("*.cmake"), *prefix.rglob("*.pc")]
        self.assertGreaterEqual(len(files), 4)
        for path in files:
            # CMake's own preamble compares its location with /usr/lib, in case that is a link.
            lines = [line for line in path.read_text("utf-8").splitlines() if "_real" not in line]
            text = "\n".join(line for line in lines if not line.startswith("#"))
            for absolute in (str(ROOT), str(BUILD), str(self.folder), "/usr/"):
                self.assertNotIn(absolute, text)
        self.assertNotRegex(self.call("objdump", "-p", next(prefix.rglob("*.so.1"))), "RUNPATH|RPATH")


class Subproject(Consumer):
    def commit_sources(self) -> str:
        """A repository of the tree as it stands, which need not be committed or a checkout."""
        for name in ("capi", "cmake", "examples", "include", "src", "tests"):
            shutil.copytree(ROOT / name, self.folder / "origin" / name)
        for name in ("CMakeLists.txt", "mcsample.pc.in"):
            shutil.copy(ROOT / name, self.folder / "origin")
        self.environment["GIT_CONFIG_GLOBAL"] = os.devnull
        git = ["git", "-C", "origin", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        self.call(*git, "init", "--initial-branch=main")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--message=Sources")
        return (self.folder / "origin").as_uri()

    def build_parent(self, language: str, *definitions: str) -> list[str]:
        """Takes the main build's objects but for one, and returns the C++ files that were really compiled."""
        log = self.folder / "compiled.txt"
        # This file needs C++20, the include paths and the definitions, and exports what the C host calls.
        self.environment.update(COMPILE_ANEW="capi/common.cpp", COMPILE_LOG=str(log))
        launcher = f"-DCMAKE_CXX_COMPILER_LAUNCHER={HERE / 'reuse_objects'}"
        self.build_project("build", f"-DLANGUAGE={language}", launcher, *definitions)
        return sorted(log.read_text("utf-8").split())

    def test_c_parent_fetches_content(self) -> None:
        self.assertEqual(self.build_parent("C", f"-DGIT_URL={self.commit_sources()}"), ["common.cpp"])

    def test_fortran_parent(self) -> None:
        self.assertEqual(self.build_parent("Fortran", f"-DSUBDIRECTORY={ROOT}"), ["common.cpp"])

    def test_cxx_parent_with_its_own_flags(self) -> None:
        flags = ["-DCMAKE_CXX_STANDARD=11", "-DCMAKE_CXX_FLAGS=-O0"]
        compiled = self.build_parent("CXX", f"-DSUBDIRECTORY={ROOT}", *flags)
        self.assertEqual(compiled, ["common.cpp", "host.cpp"])

    def test_parent_is_left_alone(self) -> None:
        definitions = ["-DLANGUAGE=C", f"-DSUBDIRECTORY={ROOT}", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"]
        self.call(CMAKE, "-S", "project", "-B", "build", *definitions)
        cache = (self.folder / "build/CMakeCache.txt").read_text("utf-8")
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", cache)
        for key in ("BUILD_TESTING", "CMAKE_INSTALL_LIBDIR", "CMAKE_PROJECT_VERSION", "CMAKE_Fortran"):
            self.assertNotIn(f"\n{key}", cache)
        listing = (self.folder / "build/compile_commands.json").read_text("utf-8")
        commands = [line for line in listing.splitlines() if '"command"' in line]
        self.assertGreater(len(commands), 1)
        for command in commands:
            self.assertEqual(" -O3 " in command, "host.c" not in command, command)


class Configure(Consumer):
    def test_library_needs_no_test_dependency(self) -> None:
        self.environment["FC"] = "no-such-compiler"
        self.call(CMAKE, "-S", ROOT, "-B", "build", "-DBUILD_TESTING=OFF")
        cache = (self.folder / "build/CMakeCache.txt").read_text("utf-8")
        self.assertNotRegex(cache, r"(?im)^\w*(gtest|rapidcheck|json|zlib|python|fortran_compiler)\w*:")

    def test_missing_dependencies_are_named(self) -> None:
        hidden = [f"-DCMAKE_FIND_ROOT_PATH={self.folder}", "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"]
        message = self.call(CMAKE, "-S", ROOT, "-B", "build", *hidden, succeeds=False)
        self.assertIn("apt-get install libgsl-dev libhwy-dev librandom123-dev libboost-dev", message)


if __name__ == "__main__":
    unittest.main()
