// What generated code is asked to do. Each document is small and apart, so that one failure to build hides nothing else.
import { api, MERGE_PATCH, object, readOnly, ref, tag, text, writeOnly } from "../support/documents.js";

const number = { type: "integer" };
const child = (parent, properties) => ({ allOf: [ref(parent), object(properties)] });
const mapping = { bus: ref("Bus").$ref, van: ref("Van").$ref };

/** `create` and `change` are the bodies of POST and PATCH, and `read` is GET's response. `as` names the child that is meant. */
const create = (value, as) => ({ operation: "create", value, as });
const change = (value, as) => ({ operation: "change", value, as });
const read = (value, as) => ({ operation: "read", value, as });

export function documentOf(schemas, { patch = "PATCH", version } = {}) {
  const [resource] = Object.keys(schemas);
  const document = api({ GET: resource, POST: resource, [patch]: resource }, schemas, version);
  for (const [method, operationId] of Object.entries({ get: "read", post: "create", patch: "change" })) {
    const operation = Object.assign(document.paths["/x"][method], { operationId });
    if (method !== "get") Object.assign(operation.requestBody ?? operation.parameters[0], { required: true });
  }
  return version === "2.0" ? { ...document, produces: ["application/json"] } : document;
}

const fleet = (discriminator) => ({
  Car: object({ "id!": readOnly, "kind!": text, "plate!": text }, { discriminator }),
  Bus: child("Car", { "seats!": number }),
  Van: child("Car", { "load!": number }),
});

const ofVans = (kind) => ({
  POST: create({ kind, plate: "p", load: 3 }, "Van"),
  response: read({ id: "1", kind, plate: "p", load: 3 }, "Van"),
  PATCH: change({ kind, load: 4 }, "Van"),
});

const preferences = { quota: 1, plan: "paid", theme: "night", zone: "z" };

