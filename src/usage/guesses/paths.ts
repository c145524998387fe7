// These guess what a URL or a path of the document is for. Each of these only holds a finding back.
import { withoutQuery } from '../../routes/patterns.js';
import { segmentsOf } from '../../routes/template.js';
import { guess } from './guess.js';

export const STATIC_FILE = guess(
  'static-file',
  '/logo.svg',
  '/api/books',
  /\.(html?|css|m?js|json|txt|md|svg|png|jpe?g|gif|webp|avif|csv|ttf|otf|webm|wav|zip|ico|wasm|woff2?|webmanifest|xml|ya?ml|pdf|mp[34])$/i,
);

/** The last parameter of such a path may hold slashes, though the document does not say so. */
export const TAKES_THE_REST = guess(
  'takes-the-rest',
  '/files/{path}',
  '/files/{id}',
  /\{[^{}]*([+*][^{}]*|path|file|filename|ref|name|resource|parent)\}$/i,
);

export const ID_PLACEHOLDER = guess('id-placeholder', '{bookId}', '{slug}', /(^\{id|_id|Id)\}$/);

/** The word that a URL has where a path has an id: `statistics` of `/books/statistics`, for `/books/{bookId}`. */
export function wordForId(url: string, path: string): string | undefined {
  const [written, declared] = [segmentsOf(withoutQuery(url)).reverse(), segmentsOf(path).reverse()];
  return written.find((segment, index) => /^[a-z-]+$/i.test(segment) && ID_PLACEHOLDER.holdsFor(declared[index] ?? ''));
}
