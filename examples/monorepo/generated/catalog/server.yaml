openapi: 3.0.3
info: { title: Catalog, version: "1" }
paths:
  /products:
    post:
      operationId: createProduct
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Product-Input" }
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Product-Output" }
components:
  schemas:
    Product-Input:
      type: object
      required: [price]
      properties:
        price: { $ref: "#/components/schemas/Money-Input" }
        id:
          not: {}
    Product-Output:
      type: object
      required: [id, price]
      properties:
        id: { type: string }
        price: { $ref: "#/components/schemas/Money-Output" }
    Money-Input:
      type: object
      required:
        - cents
      properties:
        cents:
          type: integer
    Money-Output:
      type: object
      required:
        - cents
      properties:
        cents:
          type: integer