export const SCENARIOS = {
  object: {
    document: documentOf({
      User: object({
        "id!": readOnly,
        "name!": text,
        "password!": writeOnly,
        quota: { ...number, default: 5 },
        plan: ref("Plan"),
        theme: { ...text, enum: ["day", "night"], default: "day" },
        teams: { type: "array", minItems: 1, items: text },
        labels: { type: "object", additionalProperties: text },
        home: ref("Address"),
        zone: ref("Zone"),
      }),
      Address: object({ "city!": text, "street!": text }),
      Zone: { ...text, default: "utc:0" },
      Plan: { ...text, enum: ["free", "paid"], default: "free" },
    }),
    checks: {
      "POST without `id`": create({ name: "n", password: "s", ...preferences }),
      "response without `password`": read({ id: "1", name: "n", ...preferences }),
      "PATCH of one field": change({ name: "m" }),
      "PATCH of a nested field": change({ home: { city: "c" } }),
    },
  },
  "default beside a type": {
    document: documentOf({
      Task: object({ pace: ref("Pace"), backup: { ...text, allOf: [ref("Pace")] }, note: text }),
      Pace: { ...text, enum: ["calm", "brisk"], default: "calm" },
    }),
    checks: { POST: create({ pace: "brisk", backup: "brisk" }), PATCH: change({ note: "n" }) },
  },
  "merge patch": {
    document: documentOf(
      {
        Order: object({
          "code!": text,
          memo: text,
          gift: ref("Gift"),
          speed: { ...text, enum: ["slow", "fast"], "x-go-type-name": "Speed" },
        }),
        Gift: object({ card: text }),
      },
      { patch: `PATCH ${MERGE_PATCH}` },
    ),
    checks: {
      "one field": change({ memo: "m" }),
      "null for a string": change({ memo: null }),
      "null for an object": change({ gift: null }),
    },
  },
  "oneOf with a discriminator": {
    document: documentOf({
      Car: { oneOf: [ref("Bus"), ref("Van")], discriminator: { propertyName: "kind", mapping } },
      Bus: object({
        "id!": readOnly,
        "kind!": text,
        "plate!": text,
        "seats!": number,
        door: object({ "width!": number }),
      }),
      Van: object({ "id!": readOnly, "kind!": text, "plate!": text, "load!": number, door: text }),
    }),
    checks: ofVans("van"),
  },
  "oneOf with an enum in each branch": {
    document: documentOf({
      Car: { oneOf: [ref("Van"), ref("Bus")], discriminator: { propertyName: "kind", mapping } },
      Bus: object({ id: readOnly, "kind!": tag("bus"), "plate!": text, seats: number }),
      Van: object({ id: readOnly, "kind!": tag("van"), "plate!": text, load: number }),
    }),
    checks: ofVans("van"),
  },
  "oneOf with an optional discriminator": {
    document: documentOf({
      Car: { oneOf: [ref("Bus"), ref("Van")], discriminator: { propertyName: "kind", mapping } },
      Bus: object({ id: readOnly, kind: text, "plate!": text, "seats!": number, key: writeOnly }),
      Van: object({ id: readOnly, kind: text, "plate!": text, "load!": number, code: writeOnly }),
    }),
    checks: ofVans("van"),
  },
  "oneOf that needs pins": {
    document: documentOf({
      Car: { oneOf: [ref("Van"), ref("Bus")], discriminator: { propertyName: "kind", mapping } },
      Bus: object({ "kind!": text, "plate!": text, "key!": writeOnly }),
      Van: object({ "kind!": text, "plate!": text, "code!": writeOnly, load: number }),
    }),
    checks: {
      POST: create({ kind: "van", plate: "p", code: "c" }, "Van"),
      response: read({ kind: "van", plate: "p", load: 3 }, "Van"),
    },
  },
  "oneOf with a shared branch": {
    document: documentOf({
      Car: { oneOf: [ref("Van"), ref("Bus")], discriminator: { propertyName: "kind", mapping } },
      Bus: object({ "kind!": text, plate: text, "seats!": number }),
      Van: object({ "kind!": text, plate: text, load: number }),
    }),
    checks: { response: read({ kind: "van", load: 3 }, "Van"), PATCH: change({ kind: "van", load: 4 }, "Van") },
  },
  "oneOf of children": {
    document: documentOf({
      Ride: { oneOf: [ref("Bus"), ref("Van")], discriminator: { propertyName: "kind" } },
      ...fleet({ propertyName: "kind" }),
    }),
    checks: ofVans("Van"),
  },
  "oneOf without a discriminator": {
    document: documentOf({
      Bill: object({ payer: ref("Payer") }),
      Payer: { oneOf: [text, ref("Guest"), ref("Shop")] },
      Guest: object({ "mail!": text }),
      Shop: object({ "tax!": text, "town!": text }),
    }),
    checks: {
      POST: create({ payer: { tax: "t", town: "w" } }),
      "PATCH of the string": change({ payer: "me" }),
      "PATCH of a whole object": change({ payer: { tax: "t", town: "w" } }),
      "PATCH of a part": change({ payer: { tax: "t" } }),
    },
  },
  "oneOf of objects": {
    document: documentOf({
      Bill: object({ payer: { oneOf: [ref("Guest"), ref("Shop")] } }),
      Guest: object({ "mail!": text, pin: writeOnly }),
      Shop: object({ "tax!": text, "town!": text, rating: readOnly }),
    }),
    checks: {
      POST: create({ payer: { tax: "t", town: "w" } }),
      response: read({ payer: { tax: "t", town: "w", rating: "r" } }),
      "PATCH of a part": change({ payer: { town: "w" } }),
    },
  },
  inheritance: {
    document: documentOf(fleet({ propertyName: "kind" })),
    checks: ofVans("Van"),
  },
  "inheritance with an optional `id`": {
    document: documentOf({
      ...fleet(),
      Car: object({ id: readOnly, "kind!": text, "plate!": text }, { discriminator: { propertyName: "kind" } }),
    }),
    checks: { ...ofVans("Van"), "POST of the parent": create({ kind: "Car", plate: "p" }, "Car") },
  },
  "inheritance with a mapping": {
    document: documentOf(fleet({ propertyName: "kind", mapping })),
    checks: { ...ofVans("van"), "response of the parent": read({ id: "1", kind: "Car", plate: "p" }, "Car") },
  },
  "inheritance in 2.0": {
    document: documentOf(fleet("kind"), { version: "2.0" }),
    checks: ofVans("Van"),
  },
  "child that requires more": {
    document: documentOf(
      {
        Car: object({ "kind!": text, plate: text, vin: text }, { discriminator: { propertyName: "kind" } }),
        Van: child("Car", { "plate!": { ...text, maxLength: 8 }, "vin!": text, load: number }),
      },
      { patch: `PATCH ${MERGE_PATCH}` },
    ),
    checks: { "merge patch": change({ kind: "Van", plate: "p" }, "Van") },
  },
  "emptied child": {
    document: documentOf({
      Car: object({ "kind!": text, plate: text }, { discriminator: { propertyName: "kind" } }),
      Van: child("Car", { key: writeOnly }),
    }),
    checks: { response: read({ kind: "Van", plate: "p" }, "Van") },
  },
  "emptied object": {
    document: documentOf({
      Door: object({ name: text, lock: ref("Lock") }),
      Lock: object({ code: writeOnly }),
    }),
    checks: { POST: create({ lock: { code: "c" } }), response: read({ name: "n", lock: {} }) },
  },
  "emptied members": {
    document: documentOf({
      Safe: { allOf: [ref("Stored"), ref("Crate"), object({ code: writeOnly })] },
      Stored: object({ id: readOnly }),
      Crate: object({ lid: object({ colour: text }), tray: ref("Tray") }),
      Tray: object({ slots: number }, { title: "SafeInput" }),
    }),
    checks: {
      POST: create({ lid: { colour: "red" }, code: "c" }),
      response: read({ id: "1", lid: { colour: "red" } }),
    },
  },
  "list of rows": {
    document: documentOf({
      Order: object({ memo: text, lines: { type: "array", items: ref("Line") }, tags: { type: "array", items: text } }),
      Line: object({ "id!": readOnly, "item!": text }),
    }),
    checks: {
      "PATCH of another field": change({ memo: "m" }),
      "PATCH with a row's `id`": change({ lines: [{ id: "1", item: "i" }, { item: "j" }] }),
    },
  },
  "default two levels down": {
    document: documentOf({
      Shop: object({ look: ref("Look") }),
      Look: object({ font: ref("Font") }),
      Font: object({ face: text, points: { ...number, default: 12 } }),
    }),
    checks: { PATCH: change({ look: { font: { face: "f" } } }) },
  },
  "oneOf whose `kind` has a default": {
    document: documentOf({
      Car: { oneOf: [ref("Van"), ref("Bus")], discriminator: { propertyName: "kind", mapping } },
      Bus: object({ kind: { ...tag("bus"), default: "bus" }, seats: { ...number, default: 9 } }),
      Van: object({ kind: { ...tag("van"), default: "van" }, load: number, doors: { ...number, default: 2 } }),
    }),
    checks: { PATCH: change({ kind: "van", load: 4 }, "Van") },
  },
  "echoed `id`": {
    document: documentOf({ Note: object({ id: readOnly, "words!": text }) }),
    checks: { "POST to a server": { ...create({ id: "1", words: "w" }), isForServers: true } },
  },
};
