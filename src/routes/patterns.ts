/** In a URL, stands for text that is known only at run time. */
export const OPEN = '\0';

/** The scheme and the host that a URL begins with. */
export const ORIGIN = /^[^/]*\/\/[^/]*/;

export const isOpen = (text: string): boolean => text.includes(OPEN);

export const withoutQuery = (url: string): string => url.replace(/[?#].*/s, '');

/** Open text that is joined to the last segment is a query. */
export const withoutTail = (segment: string): string =>
  segment.length > 1 && segment.endsWith(OPEN) ? segment.slice(0, -1) : segment;

export const rooted = (url: string): string => (url.startsWith('/') ? url : `/${url}`);

/** What follows the fixed `parts` in a text that begins with the first. Like the compiler, it takes each at its first place. */
export function afterParts(parts: readonly string[], text: string): string | undefined {
  if (!text.startsWith(parts[0]!)) return undefined;
  let end = 0;
  for (const part of parts) {
    const start = text.indexOf(part, end);
    if (start === -1) return undefined;
    end = start + part.length;
  }
  return text.slice(end);
}

/** Whether a text is the fixed `parts` with anything between them. */
export function fitsParts(parts: readonly string[], text: string): boolean {
  return parts.length === 1
    ? text === parts[0]
    : (afterParts(parts.slice(0, -1), text)?.endsWith(parts.at(-1)!) ?? false);
}
