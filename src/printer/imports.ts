import { compareText, remember } from '../common/collections.js';
import { isRelative, type Vocabulary } from './vocabulary.js';
import type { Binding, Statement } from './syntax.js';

/** The way from one path in the output folder to another, as an import spells it. */
function route(from: string, to: string): string {
  let shared = 0;
  for (let index = 0; index < from.length && from[index] === to[index]; index++) {
    if (from[index] === '/') shared = index + 1;
  }
  let up = '';
  for (let index = from.indexOf('/', shared); index !== -1; index = from.indexOf('/', index + 1)) up += '../';
  const rest = to.slice(shared);
  return up || rest.startsWith('../') ? up + rest : `./${rest}`;
}

interface Module {
  from: string;
  /** By exported name. */
  bindings: Map<string, Binding>;
}

const byName = (a: Binding, b: Binding): number => compareText(a.name, b.name);

/** The imports of one file. Asking for a name is what imports it, so none is missing or unused. */
export class Imports {
  /** How often a name that depends on the file has been asked for. */
  requests = 0;
  private readonly modules = new Map<string, Module>();
  /** The same, by generated file. */
  private readonly files = new Map<string, Module>();
  private readonly taken: Set<string>;
  private readonly values: Statement[] = [];

  /** `ownNames` are those that the file declares or uses as globals, which no import may hide. */
  constructor(
    private readonly file: string,
    private readonly vocabulary: Vocabulary,
    ownNames: Iterable<string>,
  ) {
    this.taken = new Set(ownNames).add('globalThis');
  }

  /** How this file imports another generated one. */
  specifierOf(file: string): string {
    const { importExtension } = this.vocabulary;
    return route(this.file, importExtension === '.ts' ? file : file.replace(/(\.d)?\.ts$/, '') + importExtension);
  }

  /** The name to write for a type that a generated file exports. */
  generated(name: string, file: string): string {
    this.requests++;
    if (file === this.file) return name;
    const module = remember(this.files, file, () => this.moduleAt(this.specifierOf(file)));
    return this.add(name, module);
  }

  /** Imports values under their own names. */
  addValues(names: readonly string[], file: string): void {
    const bindings = names.map((name) => ({ name }));
    this.values.push({ form: 'import', bindings, from: this.specifierOf(file), typesOnly: false });
  }

  /** The name to write for a type of the user's own. */
  external(name: string, from: string): string {
    this.requests++;
    return this.add(name, this.moduleAt(isRelative(from) ? route(this.file, from.slice('./'.length)) : from));
  }

  /** The text to write for a global type. */
  global(name: string): string {
    return this.vocabulary.schemaNames.has(name.split('.')[0]!) ? `globalThis.${name}` : name;
  }

  statements(): Statement[] {
    return [...this.modules.values()]
      .sort((a, b) => compareText(a.from, b.from))
      .map(({ from, bindings }): Statement => ({
        form: 'import',
        bindings: [...bindings.values()].sort(byName),
        from,
        typesOnly: true,
      }))
      .concat(this.values);
  }

  private moduleAt(from: string): Module {
    return remember(this.modules, from, () => ({ from, bindings: new Map() }));
  }

  private add(name: string, { bindings }: Module): string {
    const binding = remember(bindings, name, (): Binding => {
      let local = name === 'default' ? 'Default' : name;
      while (this.taken.has(local)) local += '_';
      this.taken.add(local);
      return { name, as: name === local ? undefined : local };
    });
    return binding.as ?? name;
  }
}
