openapi: 3.0.3
info: { title: Orders, version: "1" }
paths:
  /orders:
    post:
      operationId: createOrder
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrderInput" }
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Order" }
      x-codegen-request-body-name: Order
components:
  schemas:
    Order:
      type: object
      required: [id, shipTo]
      properties:
        id: { type: string }
        shipTo: { $ref: "#/components/schemas/Address" }
        tip: { $ref: "#/components/schemas/Money" }
    OrderInput:
      type: object
      required: [shipTo]
      properties:
        shipTo: { $ref: "#/components/schemas/AddressInput" }
        tip: { $ref: "#/components/schemas/MoneyInput" }
    Address:
      type: object
      required:
        - city
      properties:
        city:
          type: string
        isVerified:
          type: boolean
    AddressInput:
      type: object
      required:
        - city
      properties:
        city:
          type: string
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
