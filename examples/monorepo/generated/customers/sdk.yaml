openapi: 3.0.3
info: { title: Customers, version: "1" }
paths:
  /customers:
    post:
      operationId: createCustomer
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/CustomerInput" }
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Customer" }
      x-codegen-request-body-name: Customer
components:
  schemas:
    Customer:
      type: object
      required: [id]
      properties:
        id: { type: string }
        address: { $ref: "#/components/schemas/Address" }
    CustomerInput:
      type: object
      required: [password]
      properties:
        password: { type: string }
        address: { $ref: "#/components/schemas/AddressInput" }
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
