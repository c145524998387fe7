// Finds the code that reads a property of a written type.
import path from 'node:path';
import { append, once, remember } from '../../common/collections.js';
import type { Place } from '../result.js';
import type { Codebase } from '../source/codebase.js';
import type { CodeBlock } from '../source/component.js';
import { identifiersNamed, keyOf, lastName } from '../source/scopes.js';
import { isAssignedTo, type Script } from '../source/script.js';
import { ValueTypes } from './program.js';

import ts = require('typescript');

export interface Readers {
  /** The checker says that these read the property. */
  sure: Place[];
  /** These read a property of that name, where the checker cannot tell whose: in JavaScript, in a template, or from `any`. */
  byName: Place[];
}

interface Template {
  file: string;
  /** The file's text, with blanks in place of all that is no template. */
  text: string;
}

const blanked = (text: string): string => text.replace(/[^\n]/g, ' ');

/** The object from which an identifier takes a property, as in `book.title` and `const { title } = book`. */
export function holderOf(name: ts.Identifier): ts.Node | undefined {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent))
    return parent.name === name && !isAssignedTo(parent) ? parent.expression : undefined;
  const isTakenOut = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name;
  return isTakenOut && ts.isObjectBindingPattern(parent.parent) ? parent.parent : undefined;
}

/** Where a type declares a property. It gives `undefined` for a read that does not compile, as after the types are generated anew. */
function declarationsIn(type: ts.Type, name: string): (ts.Node | undefined)[] {
  const members = type.isUnion() ? type.types : [type];
  const found = members.flatMap((each) => each.getProperty(name) ?? []);
  return found.length > 0 || !(type.flags & ts.TypeFlags.StructuredType)
    ? found.flatMap(({ declarations = [] }) => declarations)
    : [undefined];
}

function markupIn({ file, text, blocks }: Script): Template {
  const blankBlock = (all: string, { start, end }: CodeBlock): string =>
    all.slice(0, start) + blanked(all.slice(start, end)) + all.slice(end);
  return { file, text: blocks.reduce(blankBlock, text) };
}

/** The template of an Angular component, which stands in a file of its own or in the decorator. */
function templatesOfAngular(script: Script, codebase: Codebase): Template[] {
  const valuesOf = (key: string): ts.StringLiteralLike[] =>
    identifiersNamed(script, key).flatMap(({ parent }) =>
      ts.isPropertyAssignment(parent) && ts.isStringLiteralLike(parent.initializer) ? parent.initializer : [],
    );
  const inline = valuesOf('template').map((node) => ({
    file: script.file,
    text: blanked(script.text.slice(0, node.getStart())) + node.getText(),
  }));
  const files = valuesOf('templateUrl').map(({ text }) => path.resolve(path.dirname(script.file), text));
  return [...inline, ...files.map((file) => ({ file, text: codebase.textOf(file) ?? '' }))];
}

export class PropertyReaders {
  private readonly scripts = once(() => this.codebase.mentioning());
  private readonly types = once(() => new ValueTypes(this.scripts(), this.codebase));
  /** For each name, its reads by the declaration that they are of. Those that the checker cannot tell are under `undefined`. */
  private readonly reads = new Map<string, Map<ts.Node | undefined, Place[]>>();
  /** The places of each `.name` in a template. */
  private readonly inTemplates = once(() => {
    const templates = this.scripts().flatMap((script) =>
      script.isComponent
        ? markupIn(script)
        : script.text.includes('@Component')
          ? templatesOfAngular(script, this.codebase)
          : [],
    );
    const places = new Map<string, Place[]>();
    for (const { file, text } of templates)
      for (const [index, line] of text.split('\n').entries())
        for (const { 1: name, index: start } of line.matchAll(/(?<=[\w$)\]?!])\.([\w$]+)/g))
          append(places, name!, { file: this.codebase.nameOf(file), line: index + 1, column: start + 2 });
    return places;
  });

  /** The declarations of the properties of each object that is given to `Object.entries` or its like. */
  private readonly walked = once(() => {
    const objects = this.scripts()
      .flatMap(({ calls }) => calls)
      .flatMap(
        ({ expression, arguments: given }) =>
          (/^(keys|values|entries)$/.test(lastName(expression)) && given?.[0]) || [],
      );
    const typeOf = (node: ts.Node): ts.Type | undefined =>
      this.types().at(node)?.checker.getTypeAtLocation(node).getNonNullableType();
    return new Set<ts.Node>(
      objects.flatMap((node) => typeOf(node)?.getProperties() ?? []).flatMap(({ declarations = [] }) => declarations),
    );
  });

  constructor(private readonly codebase: Codebase) {}

  of(declaration: ts.NamedDeclaration): Readers {
    const name = keyOf(declaration.name) ?? '';
    const reads = remember(this.reads, name, () => this.readsOfName(name));
    return {
      sure: reads.get(declaration) ?? [],
      byName: [...(this.inTemplates().get(name) ?? []), ...(reads.get(undefined) ?? [])],
    };
  }

  /** The reads of a name that are of no type that the app has written, for a value whose type is not known or is generated. */
  untyped(name: string): Place[] {
    const reads = [...remember(this.reads, name, () => this.readsOfName(name))];
    const ofNoOwnType = reads.filter(([declaration]) => !declaration || this.codebase.isGenerated(declaration));
    return [...(this.inTemplates().get(name) ?? []), ...ofNoOwnType.flatMap(([, places]) => places)];
  }

  /** Whether the code may get at a property without naming it in a read: by a string, as a table's column does, or by going through all keys. */
  mayReachIndirectly(declaration: ts.NamedDeclaration): boolean {
    const name = keyOf(declaration.name) ?? '';
    const isQuoted = ({ text }: Script): boolean => ['"', "'"].some((quote) => text.includes(quote + name + quote));
    return this.scripts().some(isQuoted) || this.walked().has(declaration);
  }

  private readsOfName(name: string): Map<ts.Node | undefined, Place[]> {
    const reads = new Map<ts.Node | undefined, Place[]>();
    for (const script of this.scripts().filter(({ text }) => text.includes(name))) {
      for (const use of identifiersNamed(script, name).toSorted((a, b) => a.pos - b.pos)) {
        const holder = holderOf(use);
        if (!holder) continue;
        const type = this.types().at(use)?.checker.getTypeAtLocation(holder).getNonNullableType();
        const isUntyped = !type || type.flags & ts.TypeFlags.Any;
        const declarations = isUntyped ? [undefined] : declarationsIn(type, name);
        for (const declaration of declarations) append(reads, declaration, this.codebase.placeOf(use));
      }
    }
    return reads;
  }
}
