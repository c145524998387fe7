import { emptyBodyRule } from './empty-body.js';
import { missingBodyKeyRule } from './missing-body-key.js';
import { missingNullRule } from './missing-null.js';
import { missingParameterRule } from './missing-parameter.js';
import { missingValueRule } from './missing-value.js';
import type { FindingRule } from './rule.js';
import { trailingSlashRule } from './trailing-slash.js';
import { unknownBodyKeyRule } from './unknown-body-key.js';
import { unknownMethodRule } from './unknown-method.js';
import { unknownParameterRule } from './unknown-parameter.js';
import { unknownPathRule } from './unknown-path.js';
import { unknownPropertyRule } from './unknown-property.js';
import { wrongMediaTypeRule } from './wrong-media-type.js';
import { wrongTypeRule } from './wrong-type.js';
import { wrongValueRule } from './wrong-value.js';

/** Every kind of finding. The scan, the SARIF log and the manual's tests all read this list. */
export const RULES: readonly FindingRule[] = [
  unknownPathRule,
  unknownMethodRule,
  unknownPropertyRule,
  wrongTypeRule,
  missingNullRule,
  missingValueRule,
  unknownParameterRule,
  unknownBodyKeyRule,
  missingParameterRule,
  missingBodyKeyRule,
  wrongValueRule,
  wrongMediaTypeRule,
  emptyBodyRule,
  trailingSlashRule,
];
