// Chooses the generated type to write for a part of a response.
import { remember } from '../../common/collections.js';
import { alternativesOf, propertyOf } from '../../compare/alternatives.js';
import { nameOfSchema } from '../../compare/model-view.js';
import type { BodyPath } from '../../compare/view.js';
import type { NamedApi, NamedOperation } from '../../model/named.js';
import { membersOf } from '../../model/type-tree.js';
import type { Schema, TypeNode } from '../../model/types.js';
import { jsonSuccessesOf, partAt } from '../flow/declared.js';
import type { TracedCall } from '../flow/traced.js';
import { plainText, type FixTarget, type GeneratedName, type TypeText } from './proposal.js';

/** A longer union is written by the name of its response, and not member by member. */
const MOST_UNION_MEMBERS = 3;

const operationSets = new WeakMap<NamedApi, Set<object>>();

export function schemaName(schema: Schema, target: FixTarget): GeneratedName | undefined {
  const name = nameOfSchema(schema, target.api);
  return name === undefined ? undefined : { name, module: 'index', target };
}

function unionOf(members: readonly (TypeText | undefined)[]): TypeText | undefined {
  if (!members.every((each) => each !== undefined)) return undefined;
  const distinct = [...new Map(members.map((each) => [plainText(each), each])).values()];
  return distinct.flatMap((each, index) => (index > 0 ? [' | ', ...each] : each));
}

/** `Book`, `Book[]`, `Book | null` or `string[]`, if a type is no more than that. */
function shortText(type: TypeNode, target: FixTarget): TypeText | undefined {
  if (type.kind === 'string' && type.format) return undefined;
  if (['string', 'number', 'boolean', 'null'].includes(type.kind)) return [type.kind];
  if (type.kind === 'union')
    return type.members.length <= MOST_UNION_MEMBERS
      ? unionOf(type.members.map((each) => shortText(each, target)))
      : undefined;
  const name = type.kind === 'ref' && schemaName(type.schema, target);
  if (name) return [name];
  const item = type.kind === 'array' && type.items.kind !== 'union' && shortText(type.items, target);
  return item ? [...item, '[]'] : undefined;
}

/** `books_get_200Response['data'][number]`. A path through a union gives `undefined`, since that cannot be indexed. */
function indexed(
  whole: TypeText,
  body: TypeNode,
  path: BodyPath,
  quote: (text: string) => string,
): TypeText | undefined {
  let [text, type] = [whole, body];
  for (const step of path) {
    const [only, ...others] = alternativesOf([type]);
    const property = only?.kind === 'object' ? propertyOf(only, step.slice(1)) : undefined;
    const next = step === 'item' && only?.kind === 'array' ? only.items : property?.type;
    if (!next || others.length > 0) return undefined;
    text = [...text, property ? `[${quote(property.name)}]` : '[number]'];
    if (property && !property.required) text = ['NonNullable<', ...text, '>'];
    type = next;
  }
  return text;
}

function longText(
  operation: NamedOperation,
  path: BodyPath,
  target: FixTarget,
  quote: (text: string) => string,
): TypeText | undefined {
  const { api } = target;
  // An operation that a filter leaves out has no generated types.
  const generated = remember(operationSets, api, () => new Set(api.operations.map(({ node }) => node)));
  if (!generated.has(operation.node)) return undefined;
  return unionOf(
    jsonSuccessesOf(operation).map(({ response, type }) => {
      // The generated type of a response describes only its first media type.
      if (type !== response.content[0]!.type) return undefined;
      const { name, file } = operation.types.responses[response.status]!;
      // The barrel has every type, unless a schema of the same name hides it.
      const module = api.schemas.some((schema) => schema.name === name) ? file.slice(0, -'.ts'.length) : 'index';
      return indexed([{ name, module, target }], type, path, quote);
    }),
  );
}

/** The shortest true type for a part of the body of a call, without `null` if that is written beside it already. */
export function typeTextFor(
  { operations, body }: TracedCall,
  path: BodyPath,
  target: FixTarget,
  quote: (text: string) => string,
  hasNull = false,
): TypeText | undefined {
  const { types } = partAt(body, path);
  const members = types.flatMap(membersOf).filter(({ kind }) => !(hasNull && kind === 'null'));
  if (members.length === 0 || members.some(({ kind }) => kind === 'unknown')) return undefined;
  const short =
    members.length <= MOST_UNION_MEMBERS ? unionOf(members.map((each) => shortText(each, target))) : undefined;
  // `books_get_200Response['total']` would be harder to read than the type that it replaces, so a scalar gets no such
  // name.
  const deservesLongName =
    operations.length === 1 &&
    members.some(({ kind }) => ['object', 'array', 'tuple', 'intersection', 'ref'].includes(kind));
  return short ?? (deservesLongName ? longText(operations[0]!, path, target, quote) : undefined);
}
