// Runs tables of cases through the library.

import { expect, test } from "vitest";
import YAML from "yaml";
import { split } from "../../src/index.js";
import { accepts, api, danglingRefs, deepFreeze, fieldsOf, namesIn, PLAIN, resolve, schemasOf } from "./documents.js";

/**
 * A case gives `bodies` and `schemas` (see `api`), and perhaps a `version`, `more` members of the document, a
 * function to `change` it, and `options`. Those are added to `PLAIN`, unless it is `bare` or names a tool. It wants any of:
 * - `fields`: by body, as `fieldsOf` spells them;
 * - `names`: the output's schemas, in order;
 * - `at`: values by pointer, which starts from the named schemas unless it starts with `#`;
 * - `accepts`, `rejects`: payloads by body, as a stock Ajv judges them;
 * - `warnings`: their codes. Without it there must be none;
 * - `notes`: their codes.
 */
export function splitting(cases) {
  test.each(Object.entries(cases))("%s", async (_, { given, want }) => {
    const { bodies = {}, schemas, version, more, change, bare } = given;
    const options = bare || given.options?.for ? given.options : { ...PLAIN, ...given.options };
    const base = api(bodies, schemas, version);
    change?.(base);
    const components = base.components && { components: { ...base.components, ...more?.components } };
    const input = deepFreeze({ ...base, ...more, ...components });
    const { document: written, diagnostics } = await split(input, options);
    await expectSameFromText(input, options, written);
    const document = options === given.options ? written : withListsInline(written, input);
    const pick = (wanted, read) => Object.fromEntries(Object.keys(wanted).map((key) => [key, read(key)]));
    const valueAt = (pointer) =>
      pointer.startsWith("#") ? resolve(document, pointer) : resolve(schemasOf(document), `#/${pointer}`);
    const judged = (wanted, verdict) =>
      pick(wanted, (key) => wanted[key].filter((payload) => accepts(document, key, payload) === verdict));
    const codesOf = (severity) => diagnostics.filter((each) => each.severity === severity).map(({ code }) => code);
    expect({
      ...(want.fields && { fields: pick(want.fields, (key) => fieldsOf(document, key)) }),
      ...(want.names && { names: namesIn(document).join(" ") }),
      ...(want.at && { at: pick(want.at, valueAt) }),
      ...(want.accepts && { accepts: judged(want.accepts, true) }),
      ...(want.rejects && { rejects: judged(want.rejects, false) }),
      ...(want.notes && { notes: codesOf("note") }),
      warnings: codesOf("warning"),
    }).toEqual({ warnings: [], ...want });
    expect(danglingRefs(document)).toEqual([]);
  });
}

/** A case about another rule is spared the names that a PATCH's lists get. */
function withListsInline(document, input) {
  const all = schemasOf(document) ?? {};
  const lists = Object.keys(all).filter(
    (name) => /^(_|.*Patch_|Change_)/.test(name) && all[name].type === "array" && !schemasOf(input)?.[name],
  );
  if (lists.length === 0) return document;
  return JSON.parse(JSON.stringify(document), function revive(key, value) {
    const name = value?.allOf?.length === 1 && value.allOf[0].$ref?.split("/").at(-1);
    if (lists.includes(name)) return JSON.parse(JSON.stringify({ ...value, allOf: undefined, ...all[name] }), revive);
    return lists.includes(key) ? undefined : value;
  });
}

/** Gives the same document as YAML and as JSON, so that each case also tests the writers. */
async function expectSameFromText(input, options, document) {
  for (const text of [YAML.stringify(input), JSON.stringify(input, null, 2)]) {
    expect(YAML.parse((await split({ text }, options)).toText(), { maxAliasCount: -1 })).toEqual(document);
  }
}

/** The diagnostics that a call fails with. */
export async function failureOf(promise) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error?.name).toBe("OasSplitError");
  return error.diagnostics;
}
