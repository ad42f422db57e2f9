// Runs tables of cases through the bundler. Each is the main file and the files beside it.

import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, PLAIN, resolve, text } from "./documents.js";
import { folder } from "./folder.js";

export const OK = { 200: { description: "Fine" } };
export const S = "#/components/schemas";
export const BODY = "#/paths/~1x/get/responses/200/content/application~1json/schema";
export const getting = ($ref, schemas, version) => api({ GET: { $ref } }, schemas, version);
export const having = (more, version) => ({ ...api({ GET: text }, {}, version), ...more });
export const withGet = (get, version) => having({ paths: { "/x": { get: { responses: OK, ...get } } } }, version);
export const splitFiles = (main, files) => split(folder({ "in.yaml": main, ...files }).path("in.yaml"), PLAIN);

/** `want` has values by pointer, and `warnings` if there are any. */
export function bundling(cases) {
  test.each(Object.entries(cases))("%s", async (_, { given: [main, files], want }) => {
    const { document, diagnostics } = await splitFiles(main, files);
    const found = Object.keys(want).map((pointer) => [pointer, resolve(document, pointer)]);
    const warnings = diagnostics.filter(({ severity }) => severity === "warning").map(({ code }) => code);
    expect({ ...Object.fromEntries(found), warnings }).toEqual({ warnings: [], ...want });
  });
}
