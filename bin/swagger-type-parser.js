#!/usr/bin/env node
// From Node 22 on, compiled code is kept between runs.
require('node:module').enableCompileCache?.();
// With all work done and all text written, taking the heap apart would only cost time.
process.once('beforeExit', () => process.exit());

require('../dist/cli.cjs')
  .main(process.argv.slice(2))
  .then((exitCode) => (process.exitCode = exitCode));
