import { hasKeyIn, type JsonObject } from '../../common/json.js';
import type { Dialect } from './dialect.js';
import { apiGatewayAnyMethod } from './api-gateway-any-method.js';
import { azureEnumValues } from './azure-enum-values.js';
import { azureModelAsString } from './azure-model-as-string.js';
import { azurePaths } from './azure-paths.js';
import { azureSkipUrlEncoding } from './azure-skip-url-encoding.js';
import { discriminatorValue } from './discriminator-value.js';
import { djangoNinjaNamelessParameter } from './django-ninja-nameless-parameter.js';
import { dotnetFlagsEnum } from './dotnet-flags-enum.js';
import { dotnetRelativeReference } from './dotnet-relative-reference.js';
import { dotnetTypelessNumber } from './dotnet-typeless-number.js';
import { elysiaSchemaAsContent } from './elysia-schema-as-content.js';
import { enumNames } from './enum-names.js';
import { extensibleEnum } from './extensible-enum.js';
import { githubMultiSegment } from './github-multi-segment.js';
import { grpcGatewayPathPattern } from './grpc-gateway-path-pattern.js';
import { kiotaFlagsEnum } from './kiota-flags-enum.js';
import { kubernetesIntOrString } from './kubernetes-int-or-string.js';
import { kubernetesUnknownFields } from './kubernetes-unknown-fields.js';
import { odataNullBranch } from './odata-null-branch.js';
import { redocWebhooks } from './redoc-webhooks.js';
import { springdocListedTags } from './springdoc-listed-tags.js';
import { swagBareObject } from './swag-bare-object.js';
import { swashbuckleConcreteParent } from './swashbuckle-concrete-parent.js';
import { zodLocalReference } from './zod-local-reference.js';
import { zodNullBranch } from './zod-null-branch.js';

/** Where two rules have a result for the same thing, the earlier wins. */
const DIALECTS: readonly Dialect[] = [
  apiGatewayAnyMethod,
  azureModelAsString,
  azurePaths,
  discriminatorValue,
  djangoNinjaNamelessParameter,
  dotnetFlagsEnum,
  dotnetRelativeReference,
  dotnetTypelessNumber,
  elysiaSchemaAsContent,
  enumNames,
  extensibleEnum,
  grpcGatewayPathPattern,
  kiotaFlagsEnum,
  kubernetesIntOrString,
  kubernetesUnknownFields,
  odataNullBranch,
  redocWebhooks,
  springdocListedTags,
  swagBareObject,
  swashbuckleConcreteParent,
  zodLocalReference,
  zodNullBranch,
  // These say less than `enumNames` and `grpcGatewayPathPattern` do.
  azureEnumValues,
  azureSkipUrlEncoding,
  githubMultiSegment,
];

type Having<Member extends keyof Dialect> = Required<Pick<Dialect, Member>>;

/** The rules that have a member. A reader asks once, when it is loaded. */
export function rulesFor<Member extends keyof Dialect>(member: Member): (Dialect & Having<Member>)[] {
  return DIALECTS.filter((rule): rule is Dialect & Having<Member> => rule[member] !== undefined);
}

export const SCHEMA_KEYWORDS: ReadonlySet<string> = new Set(rulesFor('keywords').flatMap(({ keywords }) => keywords));
export const PATHS_KEYS = rulesFor('pathsKey').map(({ pathsKey }) => pathsKey);
export const WEBHOOKS_KEYS = rulesFor('webhooksKey').map(({ webhooksKey }) => webhooksKey);
export const OPERATION_KEYS = rulesFor('operationKeys').flatMap(({ operationKeys }) => operationKeys);

const SCHEMA_RULES = rulesFor('schema');

/** A schema in plain JSON Schema. It is the same object if no rule applies. */
export function inPlainKeywords(written: JsonObject): JsonObject {
  if (!hasKeyIn(written, SCHEMA_KEYWORDS)) return written;
  return SCHEMA_RULES.reduce((node, rule) => rule.schema(node) ?? node, written);
}
