#!/usr/bin/env bash
# Installs each vendor's tools with pip, and takes the examples through its local simulator.
# Usage: run.sh WHEEL_OR_FOLDER [qiskit|braket|pytket|cirq]...
# Each vendor gets an environment of its own, since their requirements may clash.
set -u
wheel=$1
shift
here=$(dirname "$0")

if [ -d "$wheel" ] && compgen -G "$wheel/qplc-*.whl" > /dev/null; then
  package=(--find-links "$wheel" qplc)
elif [ -f "$wheel" ]; then
  package=("$wheel")
else
  echo "there is no wheel at $wheel: run 'make wheel' where the .NET SDK is, or give WHEEL=FILE" >&2
  exit 2
fi

requirements_of() {
  case $1 in
    qiskit) echo qiskit qiskit-aer qiskit-ibm-runtime qiskit-qasm3-import ;;
    braket) echo amazon-braket-sdk ;;
    # pytket has no simulator of its own that takes feed-forward, so it drives Aer.
    pytket) echo pytket pytket-qiskit ;;
    cirq) echo cirq-core ply ;;
  esac
}

test_toolchain() {
  local environment=$here/../../artifacts/python/$1
  local python=$environment/bin/python
  "${PYTHON:-python3}" -m venv "$environment" &&
    "$python" -m pip install --quiet pytest $(requirements_of "$1") &&
    "$python" -m pip install --quiet --no-index --force-reinstall "${package[@]}" &&
    "$python" -m pytest --verbose --durations=5 "$here/test_$1.py"
}

[ $# -gt 0 ] || set -- qiskit braket pytket cirq
status=0
summary=
for tool in "$@"; do
  echo "==== $tool"
  if test_toolchain "$tool"; then
    summary+="$tool: passed"$'\n'
  else
    summary+="$tool: FAILED"$'\n'
    status=1
  fi
done
printf '%s' "$summary"
exit $status
