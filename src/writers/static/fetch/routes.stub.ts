export type BaseUrls = ['/v1'];

export type OddPath = never;

export type Routes = { '/books': { path: '/books'; param: { path: '/books/{id}' } } };
