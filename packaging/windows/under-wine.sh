#!/usr/bin/env bash
# Tests, builds and tries the Windows program on Debian 12, under wine. Needs micromamba and Python 3.11 with pip.
#
#   packaging/windows/under-wine.sh [--in FOLDER] [STAGE...] [-- PYTEST ARGUMENT...]
#
# FOLDER (build/wine) holds wine's prefix, Windows's Python and all that is made. With no stage, all run in order:
#   setup       wine, Windows's Python and the pinned wheels
#   test        the tests; what follows -- goes to pytest
#   freeze      FOLDER/dist/crestline
#   installer   FOLDER/dist/crestline-VERSION-windows-setup.exe
#   install     runs that installer, as Windows 7, which it must refuse, and as Windows 10
#   try         opens the example in the installed program, and writes its reports
#   uninstall   runs the uninstaller
set -euo pipefail
shopt -s inherit_errexit

root=$(cd "$(dirname "$0")/../.." && pwd)
all_stages=(setup test freeze installer install try uninstall)
place=$root/build/wine stages=()
while (($#)); do
    case $1 in
    --in) place=$(realpath -m "${2:?--in needs a folder}") && shift ;;
    --) shift && break ;;
    *)
        [[ " ${all_stages[*]} " == *" $1 "* ]] || { sed -n '2,/^set/s/^# \?//p' "$0" >&2 && exit 2; }
        stages+=("$1")
        ;;
    esac
    shift
