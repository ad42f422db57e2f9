Address:
  type: object
  required: [city]
  properties:
    city: { type: string }
    isVerified: { type: boolean, readOnly: true }
Money:
  type: object
  required: [cents]
  properties:
    cents: { type: integer }
