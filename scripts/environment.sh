# Sourced by the other scripts, which set $root first. Gives them $python and `prepare`.
python=$root/.venv/bin/python

# prepare REQUIREMENTS...: make sure that .venv holds what these files pin.
prepare() {
    for requirements; do
        if [ ! -x "$python" ] || ! cmp -s "$root/$requirements" "$root/.venv/installed/$requirements"; then
            base_python=$(find_python)
            "$base_python" -u "$root/scripts/make_environment.py" "$@" </dev/null >&2
            return
        fi
    done
}

find_python() {
    for candidate in python3 python3.13 python3.12 python3.11 python3.14 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "Lineholder needs Python 3.11 or later, and found none on the PATH." >&2
    return 1
}
