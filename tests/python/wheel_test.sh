#!/usr/bin/env bash
# Installs the package into a fresh environment outside the checkout, and runs the manual's examples.
# Usage: wheel_test.sh WHEEL, or wheel_test.sh URL where Python can import scikit-build-core
set -euo pipefail
checkout=$(realpath "$(dirname "$0")/../..")
package=$1
[[ $package == git+* ]] || package=$(realpath "$package")
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

# The system's packages bring NetworkX and pip.
/usr/bin/python3 -m venv --system-site-packages --without-pip environment
environment/bin/python -m pip install --quiet --no-index --no-build-isolation "$package"
unset PYTHONPATH
# shellcheck disable=SC2016
python_in() { sed -n '/^```python$/,/^```$/{/^```/d;p}' "$checkout/$1"; }
python_in README.md >example.py
environment/bin/python example.py >out 2>err || fail "the README's example fails"
[[ $(<out) == $(sed -n 's/^print.*# //p' example.py) ]] || fail "it prints something else"
[[ -n $(find environment -name py.typed) && -n $(find environment -name _core.pyi) ]] ||
  fail "the package has no types"

python_in docs/python-protocols.md >paint.py
environment/bin/python paint.py >out 2>err || fail "the protocol in Python fails"
# NetworkX has no types.
printf '[mypy]\n[mypy-networkx]\nignore_missing_imports = True\n' >mypy.ini
mypy --python-executable environment/bin/python paint.py >out 2>err || fail "its types are wrong"
