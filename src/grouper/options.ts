import type { Uses } from '../config/options.js';

export type PrefixOptions = Uses<'pathPrefix' | 'pathPrefixSkip'>;
export type CaseOptions = Uses<'typeNameCase'>;
export type SchemaNameOptions = CaseOptions & Uses<'typePrefix' | 'typeSuffix'>;
export type OperationNameOptions = PrefixOptions & CaseOptions & Uses<'endpointNaming' | 'groupBy'>;
export type NamingOptions = SchemaNameOptions & OperationNameOptions & Uses<'typeNames' | 'compatEndpointNames'>;
