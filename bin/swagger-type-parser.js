#!/usr/bin/env node
// From Node 22 on, compiled code is kept between runs.
require('node:module').enableCompileCache?.();
// With all work done and all text written, taking the heap apart would only cost time.
// A user's writer may have a listener of its own, and then more to do.
process.once('beforeExit', () => process.listenerCount('beforeExit') === 0 && process.exit());

require('../dist/cli.cjs')
  .main(process.argv.slice(2))
  .then((exitCode) => (process.exitCode = exitCode));
