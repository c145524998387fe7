import { groupBy } from '../common/collections.js';
import type { Naming } from './operations.js';

export interface Keys {
  groups: string[];
  shortKey?: string;
}

/** Of those that want one short name, the ones that count. */
export function claimants(sharers: readonly Naming[]): readonly Naming[] {
  return sharers.every(({ givesWay }) => givesWay) ? sharers : sharers.filter(({ givesWay }) => !givesWay);
}

/**
 * Where each endpoint stands in `apiEndpoints`. A full name beats a group, and a group beats a short name. Those that
 * give way get their groups and short names last.
 */
export function assignKeys(endpoints: readonly Naming[]): Map<Naming, Keys> {
  const keys = new Map<Naming, Keys>();
  const levels = [{ members: endpoints, groups: [] as string[] }];
  for (const { members, groups } of levels) {
    const byFolder = groupBy(members, ({ folders }) => folders[groups.length]);
    const here = byFolder.get(undefined) ?? [];
    const byShort = groupBy(here, ({ short }) => short);
    const taken = new Set(here.map(({ name }) => name));
    for (const givesWay of [false, true]) {
      const hasTurn = (namings: readonly Naming[]): boolean => namings.every((each) => each.givesWay) === givesWay;
      for (const [folder, inner] of byFolder) {
        if (folder === undefined || !hasTurn(inner)) continue;
        let key = folder;
        while (taken.has(key) || (key !== folder && byFolder.has(key))) key += '_';
        taken.add(key);
        levels.push({ members: inner, groups: [...groups, key] });
      }
      for (const [short, sharers] of byShort) {
        if (!hasTurn(sharers)) continue;
        const [path, ...otherPaths] = new Set(claimants(sharers).map(({ operation }) => operation.path));
        const isFree = !taken.has(short) && otherPaths.length === 0;
        if (isFree) taken.add(short);
        for (const naming of sharers)
          keys.set(naming, { groups, shortKey: isFree && naming.operation.path === path ? short : undefined });
      }
    }
  }
  return keys;
}
