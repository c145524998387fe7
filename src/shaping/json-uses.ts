// Which types travel as JSON bodies, and which as parameters, forms or anything else.

import { append, reachable } from '../common/collections.js';
import type { Api, Content, Operation } from '../model/api.js';
import { mayBeJsonMedia } from '../model/media.js';
import { mapParts } from '../model/operations.js';
import { mapChildren, ref, sameType, schemasUsedBy } from '../model/type-tree.js';
import type { Schema, TypeNode } from '../model/types.js';

/** Some frameworks list every body as JSON, XML and a form alike. Those with the type of the JSON count as that. */
export function jsonContentsOf({ body, responses }: Operation): Content[] {
  return [...(body ? [body] : []), ...responses].flatMap(({ content }) => {
    const json = content.filter(({ mediaType }) => mayBeJsonMedia(mediaType));
    return content.filter(({ type }) => json.some((each) => sameType(each.type, type)));
  });
}

/** The schemas that the operations name directly, in JSON and otherwise. */
function rootsOf(
  { operations, components }: Api,
  jsonContents: ReadonlySet<Content>,
): Record<'json' | 'other', Schema[]> {
  const json: TypeNode[] = [];
  const other: TypeNode[] = [];
  for (const operation of [...operations, ...components]) {
    mapParts(operation, {
      parameter(parameter) {
        other.push(parameter.type);
        return parameter;
      },
      content(content) {
        (jsonContents.has(content) ? json : other).push(content.type, content.itemType ?? content.type);
        return content;
      },
    });
  }
  return { json: json.flatMap(schemasUsedBy), other: other.flatMap(schemasUsedBy) };
}

/** It is named after the schema that it copies, as `Filter_Raw` or `Filter_Request_Raw`. */
function rawFormOf(schema: Schema): Schema {
  const { type, docs, origin } = schema;
  const rolesOf = ({ derived }: Schema): string[] => (derived ? [...rolesOf(derived.from), derived.role] : []);
  const { node, place } = origin;
  const name = [...rolesOf(schema), 'Raw'].join('_');
  return {
    type,
    docs: { summary: 'The form outside JSON bodies, with the keys of the document.', deprecated: docs.deprecated },
    origin: { name, place: `${place} Raw`, isComponent: false, isLifted: true, owner: node, node },
  };
}

export interface RawForms {
  /** Those of the API, and a copy of each that changes in JSON and is needed elsewhere too. */
  schemas: Schema[];
  /** A type with its references leading to those copies. */
  asRaw(type: TypeNode): TypeNode;
}

export interface SchemaUses {
  /** The schemas of JSON bodies. One that no operation uses counts among them. */
  inJson: ReadonlySet<Schema>;
  withRawForms(changesInJson: (schema: Schema) => boolean): RawForms;
}

export function splitByUse(api: Api, jsonContents: ReadonlySet<Content>): SchemaUses {
  const users = new Map<Schema, Schema[]>();
  const forms = new Map<Schema, Schema[]>();
  for (const schema of api.schemas) {
    for (const used of schemasUsedBy(schema.type)) append(users, used, schema);
    if (!schema.derived) continue;
    append(forms, schema.derived.from, schema);
    append(forms, schema, schema.derived.from);
  }
  // `User` and `User_Request` go together, whichever of them is used.
  const related = (schema: Schema): Schema[] => [...schemasUsedBy(schema.type), ...(forms.get(schema) ?? [])];
  const roots = rootsOf(api, jsonContents);
  const elsewhere = reachable(roots.other, related);
  const inJson = reachable([...roots.json, ...api.schemas.filter((schema) => !elsewhere.has(schema))], related);

  const withRawForms = (changesInJson: (schema: Schema) => boolean): RawForms => {
    const changing = reachable([...inJson].filter(changesInJson), (schema) => users.get(schema) ?? []);
    const outside = [...roots.other, ...api.schemas.filter((schema) => !inJson.has(schema))];
    const needed = [...reachable(outside, ({ type }) => schemasUsedBy(type))];
    const copies = new Map(
      needed.filter((each) => inJson.has(each) && changing.has(each)).map((each) => [each, rawFormOf(each)]),
    );
    const asRaw = (type: TypeNode): TypeNode =>
      type.kind === 'ref' ? ref(copies.get(type.schema) ?? type.schema) : mapChildren(type, asRaw);
    return {
      schemas: api.schemas.flatMap((schema) => (copies.has(schema) ? [schema, copies.get(schema)!] : schema)),
      asRaw,
    };
  };
  return { inJson, withRawForms };
}
