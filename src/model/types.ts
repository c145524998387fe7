export type Scalar = string | number | boolean;

/** What goes into a JSDoc comment. */
export interface Docs {
  readonly summary?: string;
  readonly description?: string;
  readonly deprecated?: boolean;
  /** Such as `['format', 'uuid']` or `['default', '10']`. */
  readonly tags?: readonly (readonly [name: string, text: string])[];
}

export interface PrimitiveType {
  readonly kind: 'string' | 'number' | 'boolean' | 'null' | 'binary';
  readonly format?: string;
}

export interface LiteralType {
  readonly kind: 'literal';
  readonly value: Scalar;
  /** @internal The named enum that has this member. */
  readonly of?: Schema;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly items: TypeNode;
}

export interface TupleType {
  readonly kind: 'tuple';
  readonly items: readonly TypeNode[];
  /** How many of the items must be there. */
  readonly required: number;
  /** The type of further items; `never` if the tuple ends. */
  readonly rest: TypeNode;
}

export interface Property {
  readonly name: string;
  readonly type: TypeNode;
  readonly required: boolean;
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  readonly docs: Docs;
  /** Set if this stands for every key that begins so, as `patternProperties` can say. */
  readonly keyPrefix?: string;
  /** @internal It is required only by `requiredByDefault`, so a request may leave it out. */
  readonly isAssumed?: boolean;
  /** @internal A `mention` names a property that is declared elsewhere or nowhere. A `tag` beats other declarations. */
  readonly role?: 'mention' | 'tag';
}

export interface ObjectType {
  readonly kind: 'object';
  readonly properties: readonly Property[];
  /** The type of other properties: `never` if they are forbidden, absent if the schema does not say. */
  readonly index?: TypeNode;
  /** @internal The schema constrains objects without demanding one, as a lone `required` does. */
  readonly implied?: boolean;
  /** @internal The `readOnly` properties that its form in a request lacks, or the `writeOnly` ones in a response. */
  readonly leftOut?: readonly string[];
}

export interface UnionType {
  readonly kind: 'union';
  readonly members: readonly TypeNode[];
}

/** @internal What an intersection needs until it is composed. */
export interface Pending {
  /** The schema that warnings point to. */
  readonly at?: object;
  /** It joins the declarations of one property, of which the last is the most specific. */
  readonly inherited?: boolean;
  /** What `not` takes away. */
  readonly without?: TypeNode;
}

export interface IntersectionType {
  readonly kind: 'intersection';
  readonly members: readonly TypeNode[];
  /** @internal */
  readonly pending?: Pending;
}

export interface RefType {
  readonly kind: 'ref';
  readonly schema: Schema;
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

/** @internal */
export interface Origin {
  /** The name that the document gives it. */
  readonly name: string;
  /** Its document and pointer. */
  readonly place: string;
  /** Whether it is listed among the schemas of the root document. */
  readonly isComponent: boolean;
  /** Its `title`, if it is to be named by that. */
  readonly title?: string;
  /** Set if it is written inline, and only we give it a name. Such a name gives way to all others. */
  readonly isLifted?: boolean;
  /** The object of the schema or operation whose name comes before its own. */
  readonly owner?: object;
  readonly node: object;
}

/** @internal */
export interface EnumMember {
  readonly value: Scalar;
  readonly name?: string;
  readonly description?: string;
}

/** A type that references lead to. It has no name in TypeScript until the grouper gives it one. */
export interface Schema {
  readonly type: TypeNode;
  readonly docs: Docs;
  /** @internal */
  readonly origin: Origin;
  /** @internal Set on a form of another schema, whose file it shares. */
  readonly derived?: { readonly from: Schema; readonly role: 'Base' | 'Request' | 'Response' };
  /** @internal Set if the schema lists its values. */
  readonly members?: readonly EnumMember[];
}
