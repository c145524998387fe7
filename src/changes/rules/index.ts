import { authorizationRequiredRule } from './authorization-required.js';
import { deprecatedRule } from './deprecated.js';
import { operationAddedRule } from './operation-added.js';
import { operationRemovedRule } from './operation-removed.js';
import { requestAddedRule } from './request-added.js';
import { requestMediaTypeRemovedRule } from './request-media-type-removed.js';
import { requestRemovedRule } from './request-removed.js';
import { requestRequiredRule } from './request-required.js';
import { requestTypeChangedRule } from './request-type-changed.js';
import { requestValueRemovedRule } from './request-value-removed.js';
import { responseAddedRule } from './response-added.js';
import { responseMediaTypeRemovedRule } from './response-media-type-removed.js';
import { responseNullableRule } from './response-nullable.js';
import { responseOptionalRule } from './response-optional.js';
import { responseRemovedRule } from './response-removed.js';
import { responseStatusRemovedRule } from './response-status-removed.js';
import { responseTypeChangedRule } from './response-type-changed.js';
import { responseUndescribedRule } from './response-undescribed.js';
import { responseValueAddedRule } from './response-value-added.js';
import type { ChangeRule } from './rule.js';

/** Every kind of change, in the order of a report. The SARIF log and the manual's tests read this list too. */
export const CHANGE_RULES: readonly ChangeRule[] = [
  operationRemovedRule,
  authorizationRequiredRule,
  requestRequiredRule,
  requestRemovedRule,
  requestTypeChangedRule,
  requestValueRemovedRule,
  requestMediaTypeRemovedRule,
  responseRemovedRule,
  responseTypeChangedRule,
  responseOptionalRule,
  responseNullableRule,
  responseValueAddedRule,
  responseStatusRemovedRule,
  responseMediaTypeRemovedRule,
  deprecatedRule,
  operationAddedRule,
  requestAddedRule,
  responseAddedRule,
  responseUndescribedRule,
];
