import { groupBy } from '../common/collections.js';
import { shortHash } from '../common/hash.js';

export interface Claim {
  /** The names that it would like, best first. The last is the stem of its hashed name. */
  candidates: readonly string[];
  /** Where it stands in the document: what tells it from every other claim. */
  place: string;
}

function candidateAt({ candidates, place }: Claim, round: number, position: number): string {
  const beyond = round - candidates.length;
  if (beyond < 0) return candidates[round]!;
  // Two places share a hash once in millions of pairs, and two claims share a place only in a broken document.
  return `${candidates.at(-1)}_${shortHash(beyond === 0 ? place : `${place} ${beyond} ${beyond > 3 ? position : ''}`)}`;
}

/** Gives out names so that none depends on the order of the claims: a name that two want goes to neither. */
export class Namespace {
  private readonly taken = new Set<string>();

  /** `keyOf` is equal for names that may not stand side by side. */
  constructor(private readonly keyOf: (name: string) => string = (name) => name) {}

  has(name: string): boolean {
    return this.taken.has(this.keyOf(name));
  }

  take(name: string): void {
    this.taken.add(this.keyOf(name));
  }

  /** One name for each claim. Names given out by earlier calls stay with their holders. */
  allocate(claims: readonly Claim[]): string[] {
    const names: string[] = [];
    let waiting = [...claims.keys()];
    for (let round = 0; waiting.length > 0; round++) {
      for (const index of waiting) names[index] = candidateAt(claims[index]!, round, index);
      const rivals = groupBy(waiting, (index) => this.keyOf(names[index]!));
      waiting = [];
      for (const [key, indexes] of rivals) {
        if (indexes.length > 1 || this.taken.has(key)) for (const index of indexes) waiting.push(index);
        this.taken.add(key);
      }
    }
    return names;
  }
}
