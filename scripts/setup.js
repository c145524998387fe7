// Lets `npm run example` and `npm test` work in a fresh clone. Installing builds too.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

execSync(fs.existsSync('node_modules/esbuild') ? 'npm run --silent build' : 'npm ci --no-audit --no-fund', {
  stdio: 'inherit',
});
