import { groupBy } from '../common/collections.js';
import type { Naming } from './operations.js';

export interface Keys {
  groups: string[];
  shortKey?: string;
}

/** Where each endpoint stands in `apiEndpoints`. A full name beats a group, and a group beats a short name. */
export function assignKeys(endpoints: readonly Naming[]): Map<Naming, Keys> {
  const keys = new Map<Naming, Keys>();
  const levels = [{ members: endpoints, groups: [] as string[] }];
  for (const { members, groups } of levels) {
    const byFolder = groupBy(members, ({ folders }) => folders[groups.length]);
    const here = byFolder.get(undefined) ?? [];
    const taken = new Set(here.map(({ name }) => name));
    for (const [folder, inner] of byFolder) {
      if (folder === undefined) continue;
      let key = folder;
      while (taken.has(key) || (key !== folder && byFolder.has(key))) key += '_';
      taken.add(key);
      levels.push({ members: inner, groups: [...groups, key] });
    }
    for (const [short, sharers] of groupBy(here, (naming) => naming.short)) {
      const isFree =
        !taken.has(short) && sharers.every(({ operation }) => operation.path === sharers[0]!.operation.path);
      for (const naming of sharers) keys.set(naming, { groups, shortKey: isFree ? short : undefined });
    }
  }
  return keys;
}
