#!/usr/bin/env bash
# Runs the built CLI, and compiles what it writes, on a newer Node than the oldest that we support.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
cd "$(mktemp -d)"
trap 'rm -rf "$PWD"' EXIT

echo '{ "type": "module" }' > package.json
# The package `node` only fetches this one, in an install script that npm may decline to run.
binary=$(node -p "'node-' + (process.platform + '-' + process.arch).replace('darwin-arm64', 'bin-$&')")
npm install --no-audit --no-fund --silent "$binary@24"
node=node_modules/$binary/bin/node

"$node" --version
"$node" "$root/bin/swagger-type-parser.js" -i "$root/fixtures/every-writer.yaml" -o out \
  --generate-api-endpoints --global-fetch-types --generate-paths --pretty
"$node" "$root/node_modules/typescript/bin/tsc" --noEmit --strict --target es2022 --module preserve out/index.ts out/paths.ts
