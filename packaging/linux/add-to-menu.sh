#!/bin/sh
# Adds this unpacked folder's Crestline to your own application menu. Run it again if you move the folder.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
menu=${XDG_DATA_HOME:-$HOME/.local/share}/applications
mkdir -p "$menu"
{
    grep -v -e '^Exec=' -e '^Icon=' "$here/crestline.desktop"
    printf 'Exec="%s/crestline" %%F\nIcon=%s/crestline.png\n' "$here" "$here"
} >"$menu/crestline.desktop"
echo "Added $menu/crestline.desktop"
