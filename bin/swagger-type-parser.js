#!/usr/bin/env node
import v8 from 'node:v8';
import { main } from '../dist/cli.js';

// A run is over before inlining has paid for its compilation: without it, a large document is a sixth quicker.
// The flag is V8's own, so it is left alone in versions newer than those of Node 20 to 24.
if (parseInt(process.versions.v8) <= 13) v8.setFlagsFromString('--no-turbo-inlining');

process.exitCode = await main(process.argv.slice(2));
