openapi: 3.0.3
info: { title: Customers, version: "1" }
paths:
  /customers:
    post:
      operationId: createCustomer
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Customer-Input" }
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Customer-Output" }
components:
  schemas:
    Customer-Input:
      type: object
      required: [password]
      properties:
        password: { type: string }
        address: { $ref: "#/components/schemas/Address-Input" }
        id:
          not: {}
    Customer-Output:
      type: object
      required: [id]
      properties:
        id: { type: string }
        address: { $ref: "#/components/schemas/Address-Output" }
        password:
          not: {}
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
