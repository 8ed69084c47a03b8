# shellcheck shell=bash disable=SC2034
# The Debian and Ubuntu packages that wavetank needs, for `run` and .ci/run.

build_packages=(
    g++ cmake ninja-build pkg-config ccache mold python3
    libtbb-dev libhwy-dev libfmt-dev libassimp-dev libbullet-dev libtomlplusplus-dev nlohmann-json3-dev libcli11-dev
    zlib1g-dev libzstd-dev libxxhash-dev
    libglfw3-dev libimgui-dev libglm-dev libstb-dev python3-glad libegl-dev libgl-dev libegl-mesa0 libgl1-mesa-dri
    ffmpeg fonts-dejavu-core
)
test_packages=(libgtest-dev libgmock-dev librapidcheck-dev xvfb xauth xdotool python3-meshio)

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

install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu, so nothing is installed. wavetank needs the likes of: $*" >&2
        return
    fi
    local installed package missing=()
    installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}, ${Provides},\n' | sed -n 's/^installed//p')
    for package in "$@"; do
        [[ $installed == *" $package,"* || $installed == *" $package ("* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    echo "Installing ${missing[*]}" >&2
    # One unreachable source need not stop the others.
    as_root apt-get update -qq >&2 || true
    # Slim systems drop /usr/share/doc, which is where Debian keeps the sources of ImGui's back ends.
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        -o DPkg::Lock::Timeout=300 -o 'Dpkg::Options::=--path-include=/usr/share/doc/libimgui-dev*' "${missing[@]}" >&2
}
