openapi: 3.0.3
info: { title: Catalog, version: "1" }
paths:
  /products:
    post:
      operationId: createProduct
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ProductInput" }
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Product" }
      x-codegen-request-body-name: Product
components:
  schemas:
    Product:
      type: object
      required: [id, price]
      properties:
        id: { type: string }
        price: { $ref: "#/components/schemas/Money" }
    ProductInput:
      type: object
      required: [price]
      properties:
        price: { $ref: "#/components/schemas/MoneyInput" }
    Money:
      type: object
      required:
        - cents
      properties:
        cents:
          type: integer
    MoneyInput:
      type: object
      required:
        - cents
      properties:
        cents:
          type: integer
