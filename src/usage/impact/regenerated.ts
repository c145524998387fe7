// Once the generated folder has the new version's types, the compiler knows which reads of them are wrong. So
// `user.email?.trim()` fits an `email` that has become nullable, and `user.email.trim()` does not.
import path from 'node:path';
import { once, remember } from '../../common/collections.js';
import type { Place } from '../result.js';
import type { Codebase } from '../source/codebase.js';
import { identifiersNamed } from '../source/scopes.js';
import { isTypeScript } from '../source/script.js';
import { programFor } from '../types/program.js';
import { holderOf } from '../types/readers.js';

import ts = require('typescript');

/** The global types of `fetch` need those of the DOM. */
const OPTIONS: ts.CompilerOptions = { lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'], jsx: ts.JsxEmit.Preserve };

const RUN_THE_COMPILER =
  'some reads of what changed have generated types, and show no compile error in their own statement. Run your type checker too, which also follows their values further';

interface TypedRead {
  place: Place;
  hasError: boolean;
}

const isSamePlace = (a: Place, b: Place): boolean => a.file === b.file && a.line === b.line && a.column === b.column;

export class RegeneratedReads {
  private readonly reads = new Map<string, TypedRead[]>();
  private readonly program = once(() => {
    const files = this.codebase
      .mentioning()
      .filter(({ tree }) => isTypeScript(tree))
      .map(({ file }) => file);
    const sources = {
      scriptAt: (file: string) => this.codebase.script(file),
      followsEveryImport: true,
      otherTrees: new Map(),
    };
    // The global types take effect through this index, which no file need import.
    return programFor([...files, path.join(this.output, 'index.ts')], this.codebase, sources, OPTIONS);
  });
  private readonly warn = once(() => this.codebase.warn(this.codebase.options.cwd, RUN_THE_COMPILER, true));

  /** `output` is the absolute path of a folder that is up to date with the new document. */
  constructor(
    private readonly codebase: Codebase,
    private readonly output: string,
  ) {}

  /** Drops the reads of a property that have a generated type and compile. It warns if it drops any. */
  dropValid(places: readonly Place[], name: string): Place[] {
    const compiling = places.length > 0 ? this.of(name).filter(({ hasError }) => !hasError) : [];
    const left = places.filter((place) => !compiling.some((read) => isSamePlace(read.place, place)));
    if (left.length < places.length) this.warn();
    return left;
  }

  /** All reads of a property that have a generated type and do not compile. It warns if others do compile. */
  failing(name: string): Place[] {
    return this.dropValid(
      this.of(name).map(({ place }) => place),
      name,
    );
  }

  private of(name: string): TypedRead[] {
    return remember(this.reads, name, () =>
      this.codebase
        .mentioning(name)
        .filter(({ tree }) => this.program().getSourceFile(tree.fileName) === tree)
        .flatMap((script) => identifiersNamed(script, name))
        .filter((use) => this.readsGeneratedProperty(use))
        .map((use) => ({ place: this.codebase.placeOf(use), hasError: this.hasErrorAround(use) })),
    );
  }

  private readsGeneratedProperty(use: ts.Identifier): boolean {
    const holder = holderOf(use);
    const type = holder && this.program().getTypeChecker().getTypeAtLocation(holder).getNonNullableType();
    return !!type?.getProperty(use.text)?.declarations?.some((each) => this.codebase.isGenerated(each));
  }

  /** Only the read's own statement counts. This program lacks the project's settings, so it may see false errors elsewhere. */
  private hasErrorAround(use: ts.Node): boolean {
    const around = ts.findAncestor(use, (node) => ts.isStatement(node) || ts.isJsxExpression(node))!;
    const errors = this.program().getSemanticDiagnostics(use.getSourceFile());
    return errors.some(({ start = -1 }) => start >= around.getStart() && start < around.end);
  }
}
