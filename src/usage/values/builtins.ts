import { OPEN } from '../../routes/patterns.js';
import { splitAtPlaceholders, withPatternsSpelt } from '../../routes/template.js';
import { contains } from '../source/script.js';
import { basesFrom, CLIENTS, isServerPackage, sends } from './clients.js';
import { orType } from './members.js';
import { againstBase, asTexts, changeTexts, combine, joinWithSlash, soleText } from './text.js';
import {
  ANYTHING,
  isSomething,
  mapValues,
  NOTHING,
  textValue,
  type Argument,
  type ClientValue,
  type Evaluation,
  type ReplyValue,
  type Value,
  type Values,
} from './value.js';

import ts = require('typescript');

/** Functions that give back their argument, as far as a URL or an answer goes. */
const TRANSPARENT = /^(String|encodeURI|freeze|useCallback|unref|toValue|firstValueFrom|lastValueFrom|withQuery)$/;
const SAME_TEXT = /^(toString|trim|valueOf)$/;

const positions = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

function joined(parts: readonly Values[], join: (head: string, tail: string) => string): Values {
  return parts.length === 0 ? textValue('') : parts.reduce((head, tail) => combine(head, tail, join));
}

/** A user's regular expression is never run. Those that trim slashes are known by their text. */
function replaced(receiver: Values, call: ts.CallExpression, argument: Argument): Values {
  const [pattern] = call.arguments;
  const sought = soleText(argument(0));
  if (sought) return combine(receiver, argument(1), (text, replacement) => text.replace(sought, () => replacement));
  const source = pattern && ts.isRegularExpressionLiteral(pattern) ? pattern.text : '';
  if (!/^\/[\\/^$+*?|()]+\/g?$/.test(source) || soleText(argument(1)) !== '') return ANYTHING;
  return changeTexts(receiver, (text) => {
    const rest = source.includes('^') ? text.replace(/^\/+/, '') : text;
    return source.includes('$') ? rest.replace(/(?<!\/)\/+$/, '') : rest;
  });
}

/** The result of a method of a string, a list or a URL, if it is one that URLs are made with. */
export function callMethod(
  receiver: Value,
  name: string,
  call: ts.CallExpression,
  argument: Argument,
): Values | undefined {
  if (receiver.kind === 'list' && name === 'join' && receiver.length !== undefined) {
    const separator = call.arguments.length > 0 ? soleText(argument(0)) : ',';
    return separator === undefined
      ? ANYTHING
      : joined(positions(receiver.length).map(receiver.item), (head, tail) => head + separator + tail);
  }
  if (receiver.kind !== 'text' && receiver.kind !== 'parameter' && receiver.kind !== 'record') return undefined;
  if (SAME_TEXT.test(name)) return asTexts([receiver]);
  if (name === 'toUpperCase') return changeTexts([receiver], (text) => text.toUpperCase());
  if (name === 'toLowerCase') return changeTexts([receiver], (text) => text.toLowerCase());
  if (name === 'concat')
    return joined([[receiver], ...positions(call.arguments.length).map(argument)], (head, tail) => head + tail);
  return /^replace(All)?$/.test(name) ? replaced([receiver], call, argument) : undefined;
}

/** The result of a global function, or of one from a package. */
function callExternal(
  { module, keys }: Value & { kind: 'external' },
  call: ts.CallExpression,
  argument: Argument,
  evaluation: Evaluation,
): Values {
  const name = keys.at(-1) ?? module;
  if (isServerPackage(module)) return [{ kind: 'external', module, keys }];
  if (name === 'require') return evaluation.required(soleText(argument(0)) ?? '', call);
  if (name === 'inject')
    return mapValues(argument(0), (token) =>
      token.kind === 'class' ? [{ ...token, kind: 'instance' }] : token.kind === 'client' ? [token] : ANYTHING,
    );
  if (TRANSPARENT.test(name)) return argument(0);
  if (/^(useMemo|computed)$/.test(name)) {
    const result = mapValues(argument(0), (getter) => evaluation.invoke(getter, () => NOTHING));
    return name === 'computed' ? [{ kind: 'record', fields: { value: result, href: result } }] : result;
  }
  if (/^(url-join|joinURL)$/.test(name)) return joined(positions(call.arguments.length).map(argument), joinWithSlash);
  return name === 'stringifyUrl' ? evaluation.member(argument(0), 'url') : ANYTHING;
}

