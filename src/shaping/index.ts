import type { Settings } from '../config/options.js';
import type { Reporter } from '../document/reporter.js';
import type { Api } from '../model/api.js';
import { applyEnumStyle } from './enums.js';
import { filterApi } from './filter.js';
import { ignoreNull, makeNullOptional } from './nullable.js';
import { overrideParameters } from './parameters.js';

/** The options that change what a type is. They come before the grouper, which gathers parameters into types. */
export function shapeTypes(api: Api, settings: Settings, reporter: Reporter): void {
  if (settings.nullable === 'ignore') ignoreNull(api);
  if (settings.nullable === 'optional') makeNullOptional(api);
  overrideParameters(api, settings.parameters, reporter);
}

/** The options that decide what is written. They come after the grouper, so that they change no name. */
export async function selectOutput<Named extends Api>(
  api: Named,
  settings: Settings,
  reporter: Reporter,
): Promise<Named> {
  if (settings.enumStyle !== 'union') applyEnumStyle(api.schemas, settings.enumStyle);
  return filterApi(api, settings, reporter);
}
