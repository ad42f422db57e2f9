listAmongTypesAsAny:
  Thing properties part type: removed
inheritedReadOnly:
  Car properties id readOnly: removed
pointerIntoSchema:
  Thing properties part items $ref: "#/components/schemas/Cart_lines_inner"
  Cart properties lines items type: removed
  Cart properties lines items properties: removed
  Cart properties lines items $ref: "#/components/schemas/Cart_lines_inner"
  Cart_lines_inner:
    type: object
    properties:
      sku:
        type: string
sameClassName:
  Thing properties part properties b $ref: "#/components/schemas/JobDto2"
  JobDto: removed
  JobDto2:
    type: object
    required:
      - kind
      - load
    properties:
      kind:
        type: string
      load:
        type: integer
javaClassName:
  Thing properties part $ref: "#/components/schemas/DateModel"
  Date: removed
  DateModel:
    type: object
    properties:
      year:
        type: integer
reservedBranch:
  Thing properties part oneOf:
    - $ref: "#/components/schemas/FileModel"
    - $ref: "#/components/schemas/Van"
  File: removed
  FileModel:
    type: object
    required:
      - kind
      - seats
    properties:
      kind:
        type: string
      seats:
        type: integer
formatNamesType:
  paths /x post parameters:
    - name: filter
      in: query
      schema:
        type: string
  State format: removed
closedList:
  Thing properties part additionalProperties: removed
defaultWithoutType:
  Thing properties part default: removed
usedInternalSchema:
  Bus x-internal: removed
commentEnd:
  Thing properties part description: Such as *\/5, for every five minutes
allOfAnnotations:
  Thing properties labels additionalProperties allOf: removed
  Thing properties labels additionalProperties description: Any value
nestedAllOf:
  Thing allOf:
    - $ref: "#/components/schemas/Ping"
    - $ref: "#/components/schemas/Van"
    - type: object
      properties:
        stop:
          type: object
          required:
            - kind
            - seats
          properties:
            kind:
              type: string
            seats:
              type: integer
listAmongTypes:
  Thing properties part type: removed
  Thing properties part oneOf:
    - type: array
      items: {}
    - type: string
mapWithoutType:
  Thing properties part type:
    - object
    - "null"
onlyNullType:
  Thing properties part type: removed
enumDescriptionsMap:
  Thing properties part x-enum-descriptions:
    - Unused
requiredEnumOfNull:
  Thing properties part enum: removed
  Thing properties part not:
    type: string
enumOfNull:
  NullEnum x-internal: true
wordsInNumberEnum:
  Rank enum: removed
constantsWithoutType:
  Thing properties part anyOf:
    - oneOf:
        - const: a
        - const: b
      type: string
    - type: "null"
typeBesideEnum:
  Thing properties part type: removed
enumOnArray:
  paths /x post parameters:
    - name: filter
      in: query
      schema:
        type: array
        items:
          type: string
          enum:
            - new
            - old
      explode: false
  Thing properties states items enum:
    - new
    - old
  Thing properties states enum: removed
constantNames:
  Level x-enum-varnames:
    - All
    - OnlySome
enumExportedTwice:
  TripStop properties kind type: removed
  TripStop properties kind enum: removed
  TripStop properties kind $ref: "#/components/schemas/TripStop_kind_values"
  TripStop_kind_values:
    type: string
    enum:
      - b
undeclaredDiscriminator:
  Thing properties kind:
    type: string
valueOutsideEnum:
  Thing discriminator mapping:
    Van: "#/components/schemas/Van"
redeclaredWithEnum:
  Van allOf:
    - $ref: "#/components/schemas/Thing"
    - type: object
      required:
        - kind
      properties:
        load:
          type: integer
      not:
        required:
          - kind
        properties:
          kind:
            not:
              enum:
                - Van
redeclaredAsOptional:
  Van allOf:
    - $ref: "#/components/schemas/Thing"
    - type: object
      required:
        - name
      properties:
        name:
          type: string
anyOfWithDiscriminator:
  Thing anyOf: removed
  Thing discriminator mapping bus: "#/components/schemas/BusBranch"
  Thing discriminator mapping van: "#/components/schemas/VanBranch"
  Thing oneOf:
    - $ref: "#/components/schemas/BusBranch"
    - $ref: "#/components/schemas/VanBranch"
  BusBranch:
    allOf:
      - $ref: "#/components/schemas/Bus"
      - type: object
        not:
          type: object
          required:
            - kind
          properties:
            kind:
              not:
                enum:
                  - bus
  VanBranch:
    allOf:
      - $ref: "#/components/schemas/Van"
      - type: object
        not:
          type: object
          required:
            - kind
          properties:
            kind:
              not:
                enum:
                  - van
oneOfWithoutMapping:
  Thing properties part discriminator mapping:
    Bus: "#/components/schemas/Bus"
    Van: "#/components/schemas/Van"
