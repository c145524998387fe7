import type { Uses } from '../config/options.js';
import type { Reporter } from '../document/reporter.js';
import type { Api } from '../model/api.js';
import type { NamedApi } from '../model/named.js';
import { withEnumValue } from './enums.js';
import { filterApi, type FilterOptions, type Used } from './filter.js';
import { ignoreNull, makeNullOptional } from './nullable.js';
import { sortByName } from './order.js';
import { overrideParameters } from './parameters.js';
import { camelCaseBodies } from './property-case.js';
import { withRelativePaths } from './relative-paths.js';

/** The options that change a type or a constant. They come before the grouper, which gathers parameters into types. */
export function shapeTypes(
  api: Api,
  {
    endpointsRelativeTo,
    nullable,
    parameters,
    propertyCase,
    sortProperties,
  }: Uses<'endpointsRelativeTo' | 'nullable' | 'parameters' | 'propertyCase' | 'sortProperties'>,
  reporter: Reporter,
): Api {
  const shaped = nullable === 'ignore' ? ignoreNull(api) : nullable === 'optional' ? makeNullOptional(api) : api;
  const overridden = overrideParameters(shaped, parameters, reporter);
  const cased = propertyCase === 'camel' ? camelCaseBodies(overridden, reporter) : overridden;
  const sorted = sortProperties ? sortByName(cased) : cased;
  return endpointsRelativeTo === undefined ? sorted : withRelativePaths(sorted, endpointsRelativeTo);
}

/** The options that decide what is written. They come after the grouper, so that they change no name. */
export function selectOutput(
  api: NamedApi,
  options: FilterOptions & Uses<'enumStyle'>,
  reporter: Reporter,
  used?: Used,
): Promise<NamedApi> {
  const { enumStyle } = options;
  const schemas = enumStyle === 'union' ? api.schemas : api.schemas.map((schema) => withEnumValue(schema, enumStyle));
  return filterApi({ ...api, schemas }, options, reporter, used);
}
