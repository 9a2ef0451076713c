#!/bin/sh
# Sets up what the editor tests drive: Debian's packages where they are missing and can be installed, then code-server.
set -eu

missing=
need() {
  command -v "$1" >/dev/null || missing="$missing $2"
}
[ -n "${CHROMIUM:-}" ] || command -v chromium-browser >/dev/null || need chromium chromium
need nvim neovim
need emacs emacs-nox
# Emacs has eglot built in from version 29.
emacs --batch --eval "(progn (package-initialize) (require 'eglot))" >/dev/null 2>&1 || missing="$missing elpa-eglot"
# code-server is built with these.
need g++ g++
need make make
need python3 python3
need rg ripgrep

if [ -n "$missing" ]; then
  as_root=
  [ "$(id -u)" -eq 0 ] || as_root='sudo -n'
  if ! command -v apt-get >/dev/null || ! $as_root true 2>/dev/null; then
    echo "The editor tests need these packages, as Debian names them:$missing" >&2
    exit 1
  fi
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
fi

exec "$(dirname "$0")/install-code-server.sh"
