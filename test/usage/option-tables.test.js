// Holds each library's table of options against the types of its real package, so that an upgrade shows what is new.
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { installed } from '../support/library.js';
import { Project } from '../support/project.js';
import { fromSource } from '../support/source.js';

const { CLIENTS, LIBRARIES, HARMLESS_OF_FETCH, effectsOf, nuxtLibrary, tanStackQuery } = await fromSource(
  ...['index', 'option-table', 'nuxt', 'tanstack-query'].map((file) => `usage/libraries/${file}`),
);

const IMPORTS = `import type * as angular from '@angular/common/http';
import type * as rtk from '@reduxjs/toolkit/query';
import type * as query from '@tanstack/react-query';
import type * as axios from 'axios';
import type * as ky from 'ky';
import type * as ky2 from 'ky2';
import type * as ofetch from 'ofetch';
import type * as openapiFetch from 'openapi-fetch';
import type * as swr from 'swr';
import type * as swrInfinite from 'swr/infinite';
import type * as swrMutation from 'swr/mutation';`;

/** The types of the options, by the name of what takes them. */
const OPTION_TYPES = {
  angular: ["Parameters<angular.HttpClient['request']>[2]", "Parameters<angular.HttpClient['post']>[2]"],
  httpResource: ['angular.HttpResourceRequest'],
  axios: ['axios.AxiosRequestConfig', 'axios.CreateAxiosDefaults'],
  swr: ['swr.SWRConfiguration'],
  useSWRInfinite: ['swrInfinite.SWRInfiniteConfiguration'],
  useSWRMutation: ['swrMutation.SWRMutationConfiguration<1, 1>'],
  ky: ['ky.Options', 'ky2.Options'],
  ofetch: ['ofetch.FetchOptions'],
  useFetch: ['ofetch.FetchOptions'],
  'RTK Query': [
    "rtk.QueryDefinition<1, rtk.BaseQueryFn, 'tag', 1>",
    "rtk.MutationDefinition<1, rtk.BaseQueryFn, 'tag', 1>",
    "rtk.InfiniteQueryDefinition<1, 1, rtk.BaseQueryFn, 'tag', 1>",
  ],
  fetchBaseQuery: ['rtk.FetchBaseQueryArgs', 'rtk.FetchArgs'],
  'openapi-fetch': [
    'openapiFetch.ClientOptions',
    'openapiFetch.FetchOptions<{ parameters: {}; requestBody: { content: { json: 1 } } }>',
  ],
  'TanStack Query': [
    'query.UseQueryOptions',
    'query.UseSuspenseQueryOptions',
    'query.UseInfiniteQueryOptions',
    'query.UseMutationOptions',
    'query.FetchQueryOptions',
  ],
  fetch: ['RequestInit'],
};

const TABLES = {
  ...Object.fromEntries(CLIENTS.map(({ name, options }) => [name, options])),
  'TanStack Query': tanStackQuery.options,
  // `fetch` has no table of its own, but its list is part of most others.
  fetch: { harmless: HARMLESS_OF_FETCH, understood: 'method headers body' },
};

/** The keys of each type, from every member if it is a union. A symbol is no option. */
function keysOfTypes(types) {
  const aliases = types.map((type, index) => `type Options${index} = NonNullable<${type}>;`);
  const file = installed(new Project({ 'a.ts': [IMPORTS, ...aliases].join('\n') })).path('a.ts');
  const program = ts.createProgram([file], {
    strict: true,
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ESNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const keysOf = (type) => (type.isUnion() ? type.types.flatMap(keysOf) : type.getProperties().map(({ name }) => name));
  const declared = program.getSourceFile(file).statements.filter(ts.isTypeAliasDeclaration);
  return new Map(
    declared.map((alias, index) => [
      types[index],
      [...new Set(keysOf(checker.getTypeFromTypeNode(alias.type)))].filter((key) => !key.startsWith('__@')),
    ]),
  );
}

const KEYS = keysOfTypes(Object.values(OPTION_TYPES).flat());

for (const [name, types] of Object.entries(OPTION_TYPES)) {
  test(`every option of ${name} is in a list`, () => {
    for (const type of types) {
      assert.ok(KEYS.get(type).length > 0, `${type} cannot be resolved`);
      const unlisted = KEYS.get(type).filter((key) => !effectsOf(key, TABLES[name]));
      assert.equal(unlisted, [], `These keys of ${type} are in no list: ${unlisted.join(' ')}`);
    }
  });
}

const ALL_TABLES = [...CLIENTS, ...LIBRARIES].flatMap(({ options }) => options ?? []);

test('every table is held against a package, but that of Nuxt, which is not installed', () => {
  const held = Object.keys(OPTION_TYPES).map((name) => TABLES[name]);
  assert.equal(
    ALL_TABLES.filter((table) => !held.includes(table)),
    [nuxtLibrary.options],
  );
});

test('an option that is harmless is in no other list', () => {
  const contradictions = ALL_TABLES.flatMap((table) =>
    table.harmless.split(/\s+/).filter((key) => effectsOf(key, table).some((effect) => effect !== 'harmless')),
  );
  assert.equal(contradictions, []);
});

test.run();
