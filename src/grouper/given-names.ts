import { fail } from '../common/errors.js';
import { canNameType, canNameValue } from '../common/identifiers.js';
import { quoted } from '../common/json.js';
import type { OptionValues } from '../config/options.js';
import type { Reporter } from '../document/reporter.js';
import type { Api, Operation } from '../model/api.js';
import type { Schema } from '../model/types.js';

/** The names from the `typeNames` option. */
export type GivenNames = ReadonlyMap<Schema | Operation, string>;

function matchesOf(key: string, { schemas, operations }: Api): (Schema | Operation)[] {
  const named = schemas.filter(({ origin, derived }) => origin.name === key && !derived && !origin.owner);
  const component = named.find(({ origin }) => origin.isComponent);
  if (named.length > 0) return component ? [component] : named;
  const [, method = '', path] = /^(\S+) +(.*)$/s.exec(key) ?? [];
  return operations.filter(
    (each) => !each.caller && each.path === path && each.method.toUpperCase() === method.toUpperCase(),
  );
}

export function refuseGivenName(name: string, problem: string): never {
  return fail('options', `The name ${quoted(name)} in typeNames ${problem}. Choose another.`);
}

export function findGivenNames(api: Api, typeNames: OptionValues['typeNames'], reporter: Reporter): GivenNames {
  const given = new Map<Schema | Operation, string>();
  for (const [key, name] of Object.entries(typeNames)) {
    const matches = matchesOf(key, api);
    if (matches.length === 0)
      reporter.warnOfOption('unmatched-option', `${quoted(key)} is no schema or operation`, 'typeNames', key);
    for (const match of matches) {
      const isLegal = 'origin' in match ? canNameType(name) : canNameValue(name);
      if (!isLegal) refuseGivenName(name, 'is not a legal name in TypeScript');
      given.set(match, name);
    }
  }
  return given;
}
