import { own, quoted } from '../common/json.js';
import type { OptionValues } from '../config/options.js';
import type { Reporter } from '../document/reporter.js';
import type { Api, Parameter } from '../model/api.js';
import { mapOperations } from '../model/operations.js';

/** Applies the `parameters` option. A path parameter is left alone, since no URL can be built without it. */
export function overrideParameters(api: Api, overrides: OptionValues['parameters'], reporter: Reporter): Api {
  const names = Object.keys(overrides);
  if (names.length === 0) return api;
  const unused = new Set(names);
  const overrideFor = ({ name, in: location }: Parameter): string | undefined => {
    if (location === 'path') return undefined;
    const key = (location === 'header' && names.find((each) => each.toLowerCase() === name.toLowerCase())) || name;
    unused.delete(key);
    return own(overrides, key);
  };
  const operations = mapOperations(api.operations, (operation) => ({
    ...operation,
    parameters: operation.parameters.flatMap((parameter) => {
      const override = overrideFor(parameter);
      if (override === 'ignore') return [];
      return override ? { ...parameter, required: override === 'required' } : parameter;
    }),
  }));
  for (const name of unused) {
    reporter.warnOfOption(
      'unmatched-option',
      `no query, header or cookie parameter is called ${quoted(name)}`,
      'parameters',
      name,
    );
  }
  return { ...api, operations };
}
