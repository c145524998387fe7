const REACH = 60;

/** `file:line:column: problem`, then the offending line with a caret under the place. */
export function describePlace(file: string, text: string, offset: number, problem: string, firstLine = 1): string {
  let line = firstLine;
  let start = 0;
  const lineEnd = /\r\n?|\n/g;
  let end = lineEnd.exec(text);
  for (; end && lineEnd.lastIndex <= offset; end = lineEnd.exec(text)) {
    line++;
    start = lineEnd.lastIndex;
  }
  // A minified document is one line of many megabytes.
  const from = Math.max(start, offset - REACH);
  const shown = text.slice(from, Math.min(end?.index ?? text.length, offset + REACH));
  return [
    `${file}:${line}:${offset - start + 1}: ${problem}`,
    `  ${line} | ${shown.replaceAll('\t', ' ')}`,
    `  ${' '.repeat(String(line).length)} | ${' '.repeat(offset - from)}^`,
  ].join('\n');
}
