// Generated documents, options and payloads.
import fc from "fast-check";
import { api, MERGE_PATCH, object, partsIn, ref, tag, text } from "./documents.js";
import { labelOf } from "./reference-rules.js";

/** FUZZ_RUNS and FUZZ_SEED search further than the usual quick, seeded run. */
export function runs(count) {
  return { numRuns: Number(process.env.FUZZ_RUNS ?? count), seed: Number(process.env.FUZZ_SEED ?? 20261221) };
}

const NAMES = ["A", "B", "C", "D", "E"];
const PROPERTIES = ["p", "q", "r", "s"];
const BODIES = ["GET", "POST", "PUT", "PATCH", "GET /y", "POST /y", `PATCH /y ${MERGE_PATCH}`];

const rarely = (arbitrary, weight = 4) => fc.oneof({ arbitrary: fc.constant({}), weight }, { arbitrary, weight: 1 });
const merged = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));
const anyRef = fc.constantFrom(...NAMES).map((name) => ref(name));
const presence = fc.constantFrom("required", "optional", "never");
const rule = fc.record(
  { read: presence, create: presence, update: presence, patch: presence, request: presence },
  { requiredKeys: [] },
);
const markerIn = (version) => {
  const secret = version === "2.0" ? { "x-ms-mutability": ["create", "update"] } : { writeOnly: true };
  return rarely(fc.constantFrom({ readOnly: true }, { readOnly: true }, secret, { readOnly: false }), 2);
};
const required = fc.subarray(PROPERTIES).map((names) => (names.length > 0 ? { required: names } : {}));

function objectOf(value) {
  const properties = fc.dictionary(fc.constantFrom(...PROPERTIES), value, { maxKeys: 3, noNullPrototype: true });
  return merged(fc.constant({ type: "object" }), required, fc.record({ properties }, { noNullPrototype: true }));
}

/**
 * Schemas with cycles, inheritance and properties that several parts declare. `rules` adds `x-split`. `wild` adds what
 * the reference checker does not know: borrowed markers, pointers into schemas, and children that contradict their hierarchy.
 * `nulls` adds the flag of 2.0 and 3.0 to parents, children and wrappers, and keywords beside a `$ref`.
 */
export function documents({
  version = "3.1.0",
  rules = false,
  wild = false,
  discriminators = wild,
  nulls = false,
} = {}) {
  const orNull = nulls
    ? rarely(fc.constant({ [version === "2.0" ? "x-nullable" : "nullable"]: true }), 2)
    : fc.constant({});
  const beside = nulls ? [merged(anyRef, fc.constantFrom({ description: "x" }, { maxProperties: 2 }))] : [];
  const marker = markerIn(version);
  const markers = rules ? merged(marker, rarely(rule.map((value) => ({ "x-split": { ...value } })))) : marker;
  const scalar = fc.constantFrom({ type: "string" }, { type: "string" }, { type: "string", default: "x" });
  const wrapped = merged(
    anyRef.map((target) => ({ allOf: [target] })),
    orNull,
  );
  const value = fc.oneof(
    scalar,
    scalar,
    version === "3.1.0" ? anyRef : wrapped,
    anyRef.map((items) => ({ type: "array", items })),
    anyRef.map((additionalProperties) => ({ type: "object", additionalProperties })),
    objectOf(merged(scalar, markers)),
    ...beside,
    ...(wild ? [merged(wrapped, objectOf(merged(scalar, markers))), fc.constant(ref("Fixed/properties/inner"))] : []),
  );
  const body = objectOf(merged(value, markers));
  const named = (index) => {
    const parents = fc.subarray(NAMES.slice(0, index), { maxLength: Math.min(index, 2) });
    const composed = fc.tuple(parents, body, fc.boolean()).map(([names, own, isMember]) => {
      if (names.length === 0) return own;
      const allOf = names.map((name) => ref(name));
      return isMember ? { allOf: [...allOf, own] } : { ...own, allOf };
    });
    if (!wild) return merged(composed, orNull);
    const discriminator = rarely(fc.constant({ discriminator: version === "2.0" ? "kind" : { propertyName: "kind" } }));
    const others = fc.subarray(NAMES.slice(0, index), { minLength: Math.min(index, 2) });
    const union = others.map((names) =>
      names.length > 0 && version !== "2.0" ? { oneOf: names.map((name) => ref(name)) } : {},
    );
    const schema = merged(
      composed,
      orNull,
      rarely(union),
      discriminators ? discriminator : fc.constant({}),
      rarely(marker),
    );
    return fc.tuple(schema, merged(fc.constant({ type: "string" }), marker)).map(([all, kind]) => {
      if (!all.discriminator) return all;
      return { ...all, required: [...(all.required ?? []), "kind"], properties: { ...all.properties, kind } };
    });
  };
  const fixed = wild ? { Fixed: body.map((inner) => ({ type: "object", properties: { inner } })) } : {};
  const schemas = fc.record(
    { ...Object.fromEntries(NAMES.map((name, index) => [name, named(index)])), ...fixed },
    { noNullPrototype: true },
  );
  const used = fc.constantFrom(...NAMES, ...Object.keys(fixed));
  const bodies = fc.dictionary(fc.constantFrom(...BODIES), used, { minKeys: 2, noNullPrototype: true });
  return fc
    .tuple(bodies, schemas)
    .map(([byKey, all]) => ({ keys: Object.keys(byKey), document: api(byKey, all, version) }));
}

