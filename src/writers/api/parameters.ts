import { compareText, groupBy } from '../../common/collections.js';
import type { OutputFile } from '../../common/marker.js';
import type { Serialization } from '../../model/api.js';
import type { NamedOperation } from '../../model/named.js';
import { SourceFile } from '../../printer/source-file.js';
import { unionOf } from '../../printer/spell.js';
import { type Member, member, objectSyntax } from '../../printer/syntax.js';
import { block, INDENT, quote, valueKey } from '../../printer/text.js';
import { FILES, type Job } from '../job.js';
import URL_STYLE from '../templates/UrlStyle.ts.txt';
import { type StyleTable, styleTable } from './styles.js';

const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => compareText(a, b);

function printStyle({ style, explode, allowReserved }: Serialization): string {
  return `{ style: ${quote(style)}${explode ? ', explode: true' : ''}${allowReserved ? ', allowReserved: true' : ''} }`;
}

function printStyles(table: StyleTable): string {
  const lines = [...table].sort(byKey).map(([path, styles]) => {
    const entries = [...styles]
      .sort(byKey)
      .map(([key, how]) => `${INDENT}${INDENT}${quote(key)}: ${printStyle(how)},\n`);
    return `${INDENT}${valueKey(path)}: ${block(entries.join(''), INDENT)},\n`;
  });
  const comment = '/** The parameters that are not written in the default style. `*` stands for any template. */';
  return `${comment}\nexport const urlStyles: Record<string, Record<string, UrlStyle>> = ${block(lines.join(''), '')};\n`;
}

/** What `buildUrl` knows of each template: the types for the compiler, and the styles for run time. */
export function writeUrlParameters({ endpoints, style }: Job): OutputFile {
  const file = new SourceFile(FILES.urlParameters, style);
  const membersFor = (operations: readonly NamedOperation[]): Member[] =>
    (['path', 'query'] as const).flatMap((location) => {
      const declarations = operations.flatMap(({ types }) => types[`${location}Params`] ?? []);
      return declarations.length > 0 ? member(location, unionOf(declarations.map((each) => file.name(each)))) : [];
    });
  const templates = Array.from(
    groupBy(endpoints, ({ path }) => path),
    ([path, operations]) => member(path, objectSyntax(membersFor(operations))),
  );
  const summary = 'The parameters of each template, over all of its methods.';
  return file.finish([
    file.table('UrlParameters', templates, { summary }),
    URL_STYLE,
    printStyles(styleTable(endpoints)),
  ]);
}
