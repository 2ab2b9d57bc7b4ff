#!/usr/bin/env bash
# Installs the packed tarball outside the checkout, and uses it as a newcomer would.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
folder=$(mktemp -d)
trap 'tmux -S "$folder/tmux" kill-server 2>/dev/null || true; rm -rf "$folder"' EXIT

tarball=$(cd "$checkout" && npm pack --silent --pack-destination "$folder" | tail -1)
cd "$folder"
echo '{ "private": true }' > package.json
npm install --silent --ignore-scripts "./$tarball"
# Compiling SQLite again would take minutes, and would show nothing about this package.
cp -r "$checkout/node_modules/better-sqlite3/build" node_modules/better-sqlite3/
PATH="$folder/node_modules/.bin:$PATH"

prints() {
  local wanted=$1 output
  shift
  output=$("$@")
  grep -q "$wanted" <<< "$output" || { echo "$* did not print \"$wanted\": $output" >&2; exit 1; }
}

retrodict new acme --example acme > /dev/null
retrodict new sshd --example sshd > /dev/null
prints 'REFUTED' retrodict reconstruct acme/case.yaml
prints '"kind": "missing"' retrodict gaps sshd/case.yaml --json
for ending in pdf docx html md; do
  retrodict report acme/case.yaml -o "report.$ending" > /dev/null
  test -s "report.$ending"
done
prints 'function' node --input-type=module -e "console.log(typeof (await import('retrodict')).reconstruct)"
# The types must compile for a user who has no @types package.
echo "import * as all from 'retrodict'; export const run: typeof all.reconstruct = all.reconstruct" > types.mts
"$checkout/node_modules/.bin/tsc" --noEmit --strict --module nodenext types.mts
test -s node_modules/retrodict/dist/THIRD-PARTY-LICENSES.txt

tmux -S "$folder/tmux" new-session -d -x 80 -y 24 'retrodict explore acme/case.yaml'
screen() { tmux -S "$folder/tmux" capture-pane -p; }
for _ in $(seq 120); do
  if grep -qi 'refuted' <<< "$(screen)"; then break; fi
  sleep 0.5
done
prints 'Alice never' screen
echo 'The packed tarball works.'
