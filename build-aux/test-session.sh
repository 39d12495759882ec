# What with-display and with-wayland share: a scratch folder, fixed settings and fixed fonts.
# EASEL_UI_FONT names another interface font, from all that the machine has.
# shellcheck shell=sh
scratch=$(mktemp -d)
started=''
trap 'kill $started 2>/dev/null || true; rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM

# serve FILE COMMAND...: starts a program that lasts as long as the session, and waits for it to make FILE.
serve() {
  awaited=$1
  shift
  "$@" >"$scratch/log" 2>&1 &
  started="$! $started"
  until [ -s "$awaited" ] || [ -S "$awaited" ]; do
    kill -0 $! 2>/dev/null || { cat "$scratch/log" >&2; exit 1; }
    sleep 0.05
  done
}

# Nothing here may reach the user's own desktop, settings or input method.
export GTK_A11Y=test GSETTINGS_BACKEND=memory GIO_USE_VFS=local GTK_IM_MODULE=simple
export DBUS_SESSION_BUS_ADDRESS=disabled: XDG_CONFIG_HOME="$scratch/config" XDG_STATE_HOME="$scratch/state"
export XDG_CONFIG_DIRS="$scratch/system" LC_ALL=C.UTF-8
unset DISPLAY WAYLAND_DISPLAY GDK_SCALE GDK_DPI_SCALE GDK_DEBUG GTK_DEBUG GTK_THEME GTK_USE_PORTAL LANGUAGE

mkdir -p "$scratch/system/gtk-4.0" "$scratch/fonts"
printf '[Settings]\ngtk-font-name=%s\ngtk-enable-animations=false\n' "${EASEL_UI_FONT:-DejaVu Sans 10}" \
  >"$scratch/system/gtk-4.0/settings.ini"
if [ -z "${EASEL_UI_FONT:-}" ]; then
  for family in 'DejaVu Sans' 'DejaVu Serif' 'DejaVu Sans Mono' 'Noto Sans CJK SC' 'Noto Color Emoji'; do
    fc-list --format '%{file}\n' "$family" | while read -r file; do ln -sf "$file" "$scratch/fonts/"; done
  done
  sed "s|@SCRATCH@|$scratch|" "$here/fonts.conf" >"$scratch/fonts.conf"
  export FONTCONFIG_FILE="$scratch/fonts.conf"
  fc-cache
fi
