/** A YAML document whose POST takes a `Pet`, up to where its schemas start. */
export const HEAD = `openapi: 3.0.3
paths:
  /x:
    post:
      requestBody: { content: { a/json: { schema: { $ref: '#/components/schemas/Pet' } } } }
components:
  schemas:
`;
