openapi: 3.0.3
info: { title: Garage, version: "1" }
paths:
  /cars:
    post:
      operationId: addCar
      parameters:
        - { name: like, in: query, schema: { $ref: "#/components/schemas/Colour" } }
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/Car" } }
          application/xml: { schema: { $ref: "#/components/schemas/Car" } }
      responses:
        "201": { description: Added, content: { application/json: { schema: { $ref: "#/components/schemas/Car" } } } }
        "400": { description: Refused, content: { text/plain: { schema: { type: string } } } }
    patch:
      operationId: changeCars
      x-split-request: { "[].id": required, "[].seats": never }
      requestBody:
        content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Car" } } } }
      responses: { "204": { description: Changed } }
  /cars/1:
    put:
      requestBody: { content: { application/json: { schema: { $ref: "#/components/schemas/Car" } } } }
      responses: { "204": { description: Replaced } }
    patch:
      requestBody: { content: { application/json: { schema: { $ref: "#/components/schemas/Car" } } } }
      responses: { "204": { description: Changed } }
    delete:
      responses: { "204": { description: Removed } }
  /jobs:
    post:
      requestBody:
        content:
          application/json:
            schema: { anyOf: [{ $ref: "#/components/schemas/Wash" }, { $ref: "#/components/schemas/Repair" }] }
      responses:
        "200":
          { description: Booked, content: { application/json: { schema: { $ref: "#/components/schemas/Repair" } } } }
components:
  schemas:
    Colour: { type: string }
    Wash:
      properties:
        price: { type: number, readOnly: true }
        wax: { type: boolean }
    Repair:
      properties:
        part: { type: string }
    Car:
      required: [id, plate, seats]
      properties:
        id: { type: string, readOnly: true }
        plate: { type: string, x-split: { update: never } }
        seats: { type: integer }
        doors: { type: integer, default: 4 }
        pin: { type: string, writeOnly: true }
        colour: { $ref: "#/components/schemas/Colour" }
        drivers: { type: array, items: { $ref: "#/components/schemas/Driver" } }
        check:
          readOnly: true
          required: [passed]
          properties:
            passed: { type: boolean }
    Driver:
      required: [name]
      properties:
        name: { type: string }
        points: { type: integer, readOnly: true }
    Spare: { type: string }