/** Objects `A` to `C`, which may be children of the discriminated `F`, and choices `D` and `E` between them and others. */
export function documentsWithChoices() {
  const marker = markerIn("3.1.0");
  const scalar = fc.constantFrom(text, text, { type: "number" }, tag("x"), tag("y"));
  const inline = merged(objectOf(merged(scalar, marker)), rarely(fc.constant({ additionalProperties: false })));
  const member = fc.constantFrom("A", "B", "C").map((name) => ref(name));
  const listOf = (items) => ({ type: "array", items });
  const mapOf = (additionalProperties) => ({ type: "object", additionalProperties });
  const choiceOf = (branch) =>
    fc
      .tuple(
        fc.constantFrom("oneOf", "oneOf", "oneOf", "anyOf"),
        fc.uniqueArray(merged(branch, rarely(marker, 1)), {
          minLength: 2,
          maxLength: 3,
          selector: (each) => each.$ref ?? each,
        }),
      )
      .map(([keyword, branches]) => ({ [keyword]: branches }));
  const holder = anyRef.map((inner) => object({ "p!": inner }));
  const anyChoice = choiceOf(
    fc.oneof(member, member, inline, holder, member.map(listOf), member.map(mapOf), fc.constant(text)),
  );
  const value = fc.oneof(scalar, scalar, scalar, anyRef, anyRef.map(listOf), inline, anyChoice);
  const kind = merged(fc.constant(text), marker);
  const named = fc
    .tuple(objectOf(merged(value, marker)), kind, fc.constantFrom("child", "tagged", "plain"))
    .map(([own, tagSchema, how]) => {
      if (how === "child") return { allOf: [ref("F"), own] };
      return how === "plain"
        ? own
        : { ...own, required: [...(own.required ?? []), "kind"], properties: { ...own.properties, kind: tagSchema } };
    });
  const discriminator = { propertyName: "kind" };
  const around = rarely(
    merged(scalar, marker).map((o) => object({ "o!": o })),
    3,
  );
  const choice = merged(
    fc.oneof(anyChoice, choiceOf(member), merged(choiceOf(member), fc.constant({ discriminator }))),
    around,
  );
  const F = fc
    .tuple(kind, merged(scalar, marker))
    .map(([tagSchema, f]) => object({ "kind!": tagSchema, f }, { discriminator }));
  const schemas = fc.record({ A: named, B: named, C: named, D: choice, E: choice, F }, { noNullPrototype: true });
  const used = fc.constantFrom("A", "B", "D", "D", "E", "E", "F");
  const bodies = fc.dictionary(fc.constantFrom(...BODIES), used, { minKeys: 2, noNullPrototype: true });
  return fc.tuple(bodies, schemas).map(([byKey, all]) => ({
    keys: Object.keys(byKey),
    // No two places may be one object, since the reference checker tells them apart by identity.
    document: JSON.parse(JSON.stringify(api(byKey, all, "3.1.0"))),
  }));
}

const absence = fc.constantFrom("omit", "allow", "forbid");

