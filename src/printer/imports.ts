import { byKey, remember } from '../common/collections.js';
import { isRelative, type Spelling } from './spelling.js';
import type { Statement } from './syntax.js';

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

/** The imports of one file. Asking for a name is what imports it, so none is missing or unused. */
export class Imports {
  /** By module, then by exported name: the name within this file. */
  private readonly modules = new Map<string, Map<string, string>>();
  private readonly taken: Set<string>;
  private readonly values: Statement[] = [];

  /** `ownNames` are those that the file declares or uses as globals, which no import may hide. */
  constructor(
    private readonly file: string,
    private readonly spelling: Spelling,
    ownNames: Iterable<string>,
  ) {
    this.taken = new Set(ownNames).add('globalThis');
  }

  /** How this file imports another generated one. */
  specifierOf(file: string): string {
    const { importExtension } = this.spelling;
    return route(this.file, importExtension === '.ts' ? file : file.replace(/(\.d)?\.ts$/, '') + importExtension);
  }

  /** The name to write for a type that a generated file exports. */
  generated(name: string, file: string): string {
    return file === this.file ? name : this.add(name, this.specifierOf(file));
  }

  /** Imports values under their own names. */
  addValues(names: readonly string[], file: string): void {
    const bindings = names.map((name) => ({ name }));
    this.values.push({ form: 'import', bindings, from: this.specifierOf(file), typesOnly: false });
  }

  /** The name to write for a type of the user's own. */
  external(name: string, from: string): string {
    return this.add(name, isRelative(from) ? route(this.file, from.slice('./'.length)) : from);
  }

  /** The text to write for a global type. */
  global(name: string): string {
    return this.spelling.schemaNames.has(name.split('.')[0]!) ? `globalThis.${name}` : name;
  }

  statements(): Statement[] {
    const types = [...this.modules].sort(byKey).map(([from, names]): Statement => {
      const bindings = [...names]
        .sort(byKey)
        .map(([name, local]) => ({ name, as: name === local ? undefined : local }));
      return { form: 'import', bindings, from, typesOnly: true };
    });
    return [...types, ...this.values];
  }

  private add(name: string, from: string): string {
    return remember(
      remember(this.modules, from, () => new Map<string, string>()),
      name,
      () => {
        let local = name === 'default' ? 'Default' : name;
        while (this.taken.has(local)) local += '_';
        this.taken.add(local);
        return local;
      },
    );
  }
}
