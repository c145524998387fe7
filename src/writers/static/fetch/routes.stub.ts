export type BaseUrls = ['/v1'];

export type ClientPrefixes = [];

export type Matches = { anyBase: false; anyCase: false };

export type OddPath = never;

export type Routes = { '/books': { path: '/books'; param: { path: '/books/{id}' } } };
