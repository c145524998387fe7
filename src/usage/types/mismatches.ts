// Puts the comparer's differences between a response and a written type into words, each at its declaration.
import { remember } from '../../common/collections.js';
import type { Comparison, Link } from '../../compare/comparer.js';
import type { Difference, DifferenceKind, PropertyPair } from '../../compare/difference.js';
import type { ModelSource } from '../../compare/model-view.js';
import type { Partners } from '../../compare/pairing.js';
import { pathText, shortened, type BodyPath, type ObjectView, type PropertyView } from '../../compare/view.js';
import type { WrittenType } from '../flow/flow.js';
import { labelOfProperty, type CheckerSource } from './checker-view.js';

import ts = require('typescript');

export type ResponseDifference = Difference<ModelSource, CheckerSource>;

/** One way in which a written type differs from the response. */
export interface Mismatch {
  kind: DifferenceKind;
  /** The path starts at the whole body, even where the written type is for a part of it. */
  path: BodyPath;
  /** The declaration of the property, or for the whole type the place where it is written. */
  at: ts.Node;
  /** `Book.isbn (string) is not in` is an example. The report completes the sentence with "the response of GET /books". */
  problem: string;
  /** What the baseline knows it by: the schema and the property, such as `Book.title`. Absent outside any schema. */
  subject?: string;
  /** The property is optional, so another response may be the one that has it. */
  mayBeElsewhere?: boolean;
  /** The type is a `Date` or the like, which is right if something converts the value. */
  isInstance?: boolean;
  /** The property is optional in the document only because its object has no `required` list at all. */
  lacksRequiredList?: boolean;
}

/** A type that shares no property with the response, and has more than this many, gets one finding for all. */
const MOST_LISTED = 3;

/** Whether no response can have the written type. */
export const isContradiction = ({ kind }: Mismatch): boolean => kind === 'not-given' || kind === 'other-kind';

const sharesNoProperty = ({ given, taken }: Partners<ModelSource, CheckerSource>): boolean =>
  ![...taken.properties().keys()].some((name) => given.some((object) => object.properties().has(name)));

/** A property such as `onSave: () => void` or `error?: never` is not expected to come from the server. */
function isNeverSent({ source, type }: PropertyView<CheckerSource>, checker: ts.TypeChecker): boolean {
  const isNever = checker.getTypeOfSymbol(source!).flags & ts.TypeFlags.Never;
  return !!isNever || type.members().every(({ kind }) => kind === 'unchecked' || kind === 'null');
}

const lacksRequiredList = ({ source }: ObjectView<ModelSource>): boolean =>
  !source.object.properties.some(({ required }) => required);

/** Words the differences of one written type. */
export class MismatchWriter {
  constructor(
    private readonly written: WrittenType,
    private readonly checker: ts.TypeChecker,
  ) {}

  /** What is wrong with a declaration is said once, at the first path to it. */
  all({ differences, links }: Comparison<ModelSource, CheckerSource>): Mismatch[] {
    const byPair = new Map<unknown, Link<ModelSource, CheckerSource>>(links.map((link) => [link.pair, link]));
    const all = differences.flatMap((each) => this.one(each, byPair.get(each.property?.objects)) ?? []);
    const seen = new Map<ts.Node, Set<string>>();
    return all.filter(({ at, kind, problem }) => {
      const problems = remember(seen, at, () => new Set<string>());
      return !problems.has(kind + problem) && problems.add(kind + problem);
    });
  }

  /** `link` is the way to the objects that hold the property. */
  private one(difference: ResponseDifference, link?: Link<ModelSource, CheckerSource>): Mismatch | undefined {
    const { kind, property, given, taken, values = [] } = difference;
    const place = { kind, ...this.placeOf(difference) };
    const label = this.labelOf(difference);
    const differs = (there: string): Mismatch => ({
      ...place,
      problem: `${label} is ${taken!.text()} in your code, but ${there} in`,
    });
    switch (kind) {
      case 'other-kind':
        // A result that is typed as `undefined` or `void` is only not wanted.
        if (difference.path.length === 0 && taken!.members().every((each) => each.kind === 'null')) return undefined;
        return { ...differs(given!.text()), isInstance: taken!.members().some((each) => each.kind === 'instance') };
      case 'null':
        return difference.path.length === 0 && this.written.allowsNull ? undefined : differs('may be null');
      case 'extra-values': {
        const listed = values.filter((value) => typeof value !== 'boolean').map((value) => JSON.stringify(value));
        return listed.length > 0 ? differs(`may also be ${shortened(listed.join(' or '))}`) : undefined;
      }
      case 'not-given':
        return this.absent(property!, link!, { ...place, problem: label });
      case 'optional':
        return {
          ...place,
          problem: `${label} is required in your code, but optional in`,
          lacksRequiredList: property!.objects.given.every(lacksRequiredList),
        };
      case 'narrower':
        return { ...place, problem: `${label} says more than` };
      default:
        // A type may leave out properties, and members of a union.
        return undefined;
    }
  }

  private absent(
    { taken, objects }: PropertyPair<ModelSource, CheckerSource>,
    link: Link<ModelSource, CheckerSource>,
    { problem: label, ...place }: Mismatch,
  ): Mismatch {
    const { checker } = this;
    const names = [...objects.taken.properties().keys()];
    // With nothing in common, even optional properties show that the type is for something else.
    const isForSomethingElse = sharesNoProperty(objects);
    if (isForSomethingElse && names.length > MOST_LISTED) {
      const listed = `${names.slice(0, MOST_LISTED).join(', ')} and ${names.length - MOST_LISTED} more`;
      return {
        kind: 'not-given',
        ...this.placeOf(link),
        problem: `no property of ${objects.taken.text()} (${listed}) is in`,
      };
    }
    if (isNeverSent(taken!, checker)) return { ...place, kind: 'narrower', problem: `${label} says more than` };
    const type = shortened(checker.typeToString(checker.getNonNullableType(checker.getTypeOfSymbol(taken!.source!))));
    const mayBeElsewhere = taken!.isOptional && !isForSomethingElse;
    // An optional property is reported only while no response has it, so its fault is one of the type, whatever the schema.
    const subject = mayBeElsewhere && label.includes('.') ? `${label}?` : place.subject;
    return { ...place, subject, problem: `${label} (${type}) is not in`, mayBeElsewhere };
  }

  private placeOf({
    path,
    property,
  }: Pick<ResponseDifference, 'path' | 'property'>): Pick<Mismatch, 'path' | 'at' | 'subject'> {
    const { node, flow } = this.written;
    const owner = property?.objects.given[0]?.source.label;
    return {
      subject: owner && `${owner}.${property.name}`,
      path: [...flow.path, ...path],
      at: property?.taken?.source?.declarations?.[0] ?? node,
    };
  }

  /** Names the place of a difference, such as `Book.title` or `an item of Book.tags`. */
  private labelOf({ path, property }: ResponseDifference): string {
    const symbol = property?.taken?.source;
    const start = symbol ? labelOfProperty(symbol) : pathText(this.written.flow.path) || 'the result';
    const depth = path.length - 1 - path.findLastIndex((step) => step !== 'item');
    return 'an item of '.repeat(depth) + start;
  }
}
