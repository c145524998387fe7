/** How many items must be added, dropped or changed. `change` may price a change at less than 1. */
export function editDistance(
  a: ArrayLike<string>,
  b: ArrayLike<string>,
  change: (from: string, to: string) => number = (from, to) => (from === to ? 0 : 1),
): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(row[j]! + change(a[i]!, b[j]!), row[j + 1]! + 1, next[j]! + 1));
    row = next;
  }
  return row[b.length]!;
}

/** The choice nearest to `word`, if one is near. */
export function nearestWord(word: string, choices: Iterable<string>): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, '').slice(0, 100);
  const typed = plain(word);
  let best: string | undefined;
  let bestDistance = Math.max(2, typed.length / 3) + 0.5;
  for (const choice of choices) {
    const known = plain(choice);
    const overlaps = typed.length > 2 && (known.includes(typed) || typed.startsWith(known));
    const edits = editDistance(typed, known);
    const distance = overlaps ? Math.min(edits, 2 + edits / 100) : edits;
    if (distance < bestDistance) [best, bestDistance] = [choice, distance];
  }
  return best;
}

/** ` Did you mean "x"?` for the choice nearest to `word`, or nothing if none is near. */
export function suggestion(word: string, choices: Iterable<string>): string {
  const best = nearestWord(word, choices);
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}
