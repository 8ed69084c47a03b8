# shellcheck shell=bash disable=SC2034
# The Debian and Ubuntu packages that wavetank needs, for `run`, .ci/run and pip's build.

library_packages=(
    g++ pkg-config
    libtbb-dev libhwy-dev libfmt-dev libassimp-dev libbullet-dev libtomlplusplus-dev nlohmann-json3-dev libcli11-dev
    zlib1g-dev libzstd-dev libxxhash-dev
    libglfw3-dev libimgui-dev libglm-dev libstb-dev python3-glad libegl-dev libgl-dev
)
build_packages=(
    "${library_packages[@]}" cmake ninja-build ccache mold python3
    libegl-mesa0 libgl1-mesa-dri ffmpeg fonts-dejavu-core
)
test_packages=(libgtest-dev libgmock-dev librapidcheck-dev xvfb xauth xdotool python3-meshio python3-dev python3-venv)
# From PyPI, for the tests and checks alone.
python_tools=('ruff==0.6.*' 'mypy==1.11.*' 'nanobind>=3.1,<4' numpy pandas pytest distributed)

# Slim systems drop /usr/share/doc, which is where Debian keeps the sources of ImGui's back ends.
keep_imgui_sources='Dpkg::Options::=--path-include=/usr/share/doc/libimgui-dev*'

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "Neither root nor sudo is at hand. As root, run: $*" >&2
        return 1
    fi
}

is_debian() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

missing_packages() {
    local installed package
    installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}, ${Provides},\n' | sed -n 's/^installed//p')
    for package in "$@"; do
        [[ $installed == *" $package,"* || $installed == *" $package ("* ]] || echo "$package"
    done
}

# Prints nothing if none is missing, or if this is not Debian or Ubuntu.
command_for_missing() {
    local missing
    is_debian || return 0
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} == 0)) || echo "sudo apt-get install -o '$keep_imgui_sources' ${missing[*]}"
}

install_packages() {
    if ! is_debian; then
        echo "This is not Debian or Ubuntu, so nothing is installed. wavetank needs the likes of: $*" >&2
        return
    fi
    local missing
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0
    echo "Installing ${missing[*]}" >&2
    # One unreachable source need not stop the others.
    as_root apt-get update -qq >&2 || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        -o DPkg::Lock::Timeout=300 -o "$keep_imgui_sources" "${missing[@]}" >&2
}

# Into a virtual environment in the given folder.
install_python_tools() {
    [[ $(cat "$1/installed" 2>/dev/null) != "${python_tools[*]}" ]] || return 0
    echo "Installing ${python_tools[*]} into $1" >&2
    python3 -m venv "$1" && "$1/bin/pip" install --quiet --disable-pip-version-check "${python_tools[@]}" >&2 &&
        echo "${python_tools[*]}" >"$1/installed"
}
