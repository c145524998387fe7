import { isObject, toPointer } from '../../common/json.js';
import type { Dialect } from './dialect.js';

const PREFIX = '/components/schemas/#';

/**
 * .NET 9 writes the second use of a type as `#/components/schemas/#/properties/stops/items`. The part after the second `#`
 * leads from the schema that holds it, or from another that was being written then, or from a list of one.
 */
export const dotnetRelativeReference: Dialect = {
  source: 'https://github.com/dotnet/aspnetcore/issues/59496',
  meantPointers(pointer, keys, { components }) {
    if (!pointer.startsWith(PREFIX) || !isObject(components) || !isObject(components.schemas)) return undefined;
    const rest = pointer.slice(PREFIX.length);
    const withoutList = rest.replace(/^\/items(?=\/|$)/, '');
    const holder = keys[1] === 'schemas' ? [keys[2]!] : [];
    return (withoutList ? [...holder, ...Object.keys(components.schemas)] : holder).flatMap((name) =>
      [rest, withoutList].map((each) => toPointer(['components', 'schemas', name]) + each),
    );
  },
};
