// For each repair, the smallest document on which a generator fails without it.
import { api, object, readOnly, ref, tag, text, writeOnly } from "../support/documents.js";

const number = { type: "integer" };
const listOf = (items) => ({ type: "array", items });
const json = (schema) => ({ "application/json": { schema } });
const [Bus, Van] = [object({ "kind!": text, "seats!": number }), object({ "kind!": text, "load!": number })];
const byKind = (mapping) => ({
  discriminator: {
    propertyName: "kind",
    ...(mapping && {
      mapping: Object.fromEntries(Object.entries(mapping).map(([key, name]) => [key, ref(name).$ref])),
    }),
  },
});
const child = (parent, properties) => ({ allOf: [ref(parent), object(properties)] });

/** GET returns a `Ping`, which has nothing wrong, so that a driver can make a call. POST takes a `Thing`. */
function sample(schemas, { version, post, more } = {}) {
  const all = { Ping: object({ word: text }), Thing: object({ name: text }), ...schemas };
  const document = api({ GET: "Ping", POST: "Thing" }, all, version);
  Object.assign(document.paths["/x"].get, { operationId: "read" });
  Object.assign(document.paths["/x"].post, { operationId: "create" }, post);
  return { ...document, ...more };
}

const withProperty = (part, schemas, version) => sample({ Thing: object({ part }), ...schemas }, { version });
const inQuery = (schema, more) => ({ parameters: [{ name: "filter", in: "query", schema, ...more }] });

function withWebhook(tags) {
  const post = {
    operationId: "made",
    tags,
    requestBody: { content: json(ref("Thing")) },
    responses: { 200: { description: "Fine" } },
  };
  return sample({}, { version: "3.1.0", more: { webhooks: { made: { post } } } });
}

/** Without its repair, the generated code does not compile. */
export const BREAKING = {
  listAmongTypesAsAny: withProperty({ type: ["array", "string"] }, {}, "3.1.0"),
  inheritedReadOnly: sample({
    Ping: object({ word: text, car: ref("Car") }),
    Car: object({ id: readOnly, "kind!": text }, byKind()),
    Van: child("Car", { load: number }),
  }),
  pointerIntoSchema: withProperty(listOf(ref("Cart/properties/lines/items")), {
    Cart: object({ lines: listOf(object({ sku: text })) }),
  }),
  sameClassName: withProperty(object({ a: ref("JobDTO"), b: ref("JobDto") }), { JobDTO: Bus, JobDto: Van }),
  javaClassName: withProperty(ref("Date"), { Date: object({ year: number }) }),
  reservedBranch: withProperty({ oneOf: [ref("File"), ref("Van")] }, { File: Bus, Van }),
  formatNamesType: sample({ State: { ...tag("ON"), format: "enum" } }, { post: inQuery({ ...text, format: "array" }) }),
  closedList: withProperty({ ...listOf(Bus), additionalProperties: false }),
  defaultWithoutType: withProperty({ anyOf: [text, number], default: "" }),
  usedInternalSchema: withProperty(ref("Bus"), { Bus: { ...Bus, "x-internal": true } }),
  commentEnd: withProperty({ ...text, description: "Such as */5, for every five minutes" }),
  allOfAnnotations: sample({
    Thing: object({
      labels: { type: "object", additionalProperties: { allOf: [{}, { description: "Any value" }] } },
    }),
  }),
  nestedAllOf: sample({ Thing: { allOf: [ref("Ping"), { allOf: [ref("Van"), object({ stop: Bus })] }] }, Van }),
  listAmongTypes: withProperty({ type: ["array", "string"] }, {}, "3.1.0"),
  mapWithoutType: withProperty({ additionalProperties: { oneOf: [ref("Bus"), ref("Van")] } }, { Bus, Van }, "3.1.0"),
  onlyNullType: withProperty({ type: "null" }),
  enumDescriptionsMap: withProperty({ ...tag("new"), "x-enum-descriptions": { new: { description: "Unused" } } }),
  requiredEnumOfNull: sample({ Thing: object({ "part!": { ...text, nullable: true, enum: [null] } }) }),
  enumOfNull: withProperty(
    { nullable: true, oneOf: [ref("Size"), ref("NullEnum")] },
    { Size: tag("big"), NullEnum: { enum: [null] } },
  ),
  wordsInNumberEnum: withProperty(ref("Rank"), { Rank: { ...number, enum: ["1 (Gold)"] } }),
  constantsWithoutType: withProperty(
    { anyOf: [{ oneOf: [{ const: "a" }, { const: "b" }] }, { type: "null" }] },
    {},
    "3.1.0",
  ),
  typeBesideEnum: withProperty(
    { ...text, allOf: [ref("Size")], default: "big" },
    { Size: { ...text, enum: ["big", "small"] } },
  ),
  enumOnArray: sample(
    { Thing: object({ states: { ...listOf(text), enum: ["new", "old"] } }) },
    { post: inQuery({ ...listOf(text), enum: ["new", "old"] }, { explode: false }) },
  ),
  constantNames: withProperty(ref("Level"), {
    Level: { ...number, enum: [0, 1], "x-enum-varnames": ["All", "Only Some"] },
  }),
  enumExportedTwice: sample({ Trip: object({ stop_kind: tag("a") }), TripStop: object({ kind: tag("b") }) }),
  undeclaredDiscriminator: sample({ Thing: object({ name: text }, byKind()), Van: child("Thing", { load: number }) }),
  valueOutsideEnum: sample({
    Thing: object({ "kind!": tag("Van") }, byKind()),
    Van: child("Thing", { load: number }),
    Bus: child("Thing", { seats: number }),
  }),
  redeclaredWithEnum: sample({
    Thing: object({ "kind!": text }, byKind()),
    Van: child("Thing", { "kind!": tag("Van"), load: number }),
  }),
  redeclaredAsOptional: sample({
    Thing: object({ "kind!": text, "name!": text }, byKind()),
    Van: child("Thing", { name: text }),
  }),
  anyOfWithDiscriminator: sample({
    Thing: { anyOf: [ref("Bus"), ref("Van")], ...byKind({ bus: "Bus", van: "Van" }) },
    Bus,
    Van,
  }),
  oneOfWithoutMapping: withProperty({ oneOf: [ref("Bus"), ref("Van")], ...byKind() }, { Bus, Van }),
  twoValuesOneChild: sample({
    Thing: object({ "kind!": text }, byKind({ van: "Van", minivan: "Van" })),
    Van: child("Thing", { load: number }),
  }),
  anythingOrNull: withProperty({ oneOf: [{}, { type: "null" }] }, {}, "3.1.0"),
  notesBesideBranch: withProperty(
    { oneOf: [ref("Bus", { title: "By bus" }), ref("Van", { title: "By van" })] },
    { Bus, Van },
    "3.1.0",
  ),
  allOfBesideOneOf: sample({ Thing: { allOf: [ref("Ping")], oneOf: [ref("Bus"), ref("Van")] }, Bus, Van }),
  nestedOneOf: withProperty(
    { oneOf: [ref("Car"), object({ "walk!": text })] },
    { Car: { oneOf: [ref("Bus"), ref("Van")] }, Bus, Van },
  ),
  namedScalarBranch: withProperty({ oneOf: [ref("Size"), ref("Van")] }, { Size: tag("big"), Van }),
  oneOrList: withProperty({ oneOf: [ref("Van"), listOf(ref("Van"))] }, { Van }),
  formatInBranch: withProperty({ oneOf: [{ ...text, format: "date" }, number] }),
  unwritableOneOf: withProperty({ oneOf: [text, { type: "object", additionalProperties: ref("Van") }] }, { Van }),
  listsAsBody: sample({ Thing: { oneOf: [text, listOf(ref("Van"))] }, Van }),
  mapInAnyOf: withProperty({ anyOf: [text, { type: "object", additionalProperties: ref("Van") }] }, { Van }),
  webhooks: withWebhook(["Events"]),
  webhookWithUsedTag: withWebhook([]),

  openObjectInQuery: sample(
    { Filter: object({ name: text }, { additionalProperties: true }) },
    { post: inQuery(ref("Filter"), { style: "deepObject", explode: true }) },
  ),
  namelessParameter: sample({}, { post: inQuery(text, { name: "" }) }),
  bodyWithoutSchema: sample({}, { post: { requestBody: { content: { "application/octet-stream": {} } } } }),
  formAfterOtherBody: sample(
    { Upload: object({ file: { ...text, format: "binary" } }) },
    {
      post: { requestBody: { content: { ...json(ref("Thing")), "multipart/form-data": { schema: ref("Upload") } } } },
    },
  ),
  setAsBody: sample({}, { post: { requestBody: { content: json({ ...listOf(ref("Thing")), uniqueItems: true }) } } }),
  methodName: sample({}, { post: { operationId: "3dPrint" } }),
};

