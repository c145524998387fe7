import fs from 'node:fs';
import path from 'node:path';

/** Has esbuild inline `import text from './file.ts?raw'` as the text of that file. */
export const rawImports = {
  name: 'raw',
  setup(build) {
    build.onResolve({ filter: /\?raw$/ }, ({ path: specifier, resolveDir }) => ({
      path: path.relative('.', path.join(resolveDir, specifier.slice(0, -'?raw'.length))),
      namespace: 'raw',
    }));
    build.onLoad({ filter: /./, namespace: 'raw' }, (file) => ({
      contents: fs.readFileSync(file.path),
      loader: 'text',
    }));
  },
};
