import type { UrlStyle } from './parameters.js';

export type UrlParameters = {
  '/books': { query: { page?: number } };
  '/books/{id}': { path: { id: number } };
};

export const urlStyles: Record<string, Record<string, UrlStyle>> = {
  '/books': { '?tags=': { style: 'pipeDelimited' } },
};
