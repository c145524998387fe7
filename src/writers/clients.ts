import type { BuiltInWriter } from './job.js';
import { shippedFile } from './shipped.js';
import ANGULAR_GLOBAL from './static/clients/angular.global.d.ts?raw';
import AXIOS_GLOBAL from './static/clients/axios.global.d.ts?raw';
import AXIOS from './static/clients/axios.ts?raw';
import KY from './static/clients/ky.ts?raw';
import OFETCH from './static/clients/ofetch.ts?raw';
import SWR_GLOBAL from './static/clients/swr.global.d.ts?raw';

const CAST_TYPES = { axios: AXIOS, ky: KY, ofetch: OFETCH };
const GLOBAL_TYPES = { angular: ANGULAR_GLOBAL, axios: AXIOS_GLOBAL, swr: SWR_GLOBAL };

/** What the compiler names in a declaration file, for a function that returns the result of a call. */
const GLOBAL_HELPERS = {
  angular: { prefix: 'GlobalAngular', types: ['Body', 'Result'] },
  axios: { prefix: 'GlobalAxios', types: ['Result'] },
  swr: { prefix: 'GlobalSwr', types: ['Result'] },
};

const onceEach = <Name extends string>(names: readonly Name[]): Name[] => [...new Set(names)].sort();

/** The barrel leaves these out, so that the rest of the folder compiles where a package is absent. */
export const clientsWriter: BuiltInWriter = {
  files: (job) =>
    onceEach(job.options.clientTypes).map((name) => shippedFile(job, `clients/${name}.ts`, CAST_TYPES[name])),
};

/** As a declaration file it joins an Angular project unasked, and under `skipLibCheck` its package may be absent. */
const globalFileOf = (name: string): string => `clients/${name}.global.d.ts`;

export const globalClientsWriter: BuiltInWriter = {
  files: (job) =>
    onceEach(job.options.globalClientTypes).map((name) => shippedFile(job, globalFileOf(name), GLOBAL_TYPES[name])),
  helpers: (options) =>
    onceEach(options.globalClientTypes).map((name) => ({ file: globalFileOf(name), ...GLOBAL_HELPERS[name] })),
};
