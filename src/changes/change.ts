import type { DifferenceKind } from '../compare/difference.js';
import type { ModelSource } from '../compare/model-view.js';
import type { BodyPath, ObjectView, PropertyView, TypeView } from '../compare/view.js';
import type { Parameter } from '../model/api.js';
import type { NamedOperation } from '../model/named.js';
import type { Scalar } from '../model/types.js';
import type { ChangeRule } from './rules/rule.js';

/** A wider type is safe in a request, and breaks clients in a response. A narrower type does the opposite. */
export type Side = 'request' | 'response';

/** A property in both versions, with the objects that have it or lack it. */
export interface PropertyVersions {
  name: string;
  before?: PropertyView<ModelSource>;
  after?: PropertyView<ModelSource>;
  objectsBefore: readonly ObjectView<ModelSource>[];
  objectsAfter: readonly ObjectView<ModelSource>[];
}

/** One place at which a type differs between the two versions. */
export interface TypeDifference {
  /**
   * A property may be `added`, `removed` or `deprecated`. The other kinds are the comparer's, and say how what is sent
   * may fail to fit its receiver. So `null` means that a request no longer takes `null`, or that a response now has it.
   */
  kind: 'added' | 'removed' | 'deprecated' | Exclude<DifferenceKind, 'not-given' | 'not-taken'>;
  path: BodyPath;
  /** The last property on the path, if there is one. */
  property?: PropertyVersions;
  /** The two types at the end of the path. A version that lacks the property has none. */
  before?: TypeView<ModelSource>;
  after?: TypeView<ModelSource>;
  /** The values that an enum has lost or gained. */
  values?: readonly Scalar[];
}

/** One change between two versions of an API. */
export interface ApiChange {
  rule: ChangeRule;
  message: string;
  /** The operations that it reaches, as the old document has them. One that was added is the new document's. */
  operations: readonly NamedOperation[];
  /** Absent for a change of an operation as a whole. */
  side?: Side;
  /** The name of the property or the parameter that changed. */
  property?: string;
  /** That parameter, as the old document has it, or else as the new one does. */
  parameter?: Parameter;
  /** For a key of an object, those of the operations that take the object as a parameter, as in `?filter[state]=lent`. */
  inParameterOf?: ReadonlySet<NamedOperation>;
  /** Where a type changed, the differences that show it: one for each object of the old document that has the property. */
  differences?: readonly TypeDifference[];
  /** The status or the media type that is gone. */
  lost?: string;
}
