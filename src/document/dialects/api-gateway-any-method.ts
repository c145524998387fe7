import { asList, asName } from '../../common/json.js';
import type { Dialect } from './dialect.js';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** `x-amazon-apigateway-any-method` is the operation of every method that its path does not declare. */
export const apiGatewayAnyMethod: Dialect = {
  source:
    'https://github.com/awsdocs/amazon-api-gateway-developer-guide/blob/07d87356a250d8cccfcd2d47853086f5f0916864/doc_source/api-gateway-swagger-extensions-any-method.md',
  operationKeys: ['x-amazon-apigateway-any-method'],
  operations(written, resolve) {
    const id = asName(written.operationId);
    const isBody = (parameter: unknown): boolean => /^(body|formData)$/.test(String(resolve(parameter)?.in));
    const withoutBody = {
      requestBody: undefined,
      parameters: asList(written.parameters).filter((each) => !isBody(each)),
    };
    return Object.fromEntries(
      METHODS.map((method) => [
        method,
        {
          ...written,
          ...((method === 'GET' || method === 'HEAD') && withoutBody),
          operationId: id && `${id}_${method.toLowerCase()}`,
        },
      ]),
    );
  },
};
