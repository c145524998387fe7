import path from 'node:path';
import { fail } from '../common/errors.js';
import type { Reporter } from '../document/reporter.js';
import { withFormerNames, type NamedOperation } from '../model/named.js';
import { constantOf, placeOf } from '../model/operations.js';
import type { Used } from '../shaping/filter.js';
import { ApiIndex } from './match/api-index.js';
import { constantsOf } from './match/constants.js';
import { Mentions } from './mentions.js';
import type { SourceWarning } from './result.js';
import { Codebase } from './source/codebase.js';
import { Survey, type ScannedApi } from './survey.js';

/** What the files of `include.usedIn` call or name. */
export async function findUsed(
  document: ScannedApi,
  globs: readonly string[],
  reporter: Reporter,
  onRead?: (path: string) => void,
): Promise<Used> {
  const { api, options } = document;
  const output = path.resolve(options.cwd, options.output);
  const codebase = new Codebase({ cwd: options.cwd, outputs: [output], onRead });
  const files = codebase.lister.matching(globs);
  if (files.length === 0)
    fail(
      'options',
      `include.usedIn matches no source file, so every type would be removed. Give globs from the working directory, such as "src/**/*.ts".`,
    );
  codebase.add(files);
  const survey = new Survey(codebase, [document]);
  const generatedNames = new Set(
    [...api.schemas, ...api.operations.flatMap(({ declarations }) => declarations.map((each) => each.declaration))].map(
      ({ name }) => name,
    ),
  );
  const mentions = new Mentions(survey.evaluator, codebase, output, generatedNames);
  // A file with a syntax error is read as far as it parses, so that its types do not vanish while it is being edited.
  for await (const script of codebase.each(files)) {
    survey.add(script);
    mentions.add(script);
  }
  const calls = survey.judge([document]);

  const warn = (code: string, { file, line, column, message }: SourceWarning): void =>
    reporter.warnOfOption(code, `${file}${line ? `:${line}:${column}` : ''}: ${message}`, 'include', 'usedIn');
  for (const warning of codebase.warnings.filter(({ isAdvisory }) => !isAdvisory)) warn('unreadable-source', warning);
  for (const warning of mentions.unresolvedImports) warn('unresolved-import', warning);
  for (const { site, doubt } of calls.filter(({ status }) => status === 'unresolved'))
    warn('unresolved-call', {
      ...site,
      message: `the operation of this call cannot be worked out, so it keeps no types: ${doubt!.text}`,
    });

  const { names } = mentions;
  const index = new ApiIndex(api, options);
  const paths = new Set([...mentions.urls].flatMap((url) => index.exact.match(url).paths));
  // `apiEndpoints.*` and `apiEndpoints.books.*` are how `Mentions` notes a group that is used as a whole.
  const wildcardsOf = ({ groups }: NamedOperation): string[] =>
    ['apiEndpoints', ...groups].map((_, index, keys) => `${keys.slice(0, index + 1).join('.')}.*`);
  const namesOf = (operation: NamedOperation): string[] => [
    operation.path,
    constantOf(operation),
    operation.id,
    ...constantsOf(operation),
    ...wildcardsOf(operation),
    ...operation.declarations.flatMap(({ declaration, alias }) => [declaration.name, alias ?? declaration.name]),
  ];
  const hasHandler = ({ name }: NamedOperation): boolean => names.has('Handlers') && mentions.keys.has(name);
  const isNamed = (operation: NamedOperation): boolean =>
    paths.has(operation.path) || hasHandler(operation) || namesOf(operation).some((name) => names.has(name));
  return {
    operations: new Set(
      [
        ...calls.flatMap(({ operations }) => operations),
        ...api.operations.filter((each) => withFormerNames([each]).some(isNamed)),
      ].map(placeOf),
    ),
    schemas: api.schemas
      .filter(({ name, source }) => names.has(name) || names.has(source.origin.name))
      .map(({ source }) => source),
  };
}
