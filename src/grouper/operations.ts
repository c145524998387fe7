import { groupBy, remember } from '../common/collections.js';
import { canNameValue, withLegalCharacters, withLegalStart } from '../common/identifiers.js';
import type { Reporter } from '../document/reporter.js';
import type { Operation } from '../model/api.js';
import { placeOf } from '../model/operations.js';
import { hasBracesInPattern, withoutPatterns } from '../routes/template.js';
import { Namespace, type Claim } from './allocate.js';
import { typeStem } from './declarations.js';
import { refuseGivenName, type GivenNames } from './given-names.js';
import type { OperationNameOptions } from './options.js';
import { namesOfPath, wordOf, type PathNames, type Segment } from './segments.js';

/** An operation's names, before its types and keys are made from them. */
export interface Naming {
  operation: Operation;
  name: string;
  short: string;
  folders: string[];
  /** Whether it gets only the short names and keys that no other wants. */
  givesWay: boolean;
}

function fromOperationId({ operationId }: Operation): string[] {
  const name = withLegalCharacters(operationId ?? '');
  if (!name) return [];
  const legal = withLegalStart(name);
  return [canNameValue(legal) ? legal : `${legal}_`];
}

/** Gives each operation a full name that no other has, a short name and its folders. */
export class OperationNamer {
  private readonly names: Namespace;
  private readonly paths = new Map<string, PathNames>();
  private readonly segments = new Map<string, Segment>();
  private readonly namings = new Map<Operation, Naming>();
  private readonly givenStems = new Set<string>();

  constructor(
    private readonly given: GivenNames,
    private readonly options: OperationNameOptions,
    private readonly reporter: Reporter,
  ) {
    this.names = new Namespace((name) => typeStem(name, options));
  }

  nameAll(operations: readonly Operation[]): Naming[] {
    for (const operation of operations) {
      const name = this.given.get(operation);
      if (name === undefined) continue;
      if (this.names.has(name)) refuseGivenName(name, 'is given to two operations');
      this.names.take(name);
      this.givenStems.add(typeStem(name, this.options));
      this.namings.set(operation, this.namingOf(operation, name));
    }
    const unnamed = operations.filter((operation) => !this.given.has(operation));
    for (const isFromExtension of [false, true]) {
      const byKind = groupBy(
        unnamed.filter((operation) => !!operation.isFromExtension === isFromExtension),
        ({ kind }) => kind,
      );
      // Endpoints come first, so that no webhook can rename one, and a callback is named from its operation.
      for (const kind of ['endpoint', 'webhook', 'callback'] as const) this.allocate(byKind.get(kind) ?? []);
    }
    return operations.map((operation) => this.namings.get(operation)!);
  }

  /** Better names for the endpoints that are named from a path such as `/items/{id:[0-9]{3}}`, where those are free. */
  renameWithoutPatterns(namings: readonly Naming[]): Map<Naming, Naming> {
    const isNamedByPath = (operation: Operation): boolean =>
      !this.given.has(operation) && this.namesById(operation).length === 0;
    const renamed = namings
      .filter(
        ({ operation }) =>
          operation.kind === 'endpoint' && hasBracesInPattern(operation.path) && isNamedByPath(operation),
      )
      .map((former) => ({ former, plain: { ...former.operation, path: withoutPatterns(former.operation.path) } }));
    const claims = renamed.map(({ plain }) => this.claimOf(plain));
    const names = this.names.allocate(claims);
    const better = new Map<Naming, Naming>();
    renamed.forEach(({ former, plain }, index) => {
      if (names[index] === claims[index]!.candidates[0])
        better.set(former, { ...this.namingOf(plain, names[index]!), operation: former.operation, givesWay: true });
    });
    return better;
  }

  private allocate(operations: readonly Operation[]): void {
    const claims = operations.map((operation) => this.claimOf(operation));
    this.names.allocate(claims).forEach((name, index) => {
      const operation = operations[index]!;
      const wish = claims[index]!.candidates[0]!;
      this.namings.set(operation, this.namingOf(operation, name));
      if (name === wish) return;
      if (this.givenStems.has(typeStem(wish, this.options))) refuseGivenName(wish, `is taken by ${placeOf(operation)}`);
      const message = `another operation would also be called ${wish}, so this one is ${name}; typeNames can give it a better name`;
      this.reporter.warn('name-collision', message, operation.node);
    });
  }

  private claimOf(operation: Operation): Claim {
    const { full, whole } = this.pathNamesOf(operation);
    const method = wordOf(operation.method) || 'method';
    return {
      candidates: [...this.namesById(operation), `${full}_${method}`, `${whole}_${method}`],
      place: placeOf(operation),
    };
  }

  private namesById(operation: Operation): string[] {
    return this.options.endpointNaming === 'operationId' ? fromOperationId(operation) : [];
  }

  private pathNamesOf({ kind, path, caller }: Operation): PathNames {
    if (kind === 'endpoint') return remember(this.paths, path, () => namesOfPath(path, this.options, this.segments));
    const stem = [caller && this.namings.get(caller.operation)!.name, wordOf(path)].filter(Boolean).join('_') || 'root';
    return { short: withLegalStart(stem), full: `${kind}_${stem}`, whole: `${kind}_${stem}`, folders: [] };
  }

  private namingOf(operation: Operation, name: string): Naming {
    const { short, folders } = this.pathNamesOf(operation);
    const isByTag = this.options.groupBy === 'tag' && operation.kind === 'endpoint';
    const tag = isByTag && wordOf(operation.tags[0] ?? '');
    return {
      operation,
      name,
      short,
      folders: !isByTag ? folders : tag ? [withLegalStart(tag)] : [],
      givesWay: !!operation.isFromExtension,
    };
  }
}
