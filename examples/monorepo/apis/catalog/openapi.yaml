openapi: 3.0.3
info: { title: Catalog, version: "1" }
paths:
  /products:
    post:
      operationId: createProduct
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Product" }
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Product" }
components:
  schemas:
    Product:
      type: object
      required: [id, price]
      properties:
        id: { type: string, readOnly: true }
        price: { $ref: "../schemas.yaml#/Money" }
