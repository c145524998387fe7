import { createRequire } from 'node:module';

export function packageVersion(): string {
  return (createRequire(import.meta.url)('swagger-type-parser/package.json') as { version: string }).version;
}
