#!/bin/sh
# Installs code-server, which is real VS Code behind a web page, into editor-tests/.cache.
# Its own install script downloads binaries from outside the npm registry, so its steps are done here from source.
set -eu

version=4.100.3
cache="$(cd "$(dirname "$0")" && pwd)/.cache"
stamp="$cache/installed-$version"

[ -e "$stamp" ] && exit 0

for tool in g++ make python3 rg; do
  if ! command -v "$tool" >/dev/null; then
    echo "Installing code-server needs $tool on PATH. On Debian: apt-get install g++ make python3 ripgrep" >&2
    exit 1
  fi
done

rm -rf "$cache"
mkdir -p "$cache"
cd "$cache"
echo '{ "private": true }' >package.json
npm install --ignore-scripts --no-audit --no-fund --save-exact "code-server@$version"
# `npm run` passes the project's ignore-scripts on, and with it a rebuild reports success and builds nothing.
npm rebuild argon2 --ignore-scripts=false --build-from-source

cd node_modules/code-server/lib/vscode
npm install --ignore-scripts --no-audit --no-fund --omit=dev
npm rebuild --ignore-scripts=false @vscode/spdlog native-watchdog
npm explore node-pty -- node-gyp rebuild # `npm rebuild node-pty` fails in its postinstall.
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
ln -sfn node_modules node_modules.asar

touch "$stamp"
