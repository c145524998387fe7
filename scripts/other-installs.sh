#!/usr/bin/env bash
# The packed package as others install and run it: under pnpm, on a newer Node, and with its output run by type stripping.
# Bun and Deno are tried too if they are on the PATH.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mkdir "$scratch/tools" "$scratch/package" "$scratch/app"
cd "$scratch/tools"
echo '{}' > package.json
# The package `node` only fetches this one, in an install script that npm may decline to run.
binary=$(node -p "'node-' + (process.platform + '-' + process.arch).replace('darwin-arm64', 'bin-$&')")
npm install --no-audit --no-fund --silent "$binary@24" pnpm@10
newer=$PWD/node_modules/$binary/bin/node
pnpm=$PWD/node_modules/.bin/pnpm

# A copy without scripts, since packing would build again.
cd "$scratch/package"
cp -r "$root/bin" "$root/dist" .
node -p "JSON.stringify({ ...JSON.parse(fs.readFileSync(0)), scripts: {} })" < "$root/package.json" > package.json
archive=$PWD/$(npm pack --silent)

cd "$scratch/app"
echo '{ "type": "module" }' > package.json
echo '{ "compilerOptions": { "module": "nodenext", "rewriteRelativeImportExtensions": true, "strict": true, "noEmit": true } }' > tsconfig.json
cp "$root/fixtures/every-writer.yaml" openapi.yaml
echo "import { buildUrl } from './out/index.ts';
if (buildUrl('/a/{b}', { b: 'c d' }, { e: [1, 2] }) !== '/a/c%20d?e=1&e=2') throw new Error('A wrong URL');" > use.ts
"$pnpm" add --silent --store-dir "$scratch/store" --registry "$(npm config get registry)" --save-dev "$archive"

flags=(-i openapi.yaml -o out --generate-api-endpoints --global-fetch-types --generate-paths --pretty --quiet)
cli=node_modules/swagger-type-parser/bin/swagger-type-parser.js
"$pnpm" exec swagger-type-parser "${flags[@]}"
"$newer" "$root/node_modules/typescript/bin/tsc"
"$newer" use.ts

# Each must write the very same files, and scan.
try() {
  rm -rf out.first node_modules/.cache
  mv out out.first
  "$@" "$cli" "${flags[@]}"
  diff -r out.first out
  "$@" "$cli" scan -i openapi.yaml -o out --quiet
  "$@" use.ts
  echo "ok   ${1##*/}"
}
try "$newer"
if command -v bun > /dev/null; then try bun; fi
if command -v deno > /dev/null; then try deno run --allow-all; fi
