// The comparer speaks of what is given and what is taken, and the rules of what was before and what is after. A client
// of the old version gives a request to the new one, and takes a response from it.
import type { Difference, PropertyPair } from '../compare/difference.js';
import type { ModelSource } from '../compare/model-view.js';
import type { ObjectPair } from '../compare/pairing.js';
import type { PropertyView } from '../compare/view.js';
import type { PropertyVersions, Side, TypeDifference } from './change.js';

const inOrderOfTime = <Part>(given: Part, taken: Part, side: Side): [before: Part, after: Part] =>
  side === 'request' ? [given, taken] : [taken, given];

function versionsOf(
  { name, given, taken, objects }: PropertyPair<ModelSource, ModelSource>,
  side: Side,
): PropertyVersions {
  const [before, after] = inOrderOfTime(given, taken, side);
  const [objectsBefore, objectsAfter] = inOrderOfTime(objects.given, [objects.taken], side);
  return { name, before, after, objectsBefore, objectsAfter };
}

export function toTypeDifference(difference: Difference<ModelSource, ModelSource>, side: Side): TypeDifference {
  const { kind, path, property, values } = difference;
  const [before, after] = inOrderOfTime(difference.given, difference.taken, side);
  const parts = { path, property: property && versionsOf(property, side), before, after, values };
  const isInOneVersion = kind === 'not-given' || kind === 'not-taken' || !before || !after;
  return isInOneVersion ? { ...parts, kind: before ? 'removed' : 'added' } : { ...parts, kind };
}

const isDeprecated = (property: PropertyView<ModelSource> | undefined): boolean =>
  !!property?.source.property!.docs.deprecated;

/** The comparer looks at types alone, so it does not see that a property has become deprecated. */
export function deprecationsIn(objects: ObjectPair<ModelSource, ModelSource>, side: Side): TypeDifference[] {
  const found: TypeDifference[] = [];
  for (const [name, taken] of objects.taken.properties()) {
    const given = objects.given[0]!.properties().get(name);
    const [before, after] = inOrderOfTime(given, taken, side);
    if (!before || isDeprecated(before) || !isDeprecated(after)) continue;
    const property = versionsOf({ name, given, taken, objects }, side);
    found.push({ kind: 'deprecated', path: [`.${name}`], property, before: before.type, after: after!.type });
  }
  return found;
}
