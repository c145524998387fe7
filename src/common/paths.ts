import fs from 'node:fs';
import path from 'node:path';

/** Whether `file` is `folder` or lies under it. */
export function isWithin(folder: string, file: string): boolean {
  const route = path.relative(folder, file);
  return route !== '..' && !route.startsWith(`..${path.sep}`) && !path.isAbsolute(route);
}

/** The absolute path with every symlink resolved, as far as the path exists. */
export function realPath(file: string): string {
  const absolute = path.resolve(file);
  try {
    return fs.realpathSync.native(absolute);
  } catch {
    const parent = path.dirname(absolute);
    return parent === absolute ? absolute : path.join(realPath(parent), path.basename(absolute));
  }
}

/** A path as a message shows it: from the working directory if it lies under it. */
export function shownPath(file: string): string {
  return isWithin('.', file) ? path.relative('.', file) || '.' : file;
}

/** Equal for two names that a case-insensitive disk takes for one. */
export function foldCase(name: string): string {
  return /^[ -~]*$/.test(name) ? name.toLowerCase() : name.normalize('NFD').toLowerCase().toUpperCase().toLowerCase();
}

/** `C:\api\openapi.json` parses as a URL too, so only these two schemes count. */
export function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** The folders above a path in the output folder, outermost first. */
export function foldersOf(file: string): string[] {
  const folders: string[] = [];
  for (let end = file.indexOf('/'); end !== -1; end = file.indexOf('/', end + 1)) folders.push(file.slice(0, end));
  return folders;
}

/** The nearest folder, from `folder` upwards, that holds one of these names. */
export function nearestHolding(folder: string, ...names: string[]): string | undefined {
  if (names.some((name) => fs.existsSync(path.join(folder, name)))) return folder;
  return path.dirname(folder) === folder ? undefined : nearestHolding(path.dirname(folder), ...names);
}

export const withSlashes = (route: string): string => route.replaceAll(path.sep, '/');

/** It gives nothing for a path that leads nowhere, whatever the cause. */
export function statsOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}