done
((${#stages[@]})) || stages=("${all_stages[@]}")
pytest_arguments=("$@")

export WINEPREFIX=$place/prefix WINEARCH=win64 WINEDEBUG=-all LC_ALL=C.UTF-8
export WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=;ucrtbase=n,b;mscms=n"
unset PYTHONPATH PYTHONHOME
system32=$WINEPREFIX/drive_c/windows/system32
profile=$WINEPREFIX/drive_c/users/$(id -un)
installed=$profile/AppData/Local/Programs/Crestline
shortcut="$profile/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Crestline.lnk"
uninstall_key='HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Crestline'
registry_keys=("$uninstall_key" 'HKCU\Software\Classes\.crestline' 'HKCU\Software\Classes\Crestline.Study')

fail() {
    echo "Failed: $*" >&2
    exit 1
}

# Python cannot start under wine unless its standard streams are pipes.
windows() { true | /usr/lib/wine/wine64 "$@" 2> >(cat >&2) | cat; }

on_z() { echo "Z:${1//\//\\}"; }

windows_python() {
    WINEPATH="$(on_z "$place/python");$(on_z "$place/python/Library/bin")" \
        PYTHONPATH="$(on_z "$root/analysis");$(on_z "$root/gui");$(on_z "$root/resources")" \
        PYTHONPYCACHEPREFIX=$(on_z "$place/bytecode") windows "$place/python/python.exe" "$@"
}

install_debian_packages() {
    local as_root packages=(
        binutils-mingw-w64-x86-64 fonts-dejavu-core nsis poppler-utils unzip wine wine64 xauth xvfb
    )
    dpkg -s "${packages[@]}" >/dev/null 2>&1 && return
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}" >/dev/null
}

start_display() {
    exec {number}< <(exec Xvfb -displayfd 1 -screen 0 1366x768x24 -nolisten tcp 2>/dev/null)
    xvfb=$!
    trap '/usr/lib/wine/wineserver -k || true; kill $xvfb' EXIT # that server is this prefix's alone
    read -r -u "$number" DISPLAY
    export DISPLAY=:$DISPLAY
}

conda_environment() {
    [ -d "$place/$1" ] ||
        micromamba create -q -y -p "$place/$1" --platform win-64 --override-channels -c conda-forge "$2"
}

install_wheels() {
    local needs target=$place/python/Lib/site-packages
    mapfile -t needs < <(python3 -c '
import sys, tomllib
project = tomllib.load(sys.stdin.buffer)["project"]
print(*project["dependencies"], *project["optional-dependencies"]["test"], sep="\n")' <"$root/pyproject.toml")
    # Conda lays its own pip out as for Linux, in a "lib" that wine would confuse with "Lib".
    rm -rf "${place:?}/python/lib" "$target"
    # pip reads markers as on Linux, so what only Windows needs is named here.
    python3 -m pip install -q --disable-pip-version-check --no-compile --target "$target" \
        --platform win_amd64 --python-version 3.11 --only-binary=:all: -c "$root/constraints.txt" \
        "${needs[@]}" pyinstaller colorama pefile pywin32-ctypes
}

# A DLL in the prefix, from the exports on standard input. `nothing` is a function that returns 0.
shim() {
    { echo "LIBRARY $1.dll" && echo EXPORTS && cat; } >"$place/$1.def"
    printf '.globl nothing\nnothing: xor %%eax, %%eax\nret\n' | x86_64-w64-mingw32-as -o "$place/nothing.o"
    x86_64-w64-mingw32-ld --shared -e 0 -o "$system32/$1.dll" "$place/$1.def" "$place/nothing.o"
    rm "$place/$1.def" "$place/nothing.o"
}

# What Windows 10 has and wine 8 lacks.
complete_wine() {
    local icu
    icu=$(basename "$place"/icu/Library/bin/icuuc[0-9]*.dll .dll)
    cp "$place"/icu/Library/bin/icu{uc,dt}[0-9]*.dll "$place/python/ucrtbase.dll" "$system32"
    x86_64-w64-mingw32-objdump -p "$place/python/Lib/site-packages/PySide6/Qt6Core.dll" |
        grep -oiE '\<ucnv_\w+' | sort -u | sed "s/.*/& = $icu.&_${icu#icuuc}/" | shim icuuc
    echo "ProcessPrng = advapi32.SystemFunction036" | shim bcryptprimitives
    printf '%s = nothing\n' CloseColorProfile GetColorProfileFromHandle OpenColorProfileW WcsCreateIccProfile |
        shim mscms
    cp /usr/share/fonts/truetype/dejavu/*.ttf "$WINEPREFIX/drive_c/windows/Fonts"
    for font in "Segoe UI" Tahoma; do
        windows reg add 'HKCU\Software\Wine\Fonts\Replacements' /v "$font" /d "DejaVu Sans" /f >/dev/null
    done
}

stage_setup() {
    conda_environment python python=3.11
    conda_environment icu icu
    install_wheels
    if [ ! -d "$system32" ]; then
        windows wineboot -i
        windows winecfg -v win10
    fi
    complete_wine
    windows_python -c '
import platform, docx, netCDF4, scipy.linalg
from PySide6 import QtCore, QtWidgets
QtWidgets.QApplication()
print(platform.platform(), "Python", platform.python_version(), "Qt", QtCore.qVersion())'
}

stage_test() {
    OPENBLAS_NUM_THREADS=1 windows_python -m pytest -o "cache_dir=$(on_z "$place/pytest")" "${pytest_arguments[@]}"
}

stage_freeze() {
    windows_python packaging/build_executable.py --in "$(on_z "$place")" --no-installer
    test -s "$place/dist/crestline/crestline.exe" || fail "no crestline.exe was made"
    local strays
    strays=$(
        find "$place/dist" | grep -iE '/(icu(uc|dt)[0-9]*|bcryptprimitives|mscms|ucrtbase)\.dll$' || true
        grep -rlE --include='*.dll' 'Wine (builtin|placeholder) DLL' "$place/dist" || true
    )
    [ -z "$strays" ] || fail "these belong to wine, not to the product: $strays"
}

stage_installer() {
    python3 packaging/windows_installer.py "$place"
    du -h --si "$place"/dist/*-setup.exe
}

stage_install() {
    local status=0
    windows winecfg -v win7
    windows "$place"/dist/*-setup.exe /S || status=$?
    windows winecfg -v win10
    ((status == 2)) || fail "the installer did not refuse Windows 7"
    windows "$place"/dist/*-setup.exe /S
    diff -r -x uninstall.exe "$place/dist/crestline" "$installed" || fail "the installed files are not those built"
    test -s "$shortcut" || fail "there is no entry in the Start menu"
    for key in "${registry_keys[@]}"; do
        windows reg query "$key" >/dev/null || fail "$key was not written"
    done
    echo "Installed in $installed"
}

# With neither Python nor the checkout on any path.
stage_try() (
    rm -rf "$place/tried" && mkdir "$place/tried" && cd "$place/tried"
    example=$(on_z "$installed/simulated-example.crestline")
    windows "$installed/crestline.exe" "$example" --screenshots pages | tr -d '\r' | tee pages.txt
    grep -qE '^overtopping: (Done|[0-9]+ warning)' pages.txt || fail "the example did not reach a crest level"
    for report in example.pdf example.docx; do
        windows "$installed/crestline.exe" "$example" --report $report
    done
    pdftotext example.pdf - | grep -i "still water level" >/dev/null || fail "the PDF gives no level"
    unzip -p example.docx word/document.xml | grep -i "still water level" >/dev/null || fail "the .docx gives no level"
    windows "$installed/crestline-cli.exe" run "$example"
    test -s simulated-example.xlsx || fail "the command line wrote no workbook"
    [ -z "$(find "$profile/AppData" -name Temp -prune -o -name errors.log -print)" ] || fail "the window logged an error"
    echo "Pictures and reports are in $PWD"
)

stage_uninstall() {
    windows "$installed/uninstall.exe" /S
    /usr/lib/wine/wineserver -w # the uninstaller hands over to a copy of itself
    [ ! -e "$installed" ] || fail "$installed is still there"
    [ ! -e "$shortcut" ] || fail "the entry in the Start menu is still there"
    for key in "${registry_keys[@]}"; do
        ! windows reg query "$key" >/dev/null 2>&1 || fail "$key is still there"
    done
    echo "Nothing is left."
}

mkdir -p "$place"
cd "$root"
install_debian_packages
start_display
for stage in "${stages[@]}"; do
    echo "== $stage"
    [ "$stage" = setup ] || [ -d "$system32" ] || fail "run the setup stage first"
    "stage_$stage"
done
