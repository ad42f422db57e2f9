openapi: 3.0.3
info: { title: Customers, version: "1" }
paths:
  /customers:
    post:
      operationId: createCustomer
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Customer" }
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Customer" }
components:
  schemas:
    Customer:
      type: object
      required: [id, password]
      properties:
        id: { type: string, readOnly: true }
        password: { type: string, writeOnly: true }
        address: { $ref: "../schemas.yaml#/Address" }
