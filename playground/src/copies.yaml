openapi: 3.0.3
info: { title: Bicycles, version: "1" }
paths:
  /bikes:
    post:
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/NewBike" }
      responses:
        "201":
          description: The new bike
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Bike" }
    patch:
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PatchedBike" }
      responses:
        "204": { description: Changed }
components:
  schemas:
    Bike:
      required: [id, name]
      properties:
        id: { type: string }
        name: { type: string, maxLength: 40 }
    NewBike:
      required: [name, lock]
      properties:
        name: { type: string, maxLength: 40 } # make this 60 to see drift
        lock: { type: string } # its code
    PatchedBike:
      properties:
        name: { type: string, maxLength: 40 }
        lock: { type: string }
