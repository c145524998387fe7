import type { Scalar } from '../model/types.js';
import type { ObjectPair } from './pairing.js';
import type { BodyPath, PropertyView, TypeView } from './view.js';

/**
 * The ways in which what one side gives may fail to fit what the other side takes. The comparer only names them, and
 * each rule decides which of them matter.
 */
export type DifferenceKind =
  /** The two have no value in common, as `string` and `number`. */
  | 'other-kind'
  /** `null` may be given, and is not taken. */
  | 'null'
  /** The given side lists `values` that are not taken. */
  | 'extra-values'
  /** The given union has a member that is not taken. */
  | 'extra-member'
  /** The taken side says more, as `'a' | 'b'` does of a `string`, or a property does of an object with any keys. */
  | 'narrower'
  /** The taken object has a property that the given one lacks. */
  | 'not-given'
  /** The given object has a property that the taken one lacks. */
  | 'not-taken'
  /** The taken object requires a property that the given one may leave out. */
  | 'optional';

/** A property that is compared, with the objects that hold it. A side that lacks the property has none. */
export interface PropertyPair<Given, Taken> {
  name: string;
  given?: PropertyView<Given>;
  taken?: PropertyView<Taken>;
  objects: ObjectPair<Given, Taken>;
}

export interface Difference<Given, Taken> {
  kind: DifferenceKind;
  path: BodyPath;
  /** The last property on the path, if there is one. */
  property?: PropertyPair<Given, Taken>;
  /** The two types at the end of the path. A side that lacks the property has none. */
  given?: TypeView<Given>;
  taken?: TypeView<Taken>;
  values?: readonly Scalar[];
}
