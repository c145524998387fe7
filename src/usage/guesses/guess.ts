/**
 * A rule that goes by a name which the user has chosen, and so can be wrong. A guess may help to find a call, or hold a
 * finding or an edit back. It never supports one: what is found by a guess must be shown by something else.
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

/** As `guess`, with a pattern for the words of a name: `fetchUserURL` is tested as `fetch user url`. */
export function guessByWords(id: string, example: string, counterexample: string, pattern: RegExp): Guess {
  const wordsOf = (name: string): string =>
    name
      .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
      .replace(/[_$#]+/g, ' ')
      .trim()
      .toLowerCase();
  return { id, example, counterexample, holdsFor: (name) => pattern.test(wordsOf(name)) };
}
