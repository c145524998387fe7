import { compareText, remember } from '../common/collections.js';
import { isRelative, type Style } from './style.js';
import { moduleStatement } from './text.js';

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
  private values = '';

  /** `ownNames` are those that the file declares or uses as globals, which no import may hide. */
  constructor(
    private readonly file: string,
    private readonly style: Style,
    ownNames: Iterable<string>,
  ) {
    this.taken = new Set(ownNames).add('globalThis');
  }

  /** How this file imports another generated one. */
  specifierOf(file: string): string {
    return route(this.file, file.slice(0, -'.ts'.length)) + this.style.importExtension;
  }

  /** The name to write for a type that a generated file exports. */
  generated(name: string, file: string): string {
    return file === this.file ? name : this.add(name, this.specifierOf(file));
  }

  /** Imports types that fixed text uses under their own names. */
  all(file: string, ...names: string[]): void {
    for (const name of names) this.generated(name, file);
  }

  value(name: string, file: string): void {
    this.values += moduleStatement('import', [name], this.specifierOf(file));
  }

  /** The name to write for a type of the user's own. */
  external(name: string, from: string): string {
    return this.add(name, isRelative(from) ? route(this.file, from.slice('./'.length)) : from);
  }

  /** The text to write for a global type. */
  global(name: string): string {
    return this.style.schemaNames.has(name.split('.')[0]!) ? `globalThis.${name}` : name;
  }

  print(): string {
    let text = '';
    for (const [from, names] of [...this.modules].sort(([a], [b]) => compareText(a, b))) {
      const bindings = [...names].map(([name, local]) => (name === local ? name : `${name} as ${local}`));
      text += moduleStatement('import type', bindings.sort(compareText), from);
    }
    return text + this.values;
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
