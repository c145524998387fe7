import { own, quoted } from '../common/json.js';
import type { Settings } from '../config/options.js';
import type { Reporter } from '../document/reporter.js';
import type { Api, Parameter } from '../model/api.js';

/** Applies the `parameters` option. A path parameter is left alone, since no URL can be built without it. */
export function overrideParameters(api: Api, overrides: Settings['parameters'], reporter: Reporter): void {
  const names = Object.keys(overrides);
  if (names.length === 0) return;
  const unused = new Set(names);
  const overrideFor = ({ name, in: location }: Parameter): string | undefined => {
    if (location === 'path') return undefined;
    const key = (location === 'header' && names.find((each) => each.toLowerCase() === name.toLowerCase())) || name;
    unused.delete(key);
    return own(overrides, key);
  };
  for (const operation of api.operations) {
    operation.parameters = operation.parameters.flatMap((parameter) => {
      const override = overrideFor(parameter);
      if (override === 'ignore') return [];
      return override ? { ...parameter, required: override === 'required' } : parameter;
    });
  }
  for (const name of unused) {
    reporter.warnOfOption(
      'unmatched-option',
      `no query, header or cookie parameter is called ${quoted(name)}`,
      'parameters',
      name,
    );
  }
}