export const options = fc.record(
  {
    readOnly: absence,
    writeOnly: absence,
    outputRequired: fc.constantFrom("as-written", "defaults", "all"),
    patch: fc.constantFrom("shared", "all", "none"),
    nonEmptyPatch: fc.boolean(),
    stripMarkers: fc.boolean(),
    pinDiscriminators: fc.boolean(),
    liftDefaults: fc.boolean(),
    mapParents: fc.constantFrom("renamed", "all", "none"),
    alwaysSplit: fc.boolean(),
    prune: fc.boolean(),
    flatten: fc.boolean(),
    suffix: fc.constantFrom({}, { input: "Request", output: "" }, { patch: "" }),
  },
  { requiredKeys: [], noNullPrototype: true },
);

const fieldPath = (least) =>
  fc
    .array(fc.tuple(fc.constantFrom(...PROPERTIES), fc.constantFrom("", "", "", "[]", "{}")), {
      minLength: least,
      maxLength: 3,
    })
    .map((steps) => steps.map(([name, into], index) => (index < steps.length - 1 ? name + into : name)).join("."));
const plainMap = (keys, values, minKeys, maxKeys) =>
  fc.dictionary(keys, values, { minKeys, maxKeys, noNullPrototype: true });
const byPath = plainMap(fieldPath(1), presence, 4, 12);

/** Many rules, since most paths lead nowhere in any one document. The paths in `fields` all start at one schema. */
export const placeRules = fc.constantFrom(...NAMES).chain((holder) =>
  fc.record(
    {
      operations: plainMap(
        fc.constantFrom(...BODIES.map(labelOf)),
        fc.record({ request: byPath, response: byPath }),
        2,
        7,
      ),
      fields: plainMap(
        fieldPath(2).map((path) => `${holder}.${path}`),
        fc.record({ read: presence, request: presence }),
        4,
        12,
      ),
      match: fc.array(fc.record({ name: fc.constantFrom("^p$", "[qr]"), rule }), { maxLength: 1 }),
    },
    { noNullPrototype: true },
  ),
);

/** Says yes that many times in a hundred. */
export function chanceFrom(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(99)), { seed, numRuns: 401 });
  let next = 0;
  return (percent) => numbers[next++ % numbers.length] < percent;
}

/** Payloads that mostly follow a schema, with members left out, added, null or of the wrong type. After the first twelve, only optional members are left out. */
export function payloadsFor(document, schema, seed, count = 12) {
  const chance = chanceFrom(seed);
  const nameIn = (each) => each.$ref?.split("/").pop();
  const withBranches = (schemas) =>
    partsIn(document, schemas).flatMap((part) => {
      const branches = part.oneOf ?? part.anyOf;
      const branch = branches?.find((_, index) => chance(100 / (branches.length - index)));
      return branch ? [part, { tag: nameIn(branch) }, ...withBranches([branch])] : [part];
    });
  const make = (schemas, depth, { keeps, strays }) => {
    const parts = withBranches(schemas);
    const inner = (pick) => parts.flatMap((part) => pick(part) || []);
    const below = (declared) => make(declared, depth + 1, { keeps, strays });
    if (depth > 0 && strays && chance(8)) return chance(70) ? null : 7;
    if (parts.some((part) => part.type === "array")) return depth > 2 ? [] : [below(inner((part) => part.items))];
    if (parts.every((part) => part.type !== "object")) {
      return inner((part) => part.enum)[0] ?? (parts.some((part) => part.type === "number") ? 1 : "x");
    }
    const members = [...PROPERTIES, "kind", "o", "f"].flatMap((name) => {
      const declared = inner((part) => part.properties?.[name] ?? part.additionalProperties);
      const isNeeded = !strays && inner((part) => part.required).includes(name);
      if (depth > 3 || !(isNeeded || (depth < 3 && (strays || declared.length > 0) && chance(keeps)))) return [];
      return [[name, (name === "kind" && (inner((part) => part.tag)[0] ?? nameIn(schemas[0]))) || below(declared)]];
    });
    return Object.fromEntries(members);
  };
  return Array.from({ length: count }, (_, index) =>
    make([schema], 0, { keeps: [95, 70, 35][index % 3], strays: index < 12 }),
  );
}
