#!/usr/bin/env bash
# Makes a virtual environment in the folder $1, with the tools that the Python tests and lints need.
# They come from a Python that already has them, or else from Debian, or else from pip.
set -eu
environment=$1
modules='flake8 ipykernel matplotlib mypy nbclient numpy pandas pip pytest'
debian_packages='flake8 mypy python3-ipykernel python3-matplotlib python3-nbclient python3-numpy
  python3-pandas python3-pip python3-pytest python3-venv'

has_tools() {
  "$1" -c 'import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))' \
    $modules 2> /dev/null
}

borrow_tools_of() {
  "$1" -m venv --clear --without-pip --system-site-packages "$environment" && has_tools "$environment/bin/python"
}

install_from_debian() {
  [ "$(id -u)" -eq 0 ] && command -v apt-get > /dev/null || return
  # An unrelated source that cannot be reached must not stop the install.
  apt-get update -qq || true
  DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $debian_packages > /dev/null
}

for python in python3 /usr/bin/python3; do
  has_tools $python && borrow_tools_of $python && exit
done

install_from_debian && borrow_tools_of /usr/bin/python3 && exit

python3 -m venv --clear "$environment"
"$environment/bin/python" -m pip install --quiet $modules
