/**
 * A function that is called `apiFetch` probably sends a request. A guess is such a rule: it goes by a name that the
 * user chose, and so can be wrong. It may help to find a call, or hold a finding or an edit back. It never supports a
 * finding or an edit, which need other evidence.
 */
export interface Guess {
  id: string;
  /** A name that it holds for, and a similar one that it does not hold for. A test tries both. */
  example: string;
  counterexample: string;
  holdsFor(name: string): boolean;
}

export const guess = (id: string, example: string, counterexample: string, pattern: RegExp): Guess => ({
  id,
  example,
  counterexample,
  holdsFor: (name) => pattern.test(name),
});

/** Matches where one word of a name ends and the next begins: in `userId`, and in `URLPath`. */
const WORD_BOUNDARY = /([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g;

/** As `guess`, with a pattern for the words of a name: `fetchUserURL` is tested as `fetch user url`. */
export function guessByWords(id: string, example: string, counterexample: string, pattern: RegExp): Guess {
  const wordsOf = (name: string): string =>
    name
      .replace(WORD_BOUNDARY, '$1$3 $2$4')
      .replace(/[_$#]+/g, ' ')
      .trim()
      .toLowerCase();
  return { id, example, counterexample, holdsFor: (name) => pattern.test(wordsOf(name)) };
}
