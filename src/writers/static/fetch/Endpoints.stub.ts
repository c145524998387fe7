type Book = { id: number; title: string };

export type Endpoints = {
  '/books': {
    POST: {
      request: { body: Book };
      bodies: { 'application/json': Book };
      responses: { 201: { 'application/json': Book } };
    };
  };
  '/books/{id}': {
    GET: {
      request: { pathParams: { id: number } };
      responses: { 200: { 'application/json': Book }; 404: void };
    };
  };
};

export type PathsByConstant = { '/{id}': '/books/{id}' };
