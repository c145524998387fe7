// https://react.dev/reference/react/hooks, and MobX's `action`.
import { usesOf, type Variable } from '../source/scopes.js';
import { isCall, type Call } from '../source/script.js';
import { argumentsFrom, mapValues } from '../values/value.js';
import type { Library } from './library.js';
import { beginsWith, makerOf, unwrap } from './reading.js';

import ts = require('typescript');

/** `null`, `undefined`, `[]` or `{}`, which a state holds while there is no body. */
const isPlaceholder = (node: ts.Node | undefined): boolean =>
  /^(null|undefined|\[\]|\{\}|)$/.test(node?.getText() ?? '');

/** The `book` of `const [book, setBook] = useState(null)`, if every other use of `setBook` only clears it. */
function stateSetOnlyBy(use: ts.Expression, { parent, arguments: given }: Call): Variable | undefined {
  const pattern = ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name) ? parent.name : undefined;
  const [state, setter] = [...(pattern?.elements ?? [])].filter(ts.isBindingElement);
  const onlyClears = ({ parent: call }: ts.Node): boolean => isCall(call) && isPlaceholder(call.arguments?.[0]);
  const isOnlyOne = setter && usesOf(setter).every((each) => each === use || onlyClears(each));
  return isOnlyOne && isPlaceholder(given?.[0]) ? state : undefined;
}

export const react: Library = {
  result(name, _module, { argument }, evaluation) {
    if (name === 'useCallback' || name === 'action') return argument(0);
    return name === 'useMemo'
      ? mapValues(argument(0), (getter) => evaluation.invoke(getter, argumentsFrom()))
      : undefined;
  },
  // A list of dependencies is only compared.
  keepsArguments: (name) => /^use(Callback|Memo|Effect|LayoutEffect)$/.test(name),
  stepsForBody({ name, given }) {
    const hook = name.replace(/^React\./, '');
    if (hook === 'useCallback') return [];
    return hook === 'useMemo' && beginsWith(given, 'call') ? [unwrap('call')] : undefined;
  },
  storeOf(setter) {
    const state = makerOf(setter, 'useState');
    return state && { type: state.typeArguments?.[0], variableSetOnlyBy: (use) => stateSetOnlyBy(use, state) };
  },
};
