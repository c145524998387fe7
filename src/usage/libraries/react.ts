// https://react.dev/reference/react/hooks, and MobX's `action`.
import { argumentsFrom, mapValues } from '../values/value.js';
import type { Library } from './library.js';
import { beginsWith, makerOf, unwrap } from './reading.js';

export const react: Library = {
  result(name, _module, { argument }, evaluation) {
    if (name === 'useCallback' || name === 'action') return argument(0);
    return name === 'useMemo'
      ? mapValues(argument(0), (getter) => evaluation.invoke(getter, argumentsFrom()))
      : undefined;
  },
  // A list of dependencies is only compared.
  keepsArguments: (name) => /^use(Callback|Memo|Effect|LayoutEffect)$/.test(name),
  handsOn({ name, given }) {
    const hook = name.replace(/^React\./, '');
    if (hook === 'useCallback') return [];
    return hook === 'useMemo' && beginsWith(given, 'call') ? [unwrap('call')] : undefined;
  },
  storeOf(setter) {
    const state = makerOf(setter, 'useState');
    return state && { type: state.typeArguments?.[0] };
  },
};
