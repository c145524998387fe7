// What a function does with a body that it is handed.
import { guess } from './guess.js';

/** It changes the case of keys, so nothing after it is compared, unless the option `propertyCase` says that the app does so. */
export const CASE_CONVERTER = guess(
  'case-converter',
  'toCamelCase',
  'toDate',
  /camel|snake|case-?(converter|middleware)/i,
);

/** Code under such a test is ready for other shapes, so what it reads is no finding. */
export const SHAPE_TEST = guess('shape-test', 'isPage', 'issue', /^is[A-Z]/);
