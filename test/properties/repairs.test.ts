// Random documents trigger few repairs, so these are built around each repair's sample.
import fc from "fast-check";
import { expect, test } from "vitest";
import { indexDocument } from "../../src/openapi/index-document.js";
import { repairing, userOf } from "../repairs/apply.js";
import { SAMPLES } from "../repairs/samples.js";
import { runs } from "../support/arbitraries.js";
import { danglingRefs, object, ref, text, validatorIn } from "../support/documents.js";

const json = (schema) => ({ content: { "application/json": { schema } } });
const schemasIn = (document) => document.components.schemas;
const addPath = (document, path, operation) => {
  document.paths[path] = { post: { responses: { 204: { description: "Done" } }, ...operation } };
};
const use = (document, name, schema) => addPath(document, `/${name}`, { requestBody: json(schema) });
function withNull(document, schema) {
  if (schema.type === undefined || schema.type === "null") return;
  if (document.openapi < "3.1") schema.nullable = true;
  else schema.type = [...new Set([schema.type, "null"].flat())];
}

/** Each puts one of the sample's schemas to a further use. */
const SURROUNDINGS = {
  branch: (document, name) =>
    use(document, "branch", { oneOf: [ref(name), object({ "other!": text }), { type: "boolean" }] }),
  twin(document, name) {
    const twin = { ...structuredClone(schemasIn(document)[name]), discriminator: undefined };
    const properties = Object.fromEntries(Object.keys(twin.properties ?? {}).map((key) => [key, { type: "boolean" }]));
    use(document, "twin", { oneOf: [ref(name), { type: "object", required: Object.keys(properties), properties }] });
  },
  parent(document, name) {
    schemasIn(document).Heir = { allOf: [ref(name), object({ extra: text })] };
    use(document, "parent", ref("Heir"));
  },
  nullable: (document, name) => withNull(document, schemasIn(document)[name]),
  nullableInside(document, name) {
    const { properties = {}, oneOf = [] } = schemasIn(document)[name];
    for (const each of [...Object.values(properties), ...oneOf]) if (!each.$ref) withNull(document, each);
  },
  closed(document, name) {
    const schema = schemasIn(document)[name];
    if (schema.properties) schema.additionalProperties = false;
  },
  pointerToSchema(document, name) {
    const schema = schemasIn(document)[name];
    const inner = schema.properties
      ? `properties/${Object.keys(schema.properties).at(-1)}`
      : ["allOf", "oneOf", "anyOf"].filter((key) => schema[key]).map((key) => `${key}/${schema[key].length - 1}`)[0];
    if (inner) use(document, "pointer", object({ inner: ref(`${name}/${inner}`) }));
  },
  pointerToBody(document) {
    const [holder, operation] = document.webhooks
      ? ["webhooks/made", document.webhooks.made.post]
      : ["paths/~1x", document.paths["/x"].post];
    if (!operation) return;
    operation.parameters = [...(operation.parameters ?? []), { name: "limit", in: "query", schema: text }];
    addPath(document, "/again", {
      requestBody: { $ref: `#/${holder}/post/requestBody` },
      parameters: [{ $ref: `#/${holder}/post/parameters/${operation.parameters.length - 1}` }],
    });
  },
};

const scalars = fc.constantFrom(null, "", "w", "Bus", "Van", "bus", "van", "big", "2020-01-01", 1, true);
const keys = fc.constantFrom("kind", "part", "seats", "load", "name", "word", "inner", "other", "size", "tags", "a");
const { payload: payloads } = fc.letrec((tie) => ({
  payload: fc.oneof(
    { maxDepth: 3 },
    scalars,
    fc.dictionary(keys, tie("payload"), { maxKeys: 3, noNullPrototype: true }),
    fc.array(tie("payload"), { maxLength: 2 }),
  ),
}));
const VEHICLES = ["Bus", "Van", "bus", "van"].flatMap((kind) => [{ kind, seats: 1 }, { kind, load: 1 }, { kind }]);
const PAYLOADS = [...VEHICLES, ...fc.sample(payloads, { seed: 7, numRuns: 150 })].flatMap((each) => [
  each,
  { part: each },
  { inner: each },
]);

const resolved = (document, value) =>
  value?.$ref
    ? resolved(
        document,
        value.$ref
          .split("/")
          .slice(1)
          .reduce((at, key) => at[decodeURIComponent(key).replaceAll("~1", "/")], document),
      )
    : value;

function interfaceOf(document) {
  const operations = Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => [`${method} ${path}`, operation]),
  );
  return operations.map(([label, { parameters = [], requestBody, responses }]) => ({
    label,
    // No request can carry a parameter without a name.
    parameters: parameters.map((each) => resolved(document, each).name).filter(Boolean),
    bodies: [requestBody, ...Object.values(responses)].flatMap((body) =>
      Object.entries(resolved(document, body)?.content ?? {}),
    ),
  }));
}

/** It keeps null, but no client could send or read a map that is a string or a number. */
const NARROWS = ["mapWithoutType", "constantsWithoutType"];

/** These may reject a payload that the discriminator rejects, though a plain validator did not. */
const HEEDS_DISCRIMINATOR = ["undeclaredDiscriminator", "anyOfWithDiscriminator"];
const TAGGED = [{ kind: "bus", seats: 1 }, { kind: "van", load: 1 }, null];

const outline = (tree) =>
  tree.nodes
    .map(({ kind, key, role, name, value, target }) => [kind, key, role, name, value, target?.value])
    .map((each) => JSON.stringify(each))
    .sort();

test.each(Object.keys(SAMPLES))("around %s, valid payloads, parameters and bodies stay", (repair) => {
  const names = Object.keys(schemasIn(SAMPLES[repair])).filter((name) => name !== "Ping");
  const changes = fc.uniqueArray(fc.tuple(fc.constantFrom(...Object.keys(SURROUNDINGS)), fc.constantFrom(...names)), {
    selector: ([how]) => how,
    maxLength: 3,
  });
  let accepted = 0;
  const property = fc.property(changes, (chosen) => {
    const document = JSON.parse(JSON.stringify(SAMPLES[repair]));
    for (const [how, name] of chosen) SURROUNDINGS[how](document, name);
    const user = userOf(repair);
    const { before, after, tree } = repairing(JSON.parse(JSON.stringify(document)), user.profile.repairs, user);
    expect(danglingRefs(after)).toEqual([]);
    expect(outline(tree)).toEqual(outline(indexDocument(after, tree.grammar)));

    const [was, is] = [before, after].map(interfaceOf);
    const namesIn = (operations) =>
      operations.map(({ label, parameters, bodies }) => [label, parameters, bodies.map(([type]) => type)]);
    expect(namesIn(is)).toEqual(namesIn(was));
    const [compileBefore, compileAfter] = [before, after].map((each) => validatorIn(each, { lenient: true }));
    for (const [at, { label, bodies }] of was.entries()) {
      for (const [index, [, { schema }]] of bodies.entries()) {
        if (!schema || NARROWS.includes(repair)) continue;
        const [took, takes] = [compileBefore(schema), compileAfter(is[at].bodies[index][1].schema)];
        const valid = (HEEDS_DISCRIMINATOR.includes(repair) ? TAGGED : PAYLOADS).filter((each) => took(each));
        expect(valid.filter((each) => !takes(each)).slice(0, 2), label).toEqual([]);
        accepted += valid.length;
      }
    }
  });
  fc.assert(property, runs(12));
  expect(accepted > 0).toBe(!NARROWS.includes(repair));
});
