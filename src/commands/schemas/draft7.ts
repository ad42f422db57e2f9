// Converts a JSON Schema 2020-12 file to draft 7, in a form that Fastify's Ajv accepts.

import type { Report } from "../../diagnostics.js";
import { edit, entriesOf, mapMembers, objectOf, replaceMember } from "../../json/edit.js";
import { asNumber, asObject, asString, type Json, type JsonObject, own } from "../../json/value.js";
import { GRAMMARS, mapSlots } from "../../openapi/grammar.js";
import { isBareRef } from "../../openapi/keywords.js";
import { withRefWrapped } from "../../openapi/null.js";
import { withNot } from "../../openapi/prohibitions.js";
import { cached } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { DEFS_PREFIX } from "./conversions.js";
import { DIALECTS } from "./file-names.js";
import { type Surroundings, withoutUnevaluatedItems, withoutUnevaluatedProperties } from "./unevaluated.js";

/**
 * The keywords whose schemas are only tried. Fastify fills in defaults, and in that mode Ajv refuses to compile one that
 * it would ignore: on a property below these keywords, or at the top of a file or a definition.
 */
const TRYING = ["anyOf", "oneOf", "not", "if", "contains", "propertyNames"];

interface InDraft7 {
  schema: JsonObject;
  /** The definitions that it refers to below a keyword of `TRYING`. */
  tried: string[];
}

export class Draft7 {
  /** Most definitions are in many files. */
  private readonly converted = { tried: new Map<JsonObject, InDraft7>(), others: new Map<JsonObject, InDraft7>() };

  constructor(private readonly report: Report) {}

  /** `root` refers to `definitions` through `$defs`. */
  file(root: JsonObject, definitions: JsonObject): JsonObject {
    const surroundings: Surroundings = {
      resolve: (ref) => own(definitions, ref.slice(DEFS_PREFIX.length)),
      warn: (schema, keyword) => {
        const message = `Draft 7 cannot say this ${keyword}, so its files accept more than the document does.`;
        this.report.add("lost-in-draft", message, { container: schema, key: keyword });
      },
    };
    const convert = (schema: Json | undefined, isTried: boolean): InDraft7 =>
      cached(this.converted[isTried ? "tried" : "others"], asObject(schema), () =>
        convertTop(asObject(schema), isTried, surroundings),
      );
    const tried = closure(
      [root, ...Object.values(definitions)].flatMap((schema) => convert(schema, false).tried),
      (name) => convert(own(definitions, name), true).tried,
    );
    const converted = mapMembers(definitions, (schema, name) => convert(schema, tried.has(name)).schema);
    return objectOf([
      ["$schema", DIALECTS[7]],
      // Draft 7 would ignore the file's `definitions` beside a `$ref`.
      ...entriesOf(withRefWrapped(convert(root, false).schema)),
      ["definitions", Object.keys(converted).length > 0 ? converted : undefined],
    ]);
  }
}

function convertTop(top: JsonObject, isTopTried: boolean, surroundings: Surroundings): InDraft7 {
  const tried: string[] = [];
  const convert = (written: JsonObject, isTried: boolean): JsonObject => {
    const evaluated = withoutUnevaluatedItems(withoutUnevaluatedProperties(written, surroundings), surroundings);
    let schema = mapSlots(GRAMMARS["3.1"], withoutCounts(evaluated, surroundings), "schema", (child, _, keyword) =>
      convert(child, isTried || TRYING.includes(keyword)),
    );
    // Ajv does not look behind a `$ref` for a default.
    const target = typeof written.$ref === "string" ? surroundings.resolve(written.$ref) : undefined;
    const given = schema.default === undefined ? own(target, "default") : schema.default;
    schema = edit(schema, { default: isTried ? undefined : given });
    const name = asString(schema.$ref)?.slice(DEFS_PREFIX.length);
    if (name !== undefined) {
      if (isTried) tried.push(name);
      schema = edit(schema, { $ref: `#/definitions/${name}` });
      // Draft 7 ignores all that stands beside a `$ref`.
      if (!isBareRef(schema)) schema = withRefWrapped(schema);
    }
    return withDependencies(withTuple(schema));
  };
  // See `TRYING` for why the default goes.
  return { schema: edit(convert(top, isTopTried), { default: undefined }), tried };
}

function withTuple(schema: JsonObject): JsonObject {
  const { prefixItems, items } = schema;
  if (prefixItems === undefined) return schema;
  const members = objectOf([
    ["items", prefixItems],
    ["additionalItems", items],
  ]);
  return replaceMember(edit(schema, { items: undefined }), "prefixItems", members);
}

function withDependencies(schema: JsonObject): JsonObject {
  const { dependentRequired: lists, dependentSchemas: schemas } = schema;
  if (lists === undefined && schemas === undefined) return schema;
  const dependencies = objectOf([...entriesOf(asObject(lists)), ...entriesOf(asObject(schemas))]);
  return edit(schema, {
    dependentRequired: undefined,
    dependentSchemas: undefined,
    dependencies: mapMembers(dependencies, (needs, name) => {
      const required = own(lists, name);
      return required === undefined || required === needs ? needs : { required, allOf: [needs] };
    }),
  });
}

/** Draft 7's `contains` means "at least one". So it can also say "none", but no other count. */
function withoutCounts(written: JsonObject, { warn }: Surroundings): JsonObject {
  const { contains, minContains, maxContains } = written;
  if (contains === undefined) return written;
  const [least = 1, most] = [asNumber(minContains), asNumber(maxContains)];
  const schema = edit(written, {
    minContains: undefined,
    maxContains: undefined,
    contains: least > 0 ? contains : undefined,
  });
  if (most === 0) return withNot(schema, [{ type: "array", contains }]);
  if (least > 1) warn(written, "minContains");
  if (most !== undefined) warn(written, "maxContains");
  return schema;
}
