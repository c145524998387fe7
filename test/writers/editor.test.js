// What an editor shows, from the compiler's own language service.
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { projectCalling } from '../support/calls.js';
import { COMPILER_OPTIONS } from '../support/project.js';

const HEAD = `import axios from 'axios';
  import { apiEndpoints, buildUrl, type CheckedUrl, type TypedFetch, type TypedStringify } from './out';
  import type { TypedAxios } from './out/clients/axios';
  declare const api: TypedFetch, stringify: TypedStringify, cast: TypedAxios, root: string;
  declare function put<T = unknown, const Url extends string = string>(url: CheckedUrl<Url, 'PUT'>): T;
`;

const project = await projectCalling(undefined, {
  globalFetchTypes: true,
  clientTypes: ['axios'],
  globalClientTypes: ['axios'],
  clientPrefixes: ['/api'],
});
const file = project.path('edited.ts');
let text = '';
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () =>
    ts.convertCompilerOptionsFromJson({ ...COMPILER_OPTIONS, noUnusedLocals: false }, '.').options,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => (name === file ? text : ''),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : ts.sys.readFile(name)),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

for (const [code, wanted, unwanted] of [
  ["api('|')", '/api/search', '/api/dishes/{id}/serve'],
  ["api('/api/di|')", '/api/dishes/count'],
  ["api('/api/dishes', { method: '|' })", 'POST', 'PUT'],
  ["fetch('|')", '/api/search'],
  ["fetch('/api/dishes', { method: '|' })", 'POST', 'PUT'],
  ["cast.post('|')", '/dishes/{id}/serve', '/search'],
  ["axios.delete('|')", '/api/dishes/{id}', '/api/search'],
  ["put('|')", '/dishes/{id}', '/dishes'],
  ["buildUrl('|')", '/api/dishes/{id}'],
]) {
  test(`${code} offers ${wanted}, and no sentence`, () => {
    text = HEAD + code.replace('|', '');
    const names = service
      .getCompletionsAtPosition(file, HEAD.length + code.indexOf('|'), {})
      .entries.map(({ name }) => name);
    assert.ok(
      names.includes(wanted) && !names.includes(unwanted) && !names.some((name) => name.includes(' ')),
      String(names),
    );
  });
}

for (const [code, pattern] of [
  ["cast.get('/dihses')", /The API has no path for \/dihses/],
  ["put('/dishes')", /The API has no PUT for \/api\/dishes/],
  ['api(`${root}/api/dishes`)', /begins with a variable.*baseUrls/],
  ["api('/api/dishes', { method: 'POST', body: stringify({ name: 1 }) })", /property 'name'|types of '.*name'/],
  ["api('/api/dishes', { method: 'POST', body: stringify({}) })", /Property 'name' is missing/],
  ["cast.post('/dishes', { name: 1 })", /^name: Type 'number' is not assignable to type 'string'/],
]) {
  test(`${code} is explained`, () => {
    text = HEAD + code;
    const [{ start, length, messageText }, ...more] = service.getSemanticDiagnostics(file);
    const message = `${text.slice(start, start + length)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    assert.match(message, pattern, message);
    assert.is(more.length, 0);
  });
}

test('the short key of a deprecated operation is struck through', () => {
  text = `${HEAD} [apiEndpoints.api.dishes.api_dishes_count, apiEndpoints.api.api_search];`;
  const struck = service.getSuggestionDiagnostics(file).filter(({ reportsDeprecated }) => reportsDeprecated);
  assert.equal(
    struck.map(({ start, length }) => text.slice(start, start + length)),
    ['api_dishes_count'],
  );
});

for (const [code, wanted] of [
  ["declare const |body: import('./out').BodyOf<'/api/dishes'>", 'body: AtLeast<Recipe>'],
  ["cast.|post('/dishes', { name: 'Soup' })", 'data?: AtLeast<Recipe>'],
  ["api('/api/dishes', { method: 'POST', |body: stringify({ name: 'Soup' }) })", 'JsonText<Exactly<Recipe>>'],
]) {
  test(`a hover on ${code} shows the name of the schema, and none of its properties`, () => {
    text = HEAD + code.replace('|', '');
    const { displayParts } = service.getQuickInfoAtPosition(file, HEAD.length + code.indexOf('|'));
    const shown = ts.displayPartsToString(displayParts);
    assert.ok(shown.includes(wanted) && !shown.includes('steps'), shown);
  });
}

test.run();
