import { byKey, groupBy } from '../../common/collections.js';
import type { OutputFile } from '../../common/marker.js';
import { hasRequired, type NamedOperation } from '../../model/named.js';
import { constantOf } from '../../model/operations.js';
import {
  alias,
  genericSyntax,
  member,
  objectSyntax,
  unionSyntax,
  type Expression,
  type Member,
  type Statement,
} from '../../printer/syntax.js';
import type { Job } from '../job.js';
import { shipped } from '../shipped.js';
import URL_STYLE from '../static/api/parameters.ts?raw';
import { styleTable, type StyleTable, type UrlStyle } from './styles.js';

function styleValue(style: UrlStyle): Expression {
  const entries = Object.entries(style).flatMap(([key, value]) => (value ? { key, value } : []));
  return { entries, inline: true };
}

function sortedObject<Value>(map: ReadonlyMap<string, Value>, valueOf: (value: Value) => Expression): Expression {
  return { entries: [...map].sort(byKey).map(([key, value]) => ({ key, value: valueOf(value) })) };
}

function declareStyles(table: StyleTable): Statement {
  return {
    form: 'constant',
    name: 'urlStyles',
    type: genericSyntax('Record', 'string', genericSyntax('Record', 'string', 'UrlStyle')),
    value: sortedObject(table, (styles) => sortedObject(styles, styleValue)),
    docs: { summary: 'The parameters that are not written in the default style. `*` stands for any template.' },
  };
}

function needsQuery({ queryString, types }: NamedOperation): boolean {
  return queryString?.required ?? (!!types.queryParams && hasRequired(types.queryParams));
}

/** What `buildUrl` knows of each template: the types for the compiler, and the styles for run time. */
export function writeUrlParameters({ endpoints, options, newFile }: Job): OutputFile {
  const file = newFile('api/parameters.ts');
  const membersFor = (operations: readonly NamedOperation[]): Member[] =>
    (['path', 'query'] as const).flatMap((location) => {
      const declarations = operations.flatMap(({ types }) => types[`${location}Params`] ?? []);
      return declarations.length > 0 ? member(location, unionSyntax(declarations.map((each) => file.name(each)))) : [];
    });
  const demandsOf = (operations: readonly NamedOperation[]): Member[] =>
    options.strictRequests && operations.every(needsQuery) ? [member('needsQuery', 'true')] : [];
  const templates = Array.from(groupBy(endpoints, constantOf), ([path, operations]) =>
    member(path, objectSyntax([...membersFor(operations), ...demandsOf(operations)])),
  );
  const summary = 'The parameters of each template, over all of its methods.';
  return file.finish([
    alias('UrlParameters', objectSyntax(templates), { summary }),
    shipped(file, URL_STYLE),
    declareStyles(styleTable(endpoints, 'date' in options.formats)),
  ]);
}
