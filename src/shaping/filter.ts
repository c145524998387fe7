import { reachable } from '../common/collections.js';
import { quoted } from '../common/json.js';
import type { Filter, Uses } from '../config/options.js';
import type { Reporter } from '../document/reporter.js';
import type { Operation } from '../model/api.js';
import type { NamedApi } from '../model/named.js';
import { placeOf, typesOf } from '../model/operations.js';
import { schemasUsedBy } from '../model/type-tree.js';
import type { Schema } from '../model/types.js';

export type FilterOptions = Uses<'include' | 'exclude' | 'schemasOnly'>;

type Test = (operation: Operation) => boolean;

/** What the files of `include.usedIn` use. Operations are known by their place. */
export interface Used {
  operations: ReadonlySet<string>;
  schemas: readonly Schema[];
}

async function pathTest(glob: string): Promise<Test> {
  // picomatch lets `**` cross segments only where it is a whole one.
  if (/[^/*]\*\*|\*\*[^/*]/.test(glob)) {
    const wildcards: Record<string, string> = { '*': '[^/]*', '?': '[^/]' };
    const pattern = new RegExp(
      `^${glob.replace(/\*+|[^\w/]/g, (part) => wildcards[part] ?? (part.startsWith('**') ? '.*' : `\\${part}`))}$`,
      's',
    );
    return ({ path }) => pattern.test(path);
  }
  const { default: picomatch } = await import('picomatch');
  // Brackets of every kind are ordinary characters in a path, as in `/users/{id}` or `/users({id})`.
  const pattern = glob.replace(/[{}()[\]!+@|"\\]/g, '\\$&');
  const matches = picomatch(pattern, { dot: true, windows: false });
  return ({ path }) => matches(path);
}

/** One test for each criterion that the filter gives. An entry that matches no operation is a warning. */
async function criteriaOf(
  option: string,
  filter: Filter,
  operations: readonly Operation[],
  reporter: Reporter,
): Promise<Test[]> {
  const testFor = {
    tags:
      (tag: string): Test =>
      (operation) =>
        operation.tags.includes(tag),
    methods:
      (method: string): Test =>
      (operation) =>
        operation.method.toUpperCase() === method.toUpperCase(),
    paths: pathTest,
  };
  const checked = (test: Test, value: unknown, ...keys: string[]): Test => {
    const message = `${quoted(value)} in ${option}.${keys[0]} matches no operation`;
    if (!operations.some(test)) reporter.warnOfOption('unmatched-option', message, option, ...keys);
    return test;
  };
  const criteria: Test[] = [];
  for (const key of ['tags', 'paths', 'methods'] as const) {
    const entries = filter[key] ?? [];
    const tests: Test[] = [];
    for (const [index, entry] of entries.entries())
      tests.push(checked(await testFor[key](entry), entry, key, String(index)));
    if (tests.length > 0) criteria.push((operation) => tests.some((test) => test(operation)));
  }
  const { deprecated } = filter;
  if (deprecated !== undefined)
    criteria.push(checked(({ docs }) => !!docs.deprecated === deprecated, deprecated, 'deprecated'));
  return criteria;
}

function schemasReachedBy(operations: readonly Operation[], named: readonly Schema[]): Set<Schema> {
  return reachable([...operations.flatMap(typesOf).flatMap(schemasUsedBy), ...named], ({ type, derived }) => [
    ...schemasUsedBy(type),
    ...(derived ? [derived.from] : []),
  ]);
}

/** What `include`, `exclude` and `schemasOnly` keep. It runs after naming, so that it changes no name. */
export async function filterApi(
  api: NamedApi,
  options: FilterOptions,
  reporter: Reporter,
  used?: Used,
): Promise<NamedApi> {
  let { operations, schemas, components } = api;
  if (options.include ?? options.exclude) {
    // A callback stays or goes with the operation that it belongs to.
    const candidates = operations.filter(({ caller }) => !caller);
    const include = await criteriaOf('include', options.include ?? {}, candidates, reporter);
    const exclude = await criteriaOf('exclude', options.exclude ?? {}, candidates, reporter);
    const isKept: Test = (operation) =>
      include.every((test) => test(operation)) && !exclude.some((test) => test(operation));
    const isUsed: Test = (operation) =>
      !used || used.operations.has(placeOf(operation)) || (!!operation.caller && isUsed(operation.caller.operation));
    operations = operations.filter(
      (operation) => isKept(operation.caller?.operation ?? operation) && isUsed(operation),
    );
    if (operations.length === 0)
      reporter.warnOfOption(
        'unmatched-option',
        'the filters keep no operation',
        options.include ? 'include' : 'exclude',
      );
    const reached = schemasReachedBy(operations, used?.schemas ?? []);
    components = [];
    schemas = schemas.filter(({ source }) => reached.has(source));
  }
  return { ...api, schemas, components, operations: options.schemasOnly ? [] : operations };
}
