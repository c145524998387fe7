import { asList, asName } from '../../common/json.js';
import type { Dialect } from './dialect.js';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** `x-amazon-apigateway-any-method` is the operation of every method that its path does not declare. */
export const apiGatewayAnyMethod: Dialect = {
  source: 'https://github.com/aws/aws-pdk/issues/179',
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
