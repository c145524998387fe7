import path from 'node:path';
import { remember } from '../../common/collections.js';
import { isWithin, withSlashes } from '../../common/paths.js';
import type { Codebase } from '../source/codebase.js';
import { keyOf } from '../source/scopes.js';
import { isTypeScript, type Script } from '../source/script.js';
import { importsOf } from './imports.js';
import type { GeneratedName } from './proposal.js';

import ts = require('typescript');

/**
 * An import that begins with `start`, such as `@/`, leads into `folder`, such as `src`. Under a `baseUrl`, `start` is
 * empty.
 */
interface Alias {
  start: string;
  folder: string;
}

/** How some files import the project's own modules. */
interface Habit {
  aliases: Alias[];
  /** These count the imports of each kind. */
  aliased: number;
  relative: number;
}

/** A project's style is read from at most this many files, which are spread evenly over it. */
const MOST_SAMPLED = 200;

const EXTENSION = /\.[cm]?[jt]sx?$/;
/** Matches what an import may leave out of a file's path, such as `.ts`, `.d.ts` or `/index.ts`. */
const IMPLIED_ENDING = /([\\/]index)?(\.d)?\.[cm]?[jt]sx?$/;

const isRelative = (specifier: string): boolean => ts.isExternalModuleNameRelative(specifier);

/** `@/lib/http` for `src/lib/http.ts` shows that `@/` is `src`. */
function aliasOf(specifier: string, file: string): Alias {
  const written = specifier.replace(EXTENSION, '').split('/');
  let folder = file.replace(IMPLIED_ENDING, (ending) => (written.at(-1) === 'index' ? ending.replace(/\..*/, '') : ''));
  while (written.length > 0 && written.at(-1) === path.basename(folder)) {
    written.pop();
    folder = path.dirname(folder);
  }
  return { start: written.map((segment) => `${segment}/`).join(''), folder };
}

/** How the project writes its imports. A file that has none of its own follows the others of its tsconfig. */
export class Habits {
  private readonly ofProjects = new Map<unknown, { habit: Habit; sample?: ts.ImportDeclaration }>();

  constructor(private readonly codebase: Codebase) {}

  /** An import whose quotes, spaces and semicolon a new one is to have. */
  sampleFor(script: Script): ts.ImportDeclaration | undefined {
    const imports = importsOf(script);
    return imports.find(hasBraces) ?? imports[0] ?? this.ofProject(script).sample;
  }

  isOfProject(specifier: string, { file }: Script): boolean {
    return this.codebase.resolver.resolve(specifier, file).kind !== 'package';
  }

  /**
   * How a file is to import a generated type: as it does already, or else by an alias or a relative path, as is its
   * habit.
   */
  specifierFor(script: Script, { module, target: { output, importExtension } }: GeneratedName): string {
    const leadsThere = (specifier: string): boolean =>
      this.codebase.resolver.resolve(specifier, script.file).file === path.join(output, `${module}.ts`);
    const known = importsOf(script)
      .map(({ moduleSpecifier }) => keyOf(moduleSpecifier) ?? '')
      .find(leadsThere);
    if (known) return known;
    const place = module === 'index' && !importExtension ? output : path.join(output, module);
    const route = withSlashes(path.relative(path.dirname(script.file), place));
    const relative = (isRelative(route) ? route : route ? `./${route}` : '.') + importExtension;

    const [own, { habit: all }] = [this.habitOf([script]), this.ofProject(script)];
    const isNear = !relative.startsWith('../') && own.relative > 0;
    const prefersAliases = own.aliased > 0 || (own.relative === 0 && all.aliased > all.relative);
    const aliased = [...own.aliases, ...all.aliases]
      .filter(({ folder }) => folder !== place && isWithin(folder, place))
      .map(({ start, folder }) => start + withSlashes(path.relative(folder, place)) + importExtension);
    return (prefersAliases && !isNear && aliased.find(leadsThere)) || relative;
  }

  private ofProject({ file }: Script): { habit: Habit; sample?: ts.ImportDeclaration } {
    const { codebase } = this;
    const projectOf = (each: string): unknown => codebase.resolver.tsconfigs.at(path.dirname(each))[0];
    return remember(this.ofProjects, projectOf(file), () => {
      const files = [...codebase.files].filter((each) => projectOf(each) === projectOf(file));
      const step = Math.ceil(files.length / MOST_SAMPLED);
      const scripts = files.flatMap((each, index) => (index % step === 0 && codebase.script(each)) || []);
      const samples = scripts.flatMap(importsOf).filter((each) => hasBraces(each) && isTypeScript(each));
      return { habit: this.habitOf(scripts), sample: samples[samples.length >> 1] };
    });
  }

  private habitOf(scripts: readonly Script[]): Habit {
    const aliases = new Map<string, Alias>();
    const habit = { aliased: 0, relative: 0 };
    for (const script of scripts) {
      for (const specifier of importsOf(script).map(({ moduleSpecifier }) => keyOf(moduleSpecifier) ?? '')) {
        const found = this.codebase.resolver.resolve(specifier, script.file);
        if (found.kind === 'package') continue;
        habit[isRelative(specifier) ? 'relative' : 'aliased']++;
        const alias = isRelative(specifier) ? undefined : aliasOf(specifier, found.file);
        if (alias) aliases.set(alias.start + alias.folder, alias);
      }
    }
    return { ...habit, aliases: [...aliases.values()] };
  }
}

function hasBraces({ importClause }: ts.ImportDeclaration): boolean {
  return importClause?.namedBindings !== undefined && ts.isNamedImports(importClause.namedBindings);
}
