// Packages that join URLs, write query strings and fill in paths.
import { because } from '../reasons.js';
import { queryText, withQuery } from '../values/builtins.js';
import { keysOfQuery } from '../values/keys.js';
import { joined } from '../values/strings.js';
import { changeTexts, isPathTemplate, joinWithSlash, withPlaceholdersFilled } from '../values/text.js';
import {
  ANYTHING,
  argumentList,
  isSomething,
  ofKind,
  type Evaluation,
  type ValueOf,
  type Values,
} from '../values/value.js';
import type { Library } from './library.js';

const QUERY_PACKAGE = /^(qs|query-string|(node:)?querystring)$/;
/** Their functions fill the placeholders of a path, as `generatePath('/books/:id', { id })` does. */
const TEMPLATE_PACKAGE =
  /^(react-router(-dom)?|@remix-run\/router|path-to-regexp|url-template|uri-templates?|urlcat|radash)$/;

export const isQueryStringify = ({ module, keys }: ValueOf<'external'>): boolean =>
  QUERY_PACKAGE.test(module) && keys.at(-1) === 'stringify';

/** The options of `qs.stringify` change how lists are written, but these can change the keys. */
const changesKeys = (options: Values, evaluation: Evaluation): boolean =>
  ['filter', 'encoder', 'addQueryPrefix'].some((key) => evaluation.member(options, key).some(isSomething));

function filledIn(templates: Values, name: string, module: string, evaluation: Evaluation): Values | undefined {
  if (!ofKind(templates, 'text').some(({ text }) => isPathTemplate(text))) return undefined;
  if (!TEMPLATE_PACKAGE.test(module))
    evaluation.guesses.push(because('guess', `\`${name}\` is taken to fill in the path that it is given`));
  return changeTexts(templates, withPlaceholdersFilled);
}

export const urlBuilders: Library = {
  result(name, module, call, evaluation) {
    const { argument, count } = call;
    if (name === 'url-join' || name === 'joinURL') return joined(argumentList(call), joinWithSlash);
    if (name === 'withQuery') return withQuery(argument(0), queryText(keysOfQuery(argument(1), evaluation)));
    if (name === 'stringifyUrl') return withQuery(evaluation.member(argument(0), 'url'), ANYTHING);
    if (name === 'stringify' && QUERY_PACKAGE.test(module))
      return changesKeys(argument(1), evaluation) ? ANYTHING : queryText(keysOfQuery(argument(0), evaluation));
    return module !== '' && count > 0 ? filledIn(argument(0), name, module, evaluation) : undefined;
  },
  keepsArguments: (_name, module) => QUERY_PACKAGE.test(module) || TEMPLATE_PACKAGE.test(module) || module === 'ufo',
};