twoValuesOneChild:
  Thing discriminator mapping minivan: "#/components/schemas/VanMinivan"
  VanMinivan:
    allOf:
      - $ref: "#/components/schemas/Van"
      - type: object
anythingOrNull:
  Thing properties part oneOf: removed
notesBesideBranch:
  Thing properties part oneOf:
    - $ref: "#/components/schemas/Bus"
    - $ref: "#/components/schemas/Van"
allOfBesideOneOf:
  Thing allOf: removed
  Thing oneOf:
    - allOf:
        - $ref: "#/components/schemas/Ping"
        - $ref: "#/components/schemas/Bus"
    - allOf:
        - $ref: "#/components/schemas/Ping"
        - $ref: "#/components/schemas/Van"
nestedOneOf:
  Thing properties part oneOf:
    - type: object
      required:
        - walk
      properties:
        walk:
          type: string
    - $ref: "#/components/schemas/Bus"
    - $ref: "#/components/schemas/Van"
namedScalarBranch:
  Thing properties part oneOf:
    - type: string
      enum:
        - big
    - $ref: "#/components/schemas/Van"
oneOrList:
  Thing properties part oneOf:
    - $ref: "#/components/schemas/Van"
    - type: array
      items:
        $ref: "#/components/schemas/VanItem"
  VanItem:
    allOf:
      - $ref: "#/components/schemas/Van"
      - type: object
formatInBranch:
  Thing properties part oneOf:
    - type: string
    - type: integer
unwritableOneOf:
  Thing properties part oneOf: removed
listsAsBody:
  paths /x post requestBody content application/json schema $ref: removed
mapInAnyOf:
  Thing properties part anyOf: removed
webhooks:
  webhooks: removed
  x-webhooks:
    made:
      post:
        operationId: made
        tags:
          - Events
        requestBody:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Thing"
        responses:
          "200":
            description: Fine
webhookWithUsedTag:
  webhooks: removed
  x-webhooks:
    made:
      post:
        operationId: made
        tags: []
        requestBody:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Thing"
        responses:
          "200":
            description: Fine
openObjectInQuery:
  paths /x post parameters:
    - name: filter
      in: query
      schema:
        $ref: "#/components/schemas/FilterParameter"
      style: deepObject
      explode: true
  FilterParameter:
    type: object
    properties:
      name:
        type: string
namelessParameter:
  paths /x post parameters: []
bodyWithoutSchema:
  paths /x post requestBody content application/octet-stream schema:
    type: string
    format: binary
formAfterOtherBody:
  paths /x post callbacks:
    formModels:
      "{$url}/0":
        post:
          requestBody:
            content:
              application/json:
                schema:
                  $ref: "#/components/schemas/Upload"
          responses:
            default:
              description: Never sent
setAsBody:
  paths /x post requestBody content application/json schema uniqueItems: removed
methodName:
  paths /x post operationId: call_3dPrint
argumentName:
  paths /x post x-codegen-request-body-name: Thing
emptiedClass:
  Thing properties: removed
  Thing allOf:
    - type: object
sharedTitle:
  Bus title: Bus
  Van title: Van
markerInRequest:
  Thing properties id readOnly: removed
unsetCollection:
  ThingInput properties tags type: removed
  ThingInput properties tags items: removed
  ThingInput properties tags allOf:
    - $ref: "#/components/schemas/ThingInputTags"
  ThingInputTags:
    type: array
    items:
      type: string
unsetProperty:
  ThingInput properties tags x-nullable: true
  ThingInput properties van $ref: removed
  ThingInput properties van allOf:
    - $ref: "#/components/schemas/Van"
  ThingInput properties van x-nullable: true
everyUnsetProperty:
  Thing properties name x-nullable: true
unsetInKotlinx:
  Thing properties name x-field-extra-annotation:
    "@kotlinx.serialization.EncodeDefault(kotlinx.serialization.EncodeDefault.M\
    ode.NEVER)"
classNameAsValue:
  ThingInput discriminator: removed
  ThingInput x-parent: true
familyUnionAsOneOf:
  ThingUnion oneOf: removed
  ThingUnion anyOf:
    - $ref: "#/components/schemas/Thing"
    - $ref: "#/components/schemas/Van"
    - $ref: "#/components/schemas/Bus"
unionNameAsValue:
  Thing discriminator: removed
oneOfWrittenEmpty:
  Thing properties part oneOf: removed
inheritedDiscriminator:
  Thing properties part discriminator:
    propertyName: kind
    mapping:
      Bus: "#/components/schemas/Bus"
      Van: "#/components/schemas/Van"
enumInEachBranch:
  Bus properties kind enum: removed
  Bus not:
    required:
      - kind
    properties:
      kind:
        not:
          enum:
            - Bus
  Van properties kind enum: removed
  Van not:
    required:
      - kind
    properties:
      kind:
        not:
          enum:
            - Van
defaultThatChildChanges:
  Thing properties size default: removed
