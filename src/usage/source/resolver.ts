import path from 'node:path';
import { remember } from '../../common/collections.js';
import { isWithin, nearestHolding, withSlashes } from '../../common/paths.js';
import { isComponentFile } from './component.js';
import { Tsconfigs, type Tsconfig } from './tsconfig.js';
import { ownPackages } from './workspaces.js';

import ts = require('typescript');

export type Resolution =
  | { kind: 'file'; file: string }
  | { kind: 'output'; output: string; file: string }
  /** It has a file if it is installed. */
  | { kind: 'package'; file?: string };

/** Matches the files that we generate, by their path in an output folder, which may hold the user's own modules too. */
const GENERATED_FILE =
  /^\/(index|paths|api\/(index|urls|buildUrl|routePattern)|(schemas|endpoints|webhooks|callbacks)\/.*|(fetch|clients)\/[\w-]+)(?<!\.d)\.ts$/;
/**
 * Matches the start of `@/a`, `~/a`, `#/a`, `$lib/a` and `src/a`. Bundlers and frameworks set these aliases up, and the
 * tsconfig of a fresh checkout often does not mention them.
 */
const USUAL_ALIAS = /^(?:(?:@@?|~~?|#)\/|~(?=\w)|\$(?=lib\b)|(?=(?:src|app)\/))/;
/** Matches `axios` in `axios/lib`, and `@acme/api` in `@acme/api/client`. */
const PACKAGE_NAME = /^(@[^/]+\/)?[^/]+/;
/** These override the project's settings, since a bundler resolves every import that any other mode does. */
const AS_A_BUNDLER: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowJs: true,
  resolveJsonModule: false,
  preserveSymlinks: false,
};

interface ResolutionSettings {
  options: ts.CompilerOptions;
  cache: ts.ModuleResolutionCache;
}

/** TypeScript looks for `./Card.vue` as `./Card.vue.ts`. */
const asComponent = (file: string): string =>
  file.endsWith('.ts') && isComponentFile(file.slice(0, -3)) ? file.slice(0, -3) : file;

/** Finds what an import leads to, as TypeScript does. Our output counts whether or not it has been generated yet. */
export class ModuleResolver {
  readonly tsconfigs = new Tsconfigs();
  private readonly resolved = new Map<string, Resolution>();
  private readonly settings = new Map<Tsconfig | undefined, ResolutionSettings>();
  private packages?: Map<string, string>;
  private readonly host: ts.ModuleResolutionHost = {
    readFile: ts.sys.readFile,
    realpath: ts.sys.realpath,
    fileExists: (file) => this.outputOf(file) !== undefined || ts.sys.fileExists(asComponent(file)),
    directoryExists: (folder) => this.leadsToOutput(folder) || ts.sys.directoryExists(folder),
  };

  constructor(
    private readonly cwd: string,
    private readonly outputs: readonly string[],
  ) {}

  resolve(specifier: string, importer: string): Resolution {
    const folder = path.dirname(importer);
    return remember(this.resolved, `${folder}\0${specifier}`, () => {
      const found = this.byTypeScript(specifier, folder) ?? this.byConvention(specifier, folder);
      if (!found) return { kind: 'package' };
      const file = this.sourceOf(path.resolve(asComponent(found)));
      const output = this.outputOf(file);
      if (output) return { kind: 'output', output, file };
      return { kind: file.includes(`${path.sep}node_modules${path.sep}`) ? 'package' : 'file', file };
    });
  }

  /** A package of the workspace is imported as its build, `dist/index.d.ts`, and its code is in `src/index.ts`. */
  private sourceOf(file: string): string {
    const isBuilt = file.endsWith('.d.ts') && !file.includes(`${path.sep}node_modules${path.sep}`);
    const sources = (isBuilt ? this.tsconfigs.at(path.dirname(file)) : []).flatMap(({ file: config, options }) => {
      const built = options.declarationDir ?? options.outDir;
      if (!built || !isWithin(built, file)) return [];
      const stem = path.relative(built, file).slice(0, -'.d.ts'.length);
      const roots = options.rootDir ? [options.rootDir] : ['src', '.'].map((each) => path.join(config, '..', each));
      return roots.flatMap((root) => ['.ts', '.tsx'].map((ending) => path.join(root, stem + ending)));
    });
    return sources.find((each) => ts.sys.fileExists(each)) ?? file;
  }

  private byTypeScript(specifier: string, folder: string): string | undefined {
    const configs = this.tsconfigs.at(folder);
    for (const config of configs.length > 0 ? configs : [undefined]) {
      const { options, cache } = remember(this.settings, config, () => {
        const options = { ...config?.options, ...AS_A_BUNDLER };
        return { options, cache: ts.createModuleResolutionCache(this.cwd, (name) => name, options) };
      });
      const { resolvedModule } = ts.resolveModuleName(specifier, path.join(folder, 'a.ts'), options, this.host, cache);
      if (resolvedModule) return resolvedModule.resolvedFileName;
    }
    return undefined;
  }

  /** Resolves a workspace package or a usual alias, which TypeScript finds only after an install or a build. */
  private byConvention(specifier: string, folder: string): string | undefined {
    if (ts.isExternalModuleNameRelative(specifier)) return undefined;
    const under = (root: string, folders: readonly string[], rest: string): string | undefined =>
      folders.map((each) => this.byTypeScript(withSlashes(path.join(root, each, rest)), root)).find(Boolean);
    const [name = ''] = PACKAGE_NAME.exec(specifier) ?? [];
    const home = name && (this.packages ??= ownPackages([this.cwd, ...this.outputs])).get(name);
    // A package can import itself by name, so resolving from its own folder follows its `exports`.
    if (home) return this.byTypeScript(specifier, home) ?? under(home, ['.', 'src'], specifier.slice(name.length));
    if (!USUAL_ALIAS.test(specifier)) return undefined;
    const root = nearestHolding(folder, 'package.json') ?? this.cwd;
    return under(root, ['src', '.', 'app'], specifier.replace(USUAL_ALIAS, ''));
  }

  private outputOf(file: string): string | undefined {
    const absolute = path.resolve(file);
    return this.outputs.find(
      (output) => absolute.startsWith(output) && GENERATED_FILE.test(withSlashes(absolute.slice(output.length))),
    );
  }

  private leadsToOutput(folder: string): boolean {
    const absolute = path.resolve(folder);
    return this.outputs.some((output) => output.startsWith(absolute) || absolute.startsWith(output));
  }
}
