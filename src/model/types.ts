export type Scalar = string | number | boolean;

/** What goes into a JSDoc comment. */
export interface Docs {
  summary?: string;
  description?: string;
  deprecated?: boolean;
  /** Such as `['format', 'uuid']` or `['default', '10']`. */
  tags?: [name: string, text: string][];
}

export interface PrimitiveType {
  kind: 'string' | 'number' | 'boolean' | 'null' | 'binary';
  format?: string;
}

export interface LiteralType {
  kind: 'literal';
  value: Scalar;
  /** @internal The named enum that has this member. */
  of?: Schema;
}

export interface ArrayType {
  kind: 'array';
  items: TypeNode;
}

export interface TupleType {
  kind: 'tuple';
  items: TypeNode[];
  /** How many of the items must be there. */
  required: number;
  /** The type of further items; `never` if the tuple ends. */
  rest: TypeNode;
}

export interface Property {
  name: string;
  type: TypeNode;
  required: boolean;
  readOnly: boolean;
  writeOnly: boolean;
  docs: Docs;
  /** Set if this stands for every key that begins so, as `patternProperties` can say. */
  keyPrefix?: string;
  /** @internal A `mention` names a property that is declared elsewhere or nowhere. A `tag` beats other declarations. */
  role?: 'mention' | 'tag';
}

export interface ObjectType {
  kind: 'object';
  properties: Property[];
  /** The type of other properties: `never` if they are forbidden, absent if the schema does not say. */
  index?: TypeNode;
  /** @internal The schema constrains objects without demanding one, as a lone `required` does. */
  implied?: boolean;
}

export interface UnionType {
  kind: 'union';
  members: TypeNode[];
}

/** @internal What an intersection needs until it is composed. */
export interface Pending {
  /** The schema that warnings point to. */
  at?: object;
  /** It joins the declarations of one property, of which the last is the most specific. */
  inherited?: boolean;
  /** What `not` takes away. */
  without?: TypeNode;
}

export interface IntersectionType {
  kind: 'intersection';
  members: TypeNode[];
  /** @internal */
  pending?: Pending;
}

export interface RefType {
  kind: 'ref';
  schema: Schema;
}

export type TypeNode =
  | { kind: 'unknown' }
  | { kind: 'never' }
  | { kind: 'void' }
  | PrimitiveType
  | LiteralType
  | ArrayType
  | TupleType
  | ObjectType
  | UnionType
  | IntersectionType
  | RefType;

/** An exported type. The grouper gives it its name and file. */
export interface Declaration {
  name: string;
  /** From the output folder. */
  file: string;
  type: TypeNode;
  docs: Docs;
}

/** @internal */
export interface Origin {
  /** The name that the document gives it. */
  name: string;
  /** Its document and pointer. */
  place: string;
  /** Whether it is listed among the schemas of the root document. */
  isComponent: boolean;
  node: object;
}

/** @internal */
export interface EnumMember {
  value: Scalar;
  name?: string;
  description?: string;
}

export interface Schema extends Declaration {
  /** @internal */
  origin: Origin;
  /** @internal Set on a form of another schema, whose file it shares. */
  derived?: { from: Schema; role: 'Base' | 'Request' | 'Response' };
  /** @internal Set if the schema lists its values. */
  members?: EnumMember[];
  /** @internal Set if it is written as a runtime value too. */
  enumForm?: 'const' | 'enum';
}
