import type { ChangeRule } from './change.js';
import { authorizationRequired, deprecated, operationAdded, operationRemoved } from './operation-rules.js';
import {
  requestKeyAdded,
  requestKeyRemoved,
  requestKeyRequired,
  requestMediaTypeRemoved,
  requestTypeChanged,
  requestValueRemoved,
} from './request-rules.js';
import {
  responseMediaTypeRemoved,
  responseNullable,
  responsePropertyAdded,
  responsePropertyOptional,
  responsePropertyRemoved,
  responseStatusRemoved,
  responseTypeChanged,
  responseUndescribed,
  responseValueAdded,
} from './response-rules.js';

/** Every kind of change, in the order of a report. The SARIF log and the manual's tests read this list too. */
export const CHANGE_RULES: readonly ChangeRule[] = [
  operationRemoved,
  authorizationRequired,
  requestKeyRequired,
  requestKeyRemoved,
  requestTypeChanged,
  requestValueRemoved,
  requestMediaTypeRemoved,
  responsePropertyRemoved,
  responseTypeChanged,
  responsePropertyOptional,
  responseNullable,
  responseValueAdded,
  responseStatusRemoved,
  responseMediaTypeRemoved,
  deprecated,
  operationAdded,
  requestKeyAdded,
  responsePropertyAdded,
  responseUndescribed,
];
