// Sample values for a schema, and near misses of them. Which is which is for the validator to say.

export function random(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const isObject = (value) => value !== null && typeof value === 'object' && !Array.isArray(value);
const pick = (items, next) => items[Math.floor(next() * items.length)];
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** The kinds of dialect in some schemas where a type is meant to be narrower than the letter. */
export function narrowingsIn(schemas) {
  const kinds = new Set();
  JSON.stringify(schemas, (_, node) => {
    if (!isObject(node)) return node;
    if (isTypelessNumber(node)) kinds.add('a numeric format with no type');
    const branches = [node.oneOf, node.anyOf]
      .filter(Array.isArray)
      .flatMap((members) => members.filter((member) => isNullBranch(member, members)));
    for (const { type } of branches)
      kinds.add(type ? 'a nullable object beside references' : 'a branch of nullable alone');
    return node;
  });
  return kinds;
}

const isTypelessNumber = (schema) =>
  /^(u?int\d+|float|double|decimal)$/.test(typeof schema.format === 'string' ? schema.format : '') &&
  ['type', '$ref', 'allOf', 'oneOf', 'anyOf', 'properties', 'items', 'enum', 'const'].every((key) => !(key in schema));

/** These extensions say that a server may send values which the `enum` does not list. */
const isOpenEnum = (schema) =>
  (isObject(schema['x-ms-enum']) && schema['x-ms-enum'].modelAsString !== false) ||
  [schema['x-ms-enum-flags']?.isFlags, schema['x-enumFlags']].includes(true);

/** The values of `x-ms-enum` replace those of `enum`, whose JSON types they keep. */
function listedValuesOf({ enum: listed, 'x-ms-enum': extension }) {
  if (!Array.isArray(extension?.values) || extension.values.length === 0) return listed;
  return extension.values.map(({ value }) => listed.find((each) => String(each) === String(value)) ?? value);
}

function isNullBranch(member, members) {
  const { nullable, type } = isObject(member) ? member : {};
  const isBare =
    nullable === true &&
    members.length > 1 &&
    Object.keys(member).every((key) => /^(nullable|type|description|title)$/.test(key));
  return isBare && (!type || (type === 'object' && members.every((other) => other === member || other?.$ref)));
}

/** An OpenAPI 3.0 schema as JSON Schema, keeping only the keywords that a TypeScript type can express. */
export function shapeOf(schema) {
  if (!isObject(schema)) return {};
  const shape = {};
  if (typeof schema.$ref === 'string') shape.$ref = schema.$ref.replace('#/components/schemas/', '#/definitions/');
  const type =
    schema.type ??
    (schema.properties
      ? 'object'
      : schema.items
        ? 'array'
        : isTypelessNumber(schema)
          ? ['number', ...(schema.pattern ? ['string'] : [])]
          : undefined);
  if (type) shape.type = [...new Set([type].flat().map((name) => (name === 'integer' ? 'number' : name)))];
  if (Array.isArray(schema.enum) && !isOpenEnum(schema)) shape.enum = [...new Set(listedValuesOf(schema))];
  else if (Array.isArray(schema.enum)) shape.type ??= [...new Set(schema.enum.map((value) => typeof value))];
  if ('const' in schema) shape.enum = [schema.const];
  if (Array.isArray(schema.required)) shape.required = [...new Set(schema.required)];
  if (isObject(schema.properties)) shape.properties = mapValues(schema.properties, shapeOf);
  if (isObject(schema.additionalProperties)) shape.additionalProperties = shapeOf(schema.additionalProperties);
  if (isObject(schema.items)) shape.items = shapeOf(schema.items);
  const unions = [schema.oneOf, schema.anyOf].filter((members) => members?.length);
  const parts = [
    ...(schema.allOf ?? []).map(shapeOf),
    ...unions.map((members) => ({
      anyOf: members.map((member) => (isNullBranch(member, members) ? { type: ['null'] } : shapeOf(member))),
    })),
  ];
  if (parts.length) shape.allOf = parts;
  return schema.nullable === true || schema['x-nullable'] === true ? { anyOf: [shape, { type: ['null'] }] } : shape;
}

export function sample(shape, definitions, next, depth = 0) {
  if (depth > 12) return null;
  const inner = (child) => sample(child ?? {}, definitions, next, depth + 1);
  if (shape.$ref) return inner(definitions[shape.$ref.split('/').pop()]);
  if (shape.enum) return pick(shape.enum, next);
  if (shape.anyOf) return inner(pick(shape.anyOf, next));
  const parts = (shape.allOf ?? []).map(inner);
  if (parts.some((part) => !isObject(part))) return parts.find((part) => !isObject(part));
  switch (pick(shape.type ?? ['object'], next)) {
    case 'string':
      return 'text';
    case 'number':
      return 7;
    case 'boolean':
      return true;
    case 'null':
      return null;
    case 'array':
      return depth > 5 ? [] : [inner(shape.items)];
  }
  const value = Object.assign({}, ...parts);
  const properties = shape.properties ?? {};
  for (const key of Object.keys(properties)) if (next() < 0.6 / (1 + depth)) value[key] = inner(properties[key]);
  for (const key of shape.required ?? [])
    if (!Object.hasOwn(value, key)) value[key] = inner(properties[key] ?? shape.additionalProperties);
  if (shape.additionalProperties && !shape.properties && depth < 5) value.someKey = inner(shape.additionalProperties);
  return value;
}

/** `value` with one thing changed somewhere inside it: a key removed, or a scalar replaced. */
export function mutate(value, next) {
  if (Array.isArray(value)) return value.length ? [mutate(value[0], next), ...value.slice(1)] : 7;
  if (!isObject(value)) return pick([null, typeof value === 'string' ? 7 : 'text', 'unlisted'], next);
  const key = pick(Object.keys(value), next);
  if (key === undefined) return null;
  const { [key]: old, ...rest } = value;
  return next() < 0.3 ? rest : { ...rest, [key]: mutate(old, next) };
}