const both = (schemas) => sample({ Ping: object({ word: text, thing: ref("Thing") }), ...schemas });
const fleet = (more) => ({
  Thing: object({ "kind!": text, ...more }, byKind()),
  Van: child("Thing", { load: number }),
  Bus: child("Thing", { seats: number }),
});
const withList = both({ Thing: object({ id: readOnly, tags: listOf(text), van: ref("Van") }), Van });

/** These compile without their repair, but then a call is wrong, which the matrix shows. */
const MISBEHAVING = {
  argumentName: both({ Thing: object({ id: readOnly, name: text }) }),
  emptiedClass: both({ Thing: object({ code: writeOnly }) }),
  sharedTitle: sample({ Bus: { ...Bus, title: "Car" }, Van: { ...Van, title: "Car" } }),
  markerInRequest: api({ PUT: listOf(ref("Thing")) }, { Thing: object({ id: readOnly, name: text }) }),
  unsetCollection: withList,
  unsetProperty: withList,
  everyUnsetProperty: sample({}),
  unsetInKotlinx: sample({}),
  classNameAsValue: both(fleet({ id: readOnly })),
  familyUnionAsOneOf: both(fleet({ id: readOnly })),
  unionNameAsValue: sample({ Thing: { oneOf: [ref("Bus"), ref("Van")], ...byKind() }, Bus, Van }),
  oneOfWrittenEmpty: withProperty({ oneOf: [ref("Bus"), ref("Van")] }, { Bus, Van }),
  inheritedDiscriminator: sample({
    Thing: object({ part: { oneOf: [ref("Bus"), ref("Van")] } }),
    Car: object({ "kind!": text }, byKind()),
    Bus: child("Car", { "seats!": number }),
    Van: child("Car", { "load!": number }),
  }),
  enumInEachBranch: sample({
    Thing: { oneOf: [ref("Bus"), ref("Van")], ...byKind() },
    Bus: object({ "kind!": tag("Bus") }),
    Van: object({ "kind!": tag("Van") }),
  }),
  defaultThatChildChanges: sample({
    Thing: object({ "kind!": text, size: { ...text, default: "small" } }, byKind()),
    Van: child("Thing", { size: { ...tag("big"), default: "big" } }),
  }),
};

export const SAMPLES = { ...BREAKING, ...MISBEHAVING };
