export const PLACEHOLDER = /\{([^{}]*)\}/g;

export function placeholdersOf(path: string): string[] {
  return path.includes('{') ? [...new Set(Array.from(path.matchAll(PLACEHOLDER), (match) => match[1]!))] : [];
}
