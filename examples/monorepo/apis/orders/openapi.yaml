openapi: 3.0.3
info: { title: Orders, version: "1" }
paths:
  /orders:
    post:
      operationId: createOrder
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Order" }
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Order" }
components:
  schemas:
    Order:
      type: object
      required: [id, shipTo]
      properties:
        id: { type: string, readOnly: true }
        shipTo: { $ref: "../schemas.yaml#/Address" }
        tip: { $ref: "../schemas.yaml#/Money" }
