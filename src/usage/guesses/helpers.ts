// These guess what a function does with a response body that is passed to it.
import { guess } from './guess.js';

/**
 * Such a function renames keys, so its result is not compared, unless the option `propertyCase` says that the app does
 * so.
 */
export const CASE_CONVERTER = guess(
  'case-converter',
  'toCamelCase',
  'toDate',
  /camel|snake|case-?(converter|middleware)/i,
);

/** Code under `if (isPage(body))` is ready for several shapes of body, so a property that it reads is no finding. */
export const SHAPE_TEST = guess('shape-test', 'isPage', 'issue', /^is[A-Z]/);