/** A `Map` and its like have a `get` that sends nothing. An instance of any other class may be anything. */
export function collectionOr(className = ''): Values {
  return /(Map|Set|Params|Headers|FormData|Cache)$/.test(className) ? [{ kind: 'record', fields: {} }] : ANYTHING;
}

/** What `new` makes of a global class. */
export function construct(name: string | undefined, argument: Argument, evaluation: Evaluation): Values {
  if (name === 'Request')
    return [{ kind: 'record', fields: { href: argument(0), method: evaluation.member(argument(1), 'method') } }];
  if (name === 'HttpRequest') return [{ kind: 'record', fields: { href: argument(1), method: argument(0) } }];
  if (name !== 'URL') return collectionOr(name);
  const href = argument(1).some(isSomething) ? combine(argument(1), argument(0), againstBase) : argument(0);
  return [{ kind: 'record', fields: { href, pathname: href } }];
}

/** What `buildUrl` makes of a template. */
const filledIn = (templates: Values): Values =>
  changeTexts(templates, (template) =>
    splitAtPlaceholders(withPatternsSpelt(template))
      .map((part, index) => (index % 2 === 0 ? part : OPEN))
      .join(''),
  );

/** What becomes of an answer when one of its methods is called. */
export function callOnReply(reply: ReplyValue, name: string, argument: Argument, evaluation: Evaluation): Values {
  const through = (callbacks: Values, given: Values): Values =>
    mapValues(callbacks, (callback) => evaluation.invoke(callback, (position) => (position === 0 ? given : NOTHING)));
  if (name === 'then') return through(argument(0), [reply]);
  if (name === 'catch') return [reply, ...through(argument(0), ANYTHING)];
  if (/^(finally|toPromise)$/.test(name)) return [reply];
  if (reply.isBody) return ANYTHING;
  if (CLIENTS[reply.family].bodyAt === 'json()') {
    // A wrapper reads the text when the answer is no JSON.
    return name === 'json' ? [{ ...reply, isBody: true }] : name === 'text' ? NOTHING : ANYTHING;
  }
  return reply.family === 'superagent' ? [reply] : ANYTHING;
}

function callClient(client: ClientValue, call: ts.CallExpression, argument: Argument, evaluation: Evaluation): Values {
  const { family, member } = client;
  if (/^(create|extend|agent)$/.test(member ?? ''))
    return [
      {
        kind: 'client',
        family,
        bases: basesFrom(argument(0), client, evaluation),
        made: { call, options: argument(0) },
      },
    ];
  const isPlain = member !== 'raw' && !asksFor(['observe', 'responseType'], call, argument, evaluation);
  return sends(client) && isPlain
    ? [{ kind: 'reply', family, calls: [call], isBody: CLIENTS[family].bodyAt === '' }]
    : ANYTHING;
}

export const isUnusualOption = (values: Values): boolean =>
  values.some((value) =>
    value.kind === 'text' ? !/^(json|body)$/.test(value.text) : value.kind === 'function' || value.kind === 'list',
  );

/** Whether a call gives one of these options a value of its own, other than the usual `json` or `body`. */
export function asksFor(
  options: readonly string[],
  call: ts.CallExpression,
  argument: Argument,
  evaluation: Evaluation,
): boolean {
  const objects = positions(call.arguments.length)
    .flatMap(argument)
    .filter(({ kind }) => kind === 'object');
  return objects.length > 0 && options.some((key) => isUnusualOption(evaluation.member(objects, key)));
}

/** What a call returns. */
export function resultOf(callee: Value, call: ts.CallExpression, argument: Argument, evaluation: Evaluation): Values {
  if (callee.kind === 'client') return callClient(callee, call, argument, evaluation);
  if (callee.kind === 'external') return callExternal(callee, call, argument, evaluation);
  if (callee.kind === 'generated') return callee.keys.at(-1) === 'buildUrl' ? filledIn(argument(0)) : ANYTHING;
  if (callee.kind !== 'function') return ANYTHING;
  const results = orType(evaluation.invoke(callee, argument), () => evaluation.ofType(callee.node.type));
  return results.map((value) =>
    value.kind === 'reply' && contains(callee.node, value.calls.at(-1)!)
      ? { ...value, calls: [...value.calls, call] }
      : value,
  );
}
