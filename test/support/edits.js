// Calls of fixtures/library.yaml, for the tests of `--fix`.

export const HELPERS = `export const root = '/api/books/';
export const read = async <T = unknown>(url: string): Promise<T> => (await fetch(url)).json();
export const items = <T>(url: string) => read<T[]>(url);`;

/** `«Novel»Book»` is `Novel` before and `Book` after. */
const pair = (line) => [line.replace(/«(.*?)».*?»/g, '$1'), line.replace(/«.*?»(.*?)»/g, '$1')];

export const EDITS = {
  'a type argument': pair('export const a = () => axios.get<«Novel»Book»>(root + 1);'),
  'a cast, which keeps its null': pair(
    'export const b = async () => (await axios.get(root + 1)).data as «Novel»Book» | null;',
  ),
  'a return type': pair(
    "export async function c(): Promise<«Novel»Summary»[]> { return (await fetch('/api/books')).json(); }",
  ),
  "a callback's parameter": pair(
    "export const d = () => fetch('/api/books').then((r) => r.json()).then((all: «Novel»Summary»[]) => all.length);",
  ),
  'the inside of a carrier': pair('export const e = (): Promise<AxiosResponse<«Novel»Book»>> => axios.get(root + 1);'),
  'a return type beside a rethrow under another name': pair(
    'const rxThrowError = Promise.reject; export const e2 = (): Promise<«Novel»Book»> => read<«Novel»Book»>(root + 1).catch((e) => rxThrowError(e));',
  ),
  'a part of the body': pair(
    "export const f = async () => (await axios.get('/api/authors')).data.data as «Novel»Author»[];",
  ),
  "a wrapper's type argument for an item": pair("export const g = () => items<«Novel»Summary»>('/api/books');"),
  'a call of a wrapper that has no type argument': pair('export const h = () => read«»<Book>»(root + 1);'),
  'a call whose URL the compiler cannot see': pair('export const i = () => axios.get«»<Book>»(root + 1);'),
  'the variable of a json()': pair(
    'export async function j() { const r = await fetch(root + 1); if (!r.ok) return; const one«»: Book» = await r.json(); return one.title; }',
  ),
  'a json() that is returned': pair(
    'export const k = () => fetch(root + 1).then((r) => r.json()«» as Promise<Book>»);',
  ),
  'the payload that an interceptor unwraps': pair(
    "const bare = axios.create(); bare.interceptors.response.use((r) => r.data.data); export const l = () => bare.get<unknown, «Novel»Author»[]>('/api/authors');",
  ),
  "a body with no schema, by its operation's type": pair(
    "export const m = () => axios.get<«Novel»api_loans_get_200Response»>('/api/loans?reader=a');",
  ),
};

/** Each with the code and some words of its reason. */
export const LEFT_ALONE = {
  "an error's body": [
    'export async function n() { const r = await fetch(root + 1); const failed = !r.ok; if (failed) throw (await r.json()) as Novel; }',
    'unknown-part',
    'does not stand for the body',
  ],
  'a body that is read before the test': [
    'export async function o() { const r = await fetch(root + 1); const body: Novel = await r.json(); if (!r.ok) throw body; }',
    'maybe-failure',
    "may be a failure's",
  ],
  'a call that lets failures through': [
    'export const p = () => axios.get<Novel>(root + 1, { validateStatus: () => true });',
    'maybe-failure',
    "may be a failure's",
  ],
  'a call under an unknown base': [
    'export const q = (host: string) => axios.get<Novel>(`${host}/api/books/1`);',
    'unproven-base',
    '`host` cannot be worked out',
  ],
  'a call that may have another URL': [
    "export const r = (own: boolean) => axios.get<Novel>(own ? root + 1 : 'https://other.test/a');",
    'other-url',
    'may also have a URL',
  ],
  'a cast beside a type argument for something else': [
    'export const r2 = () => axios.get<AxiosResponse<Novel>>(root + 1).then((r) => r.data as unknown as Novel);',
    'unknown-part',
    'does not stand for the body',
  ],
  'a call that an interceptor sends to another base': [
    "const partner = axios.create(); partner.interceptors.request.use((config) => ({ ...config, baseURL: 'https://other.test' })); export const r3 = () => partner.get<Novel>(root + 1);",
    'unproven-base',
    'base cannot be worked out',
  ],
  'a call of an instance whose defaults are assigned a base': [
    'const partner = axios.create(); Object.assign(partner.defaults, window.PARTNER); export const r4 = () => partner.get<Novel>(root + 1);',
    'unproven-base',
    'cannot be worked out',
  ],
  'a call of an injected instance that may be for another host': [
    "import type { AxiosInstance } from 'axios'; export class Partner { http!: AxiosInstance; one() { return this.http.get<Novel>(root + 1); } } axios.create({ baseURL: 'https://other.test' });",
    'unproven-base',
    'base cannot be worked out',
  ],
  'a call that reaches one of two operations': [
    "const urlOf = (id?: number) => (id ? root + id : '/api/books'); export const r5 = (id?: number) => axios.get<Novel>(urlOf(id));",
    'other-url',
    'which of its operations',
  ],
  'a list that the code adds to': [
    "export const r6 = () => axios.get<Novel[]>('/api/books').then(({ data }) => data.unshift({ title: 'All' }));",
    'changed-response',
    'changes the body',
  ],
  'a type that a stand-in has too': [
    "import useSWR from 'swr'; export const r7 = () => useSWR<Novel>(root + 1, { fallbackData: { title: '' } });",
    'other-values',
    'other values',
  ],
  'a download': [
    "export const s = () => axios.get<Blob>(root + 1, { responseType: 'blob' });",
    'not-json',
    'responseType',
  ],
  'a type that says more': [
    'export const t = () => axios.get<Partial<Novel>>(root + 1);',
    'deliberate-type',
    'says something else',
  ],
  'a carrier that is named otherwise': [
    'type Later = Promise<Novel>; export async function u(): Later { return (await axios.get(root + 1)).data; }',
    'unknown-part',
    'does not stand for the body',
  ],
  'a type that other values meet too': [
    'export const v = async (known?: Novel): Promise<Novel> => known ?? (await axios.get(root + 1)).data;',
    'other-values',
    'other values',
  ],
  'a type that two calls share': [
    "const resource = <T>(path: string) => ({ get: (tail: string) => read<T>(path + tail) }); const books = resource<Novel>('/api/books'); export const w = [books.get(''), books.get('/1')];",
    'shared-type',
    'also that of another call',
  ],
  'a body that the code changes': [
    'export const x = () => axios.get<Novel>(root + 1).then(({ data }) => { data.title = ""; });',
    'changed-response',
    'changes the body',
  ],
  'the type of a decorated member': [
    'export class Y { @Query() one(): Promise<Novel> { return read(root + 1); } }',
    'decorated',
    'decorated member',
  ],
  'a result that is not used': [
    'export const z = () => axios.get(root + 1).then(() => 1);',
    'unused-result',
    'not used',
  ],
  'a response without a body': [
    'export const zz = () => axios.delete<Novel>(root + 1);',
    'undescribed-body',
    'describes no JSON',
  ],
};
