// Generated documents, options and payloads.
import fc from "fast-check";
import { api, MERGE_PATCH, partsIn, ref } from "./documents.js";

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
const rule = fc.record({ read: presence, create: presence, update: presence, patch: presence }, { requiredKeys: [] });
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
 * the reference checker does not know: unions, discriminators, borrowed markers and pointers into schemas.
 */
export function documents({ version = "3.1.0", rules = false, wild = false, discriminators = wild } = {}) {
  const marker = markerIn(version);
  const markers = rules ? merged(marker, rarely(rule.map((value) => ({ "x-split": { ...value } })))) : marker;
  const scalar = fc.constantFrom({ type: "string" }, { type: "string" }, { type: "string", default: "x" });
  const wrapped = anyRef.map((target) => ({ allOf: [target] }));
  const value = fc.oneof(
    scalar,
    scalar,
    version === "3.1.0" ? anyRef : wrapped,
    anyRef.map((items) => ({ type: "array", items })),
    anyRef.map((additionalProperties) => ({ type: "object", additionalProperties })),
    objectOf(merged(scalar, markers)),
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
    if (!wild) return composed;
    const discriminator = rarely(fc.constant({ discriminator: version === "2.0" ? "kind" : { propertyName: "kind" } }));
    const others = fc.subarray(NAMES.slice(0, index), { minLength: Math.min(index, 2) });
    const union = others.map((names) =>
      names.length > 0 && version !== "2.0" ? { oneOf: names.map((name) => ref(name)) } : {},
    );
    const schema = merged(composed, rarely(union), discriminators ? discriminator : fc.constant({}), rarely(marker));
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

const absence = fc.constantFrom("omit", "allow", "forbid");

export const options = fc.record(
  {
    readOnly: absence,
    writeOnly: absence,
    outputRequired: fc.constantFrom("as-written", "defaults", "all"),
    patch: fc.constantFrom("shared", "all", "none"),
    nonEmptyPatch: fc.boolean(),
    stripMarkers: fc.boolean(),
    alwaysSplit: fc.boolean(),
    prune: fc.boolean(),
    flatten: fc.boolean(),
    suffix: fc.constantFrom({}, { input: "Request", output: "" }, { patch: "" }),
  },
  { requiredKeys: [], noNullPrototype: true },
);

/** Payloads that mostly follow a schema, with members left out, added, null or of the wrong type. */
export function payloadsFor(document, schema, seed, count = 12) {
  const numbers = fc.sample(fc.noBias(fc.nat(99)), { seed, numRuns: 400 });
  let next = 0;
  const chance = (percent) => numbers[next++ % numbers.length] < percent;
  const make = (schemas, depth, keeps) => {
    const parts = partsIn(document, schemas);
    const inner = (pick) => parts.flatMap((part) => pick(part) ?? []);
    if (depth > 0 && chance(8)) return chance(70) ? null : 7;
    if (parts.every((part) => part.type !== "object" && part.type !== "array")) return "x";
    if (parts.some((part) => part.type === "array"))
      return depth > 2
        ? []
        : [
            make(
              inner((part) => part.items),
              depth + 1,
              keeps,
            ),
          ];
    const members = [...PROPERTIES, "kind"]
      .filter(() => depth < 3 && chance(keeps))
      .map((name) => {
        const declared = inner(
          (part) =>
            part.properties?.[name] ??
            (typeof part.additionalProperties === "object" ? part.additionalProperties : undefined),
        );
        return [name, make(declared, depth + 1, keeps)];
      });
    return Object.fromEntries(members);
  };
  return Array.from({ length: count }, (_, index) => make([schema], 0, [95, 70, 35][index % 3]));
}
