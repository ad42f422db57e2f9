openapi: 3.0.3
info: { title: Orders, version: "1" }
paths:
  /orders:
    post:
      operationId: createOrder
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Order-Input" }
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Order-Output" }
components:
  schemas:
    Order-Input:
      type: object
      required: [shipTo]
      properties:
        shipTo: { $ref: "#/components/schemas/Address-Input" }
        tip: { $ref: "#/components/schemas/Money-Input" }
        id:
          not: {}
    Order-Output:
      type: object
      required: [id, shipTo]
      properties:
        id: { type: string }
        shipTo: { $ref: "#/components/schemas/Address-Output" }
        tip: { $ref: "#/components/schemas/Money-Output" }
    Address-Input:
      type: object
      required:
        - city
      properties:
        city:
          type: string
        isVerified:
          not: {}
    Address-Output:
      type: object
      required:
        - city
      properties:
        city:
          type: string
        isVerified:
          type: boolean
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
