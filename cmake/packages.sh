# shellcheck shell=bash
# The Debian packages that the project needs, and the steps that its run scripts share.

library_packages=(g++ cmake ninja-build libgsl-dev libopenblas-dev libhwy-dev librandom123-dev libboost-dev)
test_packages=("${library_packages[@]}" gfortran libgtest-dev libgmock-dev librapidcheck-dev nlohmann-json3-dev
  zlib1g-dev python3 python3-numpy pkg-config git locales abigail-tools dpkg-dev file)
bench_packages=("${test_packages[@]}" libbenchmark-dev libpcg-cpp-dev libunuran-dev jags python3-scipy
  libopenmpi-dev openmpi-bin python3-mpi4py
  python3-sklearn python3-emcee)
ci_packages=("${bench_packages[@]}" clang-format clang-tidy flake8 mypy shellcheck
  rustc r-base-core r-cran-posterior python3-matplotlib python3-numba python3-pip python3-setuptools python3-wheel
  python3-venv)
aarch64_packages=(cmake ninja-build g++-aarch64-linux-gnu qemu-user librandom123-dev libboost-dev googletest)
clang_packages=("${library_packages[@]}" clang googletest)
fuzz_packages=("${library_packages[@]}" clang libclang-rt-dev llvm)
windows_packages=(cmake ninja-build make gcc libc6-dev dpkg-dev python3 {gcc,g++,gfortran}-mingw-w64-x86-64-posix
  wine wine64 librandom123-dev libboost-dev googletest)

# Installs what is missing from one of the lists above, such as library or test.
install_packages() {
  local wanted missing=() package as_root=(env DEBIAN_FRONTEND=noninteractive)
  case $1 in
    library) wanted=("${library_packages[@]}") ;;
    test) wanted=("${test_packages[@]}") ;;
    bench) wanted=("${bench_packages[@]}") ;;
    ci) wanted=("${ci_packages[@]}") ;;
    aarch64) wanted=("${aarch64_packages[@]}") ;;
    clang) wanted=("${clang_packages[@]}") ;;
    fuzz) wanted=("${fuzz_packages[@]}") ;;
    windows) wanted=("${windows_packages[@]}") ;;
  esac
  if ! command -v apt-get > /dev/null || ! command -v dpkg-query > /dev/null; then
    echo "This is not Debian or Ubuntu, so nothing is installed. You need the like of: ${wanted[*]}"
    return
  fi
  for package in "${wanted[@]}"; do
    if [[ $(dpkg-query --show --showformat '${Status}' "$package" 2> /dev/null) != *"ok installed"* ]]; then
      missing+=("$package")
    fi
  done
  if ((${#missing[@]} == 0)); then return; fi
  if (($(id -u) != 0)); then
    if ! command -v sudo > /dev/null; then
      echo "Packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo "${as_root[@]}")
  fi
  echo "Installing with apt-get: ${missing[*]}"
  # One unreachable source fails the update, though the others may hold all that is needed.
  "${as_root[@]}" apt-get update -q || true
  "${as_root[@]}" apt-get install -q -y --no-install-recommends "${missing[@]}"
}

cores() { getconf _NPROCESSORS_ONLN; }

# Configures the folder build/ with the given CMake arguments. One that exists keeps its generator.
configure() {
  if [[ ! -f build/CMakeCache.txt ]] && command -v ninja > /dev/null; then set -- -G Ninja "$@"; fi
  cmake -S . -B build "$@"
}
