import { append, remember } from '../../common/collections.js';
import { declarationOf, identifiersNamed, isReference, keyOf } from '../source/scopes.js';
import type { Script } from '../source/script.js';
import { EditedText, type Edit } from './edits.js';
import type { Habits } from './habits.js';
import { addImport, canImport, importsOf, quotedLike } from './imports.js';
import { plainText, type Change, type FixJob, type GeneratedName, type Proposal } from './proposal.js';
import { leftUnused, removals } from './unused.js';

import ts = require('typescript');

/** A file with some proposals applied. */
export interface Rewrite {
  script: Script;
  edited: EditedText;
  proposals: readonly Proposal[];
  /** The proposals behind each edit of a type. */
  causes: ReadonlyMap<Edit, Proposal[]>;
}

/** Gives each generated type a name in one file, and gathers the imports for them. */
class LocalNames {
  /** The imports to add. For each specifier, it maps an exported name to the name that it gets in this file. */
  readonly wanted = new Map<string, Map<string, string>>();
  private readonly specifiers = new Map<string, string>();

  constructor(
    private readonly script: Script,
    private readonly removed: ReadonlySet<ts.Node>,
    private readonly habits: Habits,
  ) {}

  of(generated: GeneratedName): string {
    const { script } = this;
    const { name, module, target } = generated;
    const specifier = remember(this.specifiers, `${target.output} ${module}`, () =>
      this.habits.specifierFor(script, generated),
    );
    if (!canImport(script)) return `import(${quotedLike(this.habits.sampleFor(script), specifier)}).${name}`;
    const imported = this.importedAs(name, specifier);
    if (imported) return imported;
    const locals = remember(this.wanted, specifier, () => new Map<string, string>());
    return remember(locals, name, () => this.freeNameFor(name));
  }

  /** Gives the first of `Book`, `ApiBook`, `ApiBook2` and so on that is free. */
  private freeNameFor(name: string): string {
    let local = name;
    for (let round = 1; !this.isFree(local); round++) local = `Api${name}${round > 1 ? round : ''}`;
    return local;
  }

  private importedAs(name: string, specifier: string): string | undefined {
    const bindings = importsOf(this.script).flatMap(
      (each) => (keyOf(each.moduleSpecifier) === specifier && each.importClause?.namedBindings) || [],
    );
    const elements = bindings.flatMap((each) => (ts.isNamedImports(each) ? [...each.elements] : []));
    const namespace = bindings.find(ts.isNamespaceImport);
    return (
      elements.find((each) => (each.propertyName ?? each.name).text === name && !this.removed.has(each))?.name.text ??
      (namespace && `${namespace.name.text}.${name}`)
    );
  }

  /**
   * A name is taken if the file uses it, even for a global such as `Notification`, unless the edits remove its
   * declaration.
   */
  private isFree(name: string): boolean {
    const isTaken = (node: ts.Identifier): boolean => {
      const declaration = declarationOf(name, node, true);
      return declaration ? !this.removed.has(declaration) : isReference(node);
    };
    const isOurs = [...this.wanted.values()].some((names) => [...names.values()].includes(name));
    const isInMarkup = this.script.isComponent && this.script.text.includes(`<${name}`);
    return !isOurs && !isInMarkup && !identifiersNamed(this.script, name).some(isTaken);
  }
}

const MOST_BLANKS_REMOVED = 10;

/** If the edits remove the first statements of a file, this removes the white space after them too. */
function withoutBlankStart(edits: readonly Edit[], text: string): readonly Edit[] {
  let start = 0;
  const removalAt = (position: number): Edit | undefined =>
    edits.find((each) => each.start === position && each.end > position && each.text === '');
  for (let removal = removalAt(0); removal; removal = removalAt(start)) {
    start = removal.end;
    const addition = edits.find((each) => each.start === start && each.text !== '');
    if (addition) return edits.map((each) => (each === addition ? { ...each, text: each.text.trimStart() } : each));
  }
  return start === 0
    ? edits
    : [
        ...edits,
        { start, end: start + /^\s*/.exec(text.slice(start, start + MOST_BLANKS_REMOVED))![0].length, text: '' },
      ];
}

/** The text of a file with some proposals, their imports, and without what they leave unused. */
export function rewrite(
  script: Script,
  proposals: readonly Proposal[],
  { evaluation, codebase }: FixJob,
  habits: Habits,
): Rewrite {
  // Calls that share a type propose the same change.
  const owners = new Map<Change, Proposal[]>();
  const firsts = new Map<string, Change>();
  for (const proposal of proposals) {
    for (const change of proposal.changes)
      append(
        owners,
        remember(firsts, `${change.start} ${change.end} ${plainText(change.text)}`, () => change),
        proposal,
      );
  }
  const all = [...owners.keys()];
  const unused = leftUnused(script, all, evaluation, codebase);
  const isInRemovedCode = (change: Change): boolean =>
    [...unused].some(({ pos, end }) => pos <= change.start && change.end <= end);
  const isInsideAnother = (change: Change): boolean =>
    all.some((other) => other.start < change.start && change.end < other.end);
  const changes = all.filter((change) => !isInRemovedCode(change) && !isInsideAnother(change));
  const names = new LocalNames(script, unused, habits);
  const causes = new Map(
    changes.map((change): [Edit, Proposal[]] => {
      const text = change.text.map((piece) => (typeof piece === 'string' ? piece : names.of(piece))).join('');
      return [{ start: change.start, end: change.end, text }, owners.get(change)!];
    }),
  );
  const position = Math.min(...changes.map(({ start }) => start));
  const style = {
    sample: habits.sampleFor(script),
    isOfProject: (specifier: string) => habits.isOfProject(specifier, script),
  };
  const imports = Array.from(names.wanted, ([specifier, locals]) => {
    const list = Array.from(locals, ([name, local]) => (name === local ? name : `${name} as ${local}`));
    return addImport(
      script,
      { specifier, names: list.sort((a, b) => a.localeCompare(b, 'en')), position },
      unused,
      style,
    );
  });
  const edits = [...causes.keys(), ...imports, ...removals(script, unused, codebase)];
  return { script, proposals, causes, edited: new EditedText(script.text, withoutBlankStart(edits, script.text)) };
}
