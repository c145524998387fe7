import type ts from 'typescript';
import type { BodyPath } from '../../compare/view.js';
import type { Layer } from '../libraries/library.js';
import type { Reason } from '../reasons.js';
import type { Variable } from '../source/scopes.js';
import type { Call } from '../source/script.js';
import type { Frame } from '../values/value.js';

/** Whose body it is. A success is `assumed` where a failure could arrive, and the code has not looked at the status. */
export type Outcome = 'success' | 'assumed' | 'unknown' | 'failure';

/**
 * What is known of a value that holds a response's body, or a part of one.
 *
 * | Value                  | `layers`               | `path`        |
 * | ---------------------- | ---------------------- | ------------- |
 * | `axios.get(url)`       | `['promise', '.data']` | `[]`          |
 * | `response.data`        | `[]`                   | `[]`          |
 * | `response.data.author` | `[]`                   | `['.author']` |
 */
export interface Flow {
  /** The layers are what must be taken off the value to reach that part of the body, the outermost first. */
  readonly layers: readonly Layer[];
  /** The path says which part of the body it is, and is empty for the whole body. */
  readonly path: BodyPath;
  readonly outcome: Outcome;
  /** Outside `if (response.ok) { ... }` and any other test of the status, this is the outcome that applies. */
  readonly outcomeWithoutTest?: Outcome;
  /** The variable or pattern that holds the response, whose tests may yet settle the outcome. */
  readonly response?: Variable;
  /** Something else may come this way too, as in `cached ?? body`. */
  readonly isMixed?: boolean;
  /** Its type is also that of something in its place: `initialData`, or the `undefined` of a `find`. */
  readonly sharesType?: boolean;
  /** It has gone through the state of a component, so what reads it may stand far from the call. */
  readonly isStored?: boolean;
  /** A test on the way may keep a response with no content from here. */
  readonly mayRuleOutEmpty?: boolean;
  /** A test may have ruled `null` out. */
  readonly mayBeNarrowed?: boolean;
  /**
   * After `const book: Book = body` it is 0, the length of `path` where the value got a full type.
   * The compiler checks all that is deeper.
   */
  readonly typedAt?: number;
}

export const BODY: Flow = { layers: [], path: [], outcome: 'success' };

/** Where a value is being followed: at the call itself, or inside a function that it went into or comes out of. */
export interface Scope {
  /** Absent at the call itself, and in the callbacks that are written there. */
  readonly frame?: Frame;
  /** The function whose results are gathered. */
  readonly owner?: ts.Node;
  readonly results: { flow: Flow; at: ts.Expression }[];
  /** Where the value went into a function that cannot be followed. */
  readonly escapes: ts.Node[];
  /** The function hands on the responses of other calls too. */
  readonly isWrapper?: boolean;
  /** The function gets the body of every call of a client. */
  readonly isHook?: boolean;
  readonly outer?: Scope;
}

/** Lists a scope and those around it, the innermost first. */
export function scopesFrom(scope: Scope): Scope[] {
  return scope.outer ? [scope, ...scopesFrom(scope.outer)] : [scope];
}

/** A written type, and the part of the body that it stands for. */
export interface WrittenType {
  node: ts.TypeNode;
  flow: Flow;
  /** `null` or `undefined` is written beside it. */
  allowsNull: boolean;
  /** It is written for this call, and not in a wrapper or a type's declaration, which serve others too. */
  isOwn: boolean;
}

/** A call that could be given the type of a part of the body: as a type argument, or by a cast of `json()`. */
export interface InsertionPoint {
  call: Call;
  flow: Flow;
  by: 'type argument' | 'cast';
}

export interface Read {
  node: ts.Node;
  flow: Flow;
  isShared: boolean;
  /** The code goes through the items, which is noted as a read of `length`. */
  isAsList?: boolean;
}

/** All that the code does with the response of one call. */
export class Trace {
  readonly types: WrittenType[] = [];
  /** Where a type may stand for any of several parts, the types under each reading. No edit rests on these. */
  readonly readings: WrittenType[][] = [];
  readonly insertionPoints: InsertionPoint[] = [];
  /** Each flow's path ends in the property that is read. One in a wrapper or a hook `isShared` with other calls. */
  readonly reads: Read[] = [];
  /** What the handler of the client's error reads from the body of a failure. */
  readsOfError: readonly Read[] = [];
  /** The calls of `json()` that a response with no content would reach, and whose error nothing catches. */
  readonly unguardedParses: Call[] = [];
  /** The code calls `text()`, `blob()` or the like on a response that also has `json()`. */
  readsRawBody = false;
  /** The parts that the code sets itself. */
  readonly writes: BodyPath[] = [];
  /** Something changes values in the body, as a helper that turns texts into dates does. */
  convertsValues = false;
  /** The value meets a written type in which the body cannot be found. */
  meetsOtherType = false;
  /** Why the way of the body is not known. Nothing else of the trace then counts. */
  lost?: Reason;
}

export const isOfSuccess = ({ outcome }: Flow): boolean => outcome === 'success' || outcome === 'assumed';

export const startsWith = <Item>(list: readonly Item[], start: readonly Item[]): boolean =>
  start.every((item, index) => list[index] === item);

export const wrapped = (flow: Flow, ...layers: readonly Layer[]): Flow => ({
  ...flow,
  layers: [...layers, ...flow.layers],
});

export const mixed = (flow: Flow, isMixed = true): Flow => (isMixed ? { ...flow, isMixed } : flow);

export function awaited(flow: Flow): Flow {
  const first = flow.layers.findIndex((layer) => layer !== 'promise' && layer !== 'builder');
  return first === 0 ? flow : { ...flow, layers: first === -1 ? [] : flow.layers.slice(first) };
}

export const promised = (flow: Flow): Flow => wrapped(awaited(flow), 'promise');

/** `.0` is the layer of a fixed position in a list. */
const INDEX_LAYER = /^\.\d+$/;

/** What is inside one layer of the value. Inside the body, a property or an item is a step further along the path. */
export function inside(flow: Flow, layer: Layer): Flow | undefined {
  const [top, ...rest] = flow.layers;
  if (top === layer) return { ...flow, layers: rest };
  if (top === 'item' && INDEX_LAYER.test(layer)) return { ...flow, layers: rest };
  if (top !== undefined || !(layer === 'item' || layer.startsWith('.'))) return undefined;
  const step = INDEX_LAYER.test(layer) ? 'item' : (layer as BodyPath[number]);
  return { ...flow, path: [...flow.path, step], mayBeNarrowed: false };
}

export const insideAll = (flow: Flow, layers: readonly Layer[]): Flow | undefined =>
  layers.reduce<Flow | undefined>(
    (each, layer) => each && (layer === 'promise' ? awaited(each) : inside(each, layer)),
    flow,
  );

export const shapeOf = ({ layers, path }: Flow): string => `${layers.join(' ')}|${path.join(' ')}`;
