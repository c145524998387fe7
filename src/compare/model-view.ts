import { once, reachable, remember } from '../common/collections.js';
import type { NamedApi } from '../model/named.js';
import type { ObjectType, Property, Schema, TypeNode } from '../model/types.js';
import { alternativesOf, isOpenObject, itemTypesOf, objectsAmong, saysNothing } from './alternatives.js';
import { shortened, type Kind, type Member, type ObjectView, type PropertyView, type TypeView } from './view.js';

/** Where an object or a property stands in our model. */
export interface ModelSource {
  object: ObjectType;
  /** The schema that the object is, if it has a name. */
  schema?: Schema;
  /** `Order` for that schema, and `Order.shipping` for an object that is written inside it. Absent outside any schema. */
  label?: string;
  property?: Property;
}

const schemaNames = new WeakMap<NamedApi, Map<Schema, string>>();

export const nameOfSchema = (schema: Schema, api: NamedApi): string | undefined =>
  remember(schemaNames, api, () => new Map(api.schemas.map(({ source, name }) => [source, name]))).get(schema);

/** With `isOutline`, an object that has no name is not spelt out, so the text stays when it gains a property. */
export function declaredText(types: readonly TypeNode[], api: NamedApi, isOutline = false): string {
  const textOf = (type: TypeNode): string => {
    if (type.kind === 'ref') return nameOfSchema(type.schema, api) ?? 'object';
    if (type.kind === 'literal') return JSON.stringify(type.value);
    if (type.kind === 'array')
      return type.items.kind === 'union' ? `(${textOf(type.items)})[]` : `${textOf(type.items)}[]`;
    if (type.kind === 'union' || type.kind === 'intersection')
      return type.members.map(textOf).join(type.kind === 'union' ? ' | ' : ' & ');
    return type.kind === 'object' && type.properties.length > 0 && !isOutline
      ? `{ ${type.properties.map(({ name }) => name).join(', ')} }`
      : type.kind;
  };
  return shortened([...new Set(types.map(textOf))].join(' | '));
}

/** The adapter from the types of one document to the comparer's view. */
export class ModelViews {
  private readonly objects = new Map<ObjectType, ObjectView<ModelSource>>();
  private readonly members = new Map<TypeNode, Member<ModelSource>[]>();

  /** `mappedFormats` are those that the option `formats` gives a type of the user's choice. */
  constructor(
    private readonly api: NamedApi,
    private readonly mappedFormats: readonly string[] = [],
  ) {}

  /** A value of any of these types. `label` names the objects among them that have no schema of their own. */
  of(types: readonly TypeNode[], label?: string): TypeView<ModelSource> {
    return {
      members: once(() => {
        if (saysNothing(alternativesOf(types))) return [{ kind: 'any' }];
        return types.length === 1
          ? this.membersOf(types[0]!, label)
          : types.flatMap((type) => this.membersOf(type, label));
      }),
      text: () => {
        // The values of an enum say more than its name does.
        const alternatives = alternativesOf(types);
        return declaredText(alternatives.some(({ kind }) => kind === 'literal') ? alternatives : types, this.api);
      },
    };
  }

  private membersOf(type: TypeNode, label: string | undefined): Member<ModelSource>[] {
    return remember(this.members, type, () => {
      const schemas = this.schemasOfObjects(type);
      return alternativesOf([type]).flatMap((each) =>
        this.memberFor(
          each,
          schemas.get(each),
          this.labelOf(schemas.get(each) ?? (type.kind === 'ref' ? type.schema : undefined)) ?? label,
        ),
      );
    });
  }

  /** For `Pet = Cat | Dog`, the object of `Cat` and that of `Dog`, each with its own schema. */
  private schemasOfObjects(type: TypeNode): Map<TypeNode, Schema> {
    const inside = (each: TypeNode): readonly TypeNode[] =>
      each.kind === 'ref' ? [each.schema.type] : each.kind === 'union' ? each.members : [];
    const schemas = new Map<TypeNode, Schema>();
    for (const each of reachable([type], inside)) {
      const objects = each.kind === 'ref' ? objectsAmong(alternativesOf([each])) : [];
      if (each.kind === 'ref' && objects.length === 1) schemas.set(objects[0]!, each.schema);
    }
    return schemas;
  }

  /** The forms of a schema in requests and in responses go by its own name. */
  private labelOf(schema: Schema | undefined): string | undefined {
    return schema && (nameOfSchema(schema.derived?.from ?? schema, this.api) ?? nameOfSchema(schema, this.api));
  }

  private memberFor(type: TypeNode, schema: Schema | undefined, label: string | undefined): Member<ModelSource>[] {
    if ('format' in type && this.mappedFormats.includes(type.format!)) return [{ kind: 'unchecked' }];
    switch (type.kind) {
      case 'literal':
        return [{ kind: typeof type.value as Kind, value: type.value }];
      case 'array':
      case 'tuple':
        return [{ kind: 'array', list: { item: once(() => this.of(itemTypesOf(type), label)) } }];
      case 'object':
        return [{ kind: 'object', object: remember(this.objects, type, () => this.objectFor(type, schema, label)) }];
      case 'string':
      case 'number':
      case 'boolean':
      case 'null':
        return [{ kind: type.kind }];
      default:
        return [];
    }
  }

  private objectFor(
    object: ObjectType,
    schema: Schema | undefined,
    label: string | undefined,
  ): ObjectView<ModelSource> {
    const viewOf = (property: Property): PropertyView<ModelSource> => ({
      source: { object, schema, label, property },
      name: property.name,
      isOptional: !property.required,
      type: this.of([property.type], label && `${label}.${property.name}`),
    });
    const { index } = object;
    return {
      source: { object, schema, label },
      family: object,
      text: () => (schema && nameOfSchema(schema, this.api)) ?? declaredText([object], this.api),
      isOpen: isOpenObject(object),
      properties: once(() => new Map(object.properties.map((each) => [each.name, viewOf(each)]))),
      otherValues: () => (index && index.kind !== 'never' ? this.of([index]) : undefined),
    };
  }
}
