/** Their `get` and `post` declare a route or a mock, or try a server from inside. */
export const isServerPackage = (module: string): boolean =>
  /^(express|fastify|hono|koa|koa-router|@koa|polka|restify|elysia|msw|nock|supertest|miragejs|fetch-mock|axios-mock-adapter)(\/|$)/.test(
    module,
  );
