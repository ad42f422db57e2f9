// A guard is for validators. No generator may write other code for it.
import { join } from "node:path";
import { afterAll, test } from "vitest";
import { split } from "../../src/index.js";
import { folded } from "../../src/openapi/names.js";
import { object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { write } from "../support/files.js";
import { scratchFolder, snapshot } from "../support/folder.js";
import { DRIVERS } from "./drivers/index.js";
import { documentOf, SCENARIOS } from "./scenarios.js";

const root = scratchFolder(afterAll);
const schemas = {
  Shop: object({
    id: readOnly,
    made: readOnly,
    owner: ref("Owner"),
    sign: object({ id: readOnly, text }),
    safe: ref("Safe"),
  }),
  Owner: object({ id: readOnly, name: text, pin: writeOnly }, { nullable: true }),
  Safe: { allOf: [ref("Owner"), object({ code: writeOnly, size: text })] },
};
const DOCUMENTS = [
  documentOf(schemas),
  documentOf({ ...schemas, Owner: object({ id: readOnly, name: text, pin: writeOnly }) }, { version: "3.1.0" }),
  ...[
    "oneOf with a discriminator",
    "oneOf of children",
    "oneOf of objects",
    "inheritance",
    "emptied child",
    "emptied object",
    "emptied members",
  ].map((name) => SCENARIOS[name].document),
];

/** Some generators copy the document into their output, or into a comment. */
function codeIn(folder, name) {
  const files = Object.entries(snapshot(folder)).filter(([path]) =>
    /^(out|openapi_client)\b.*\.(java|kt|ts|py|go|cs|rs|php)$/.test(path),
  );
  return Object.fromEntries(
    files.map(([path, code]) => [
      path.replaceAll(name, ""),
      code.replaceAll(name, "").replace(/^.*(timestamp:|@[\w.]*Generated\().*\n/gm, ""),
    ]),
  );
}

test.concurrent.for(Object.entries(DRIVERS))(
  "%s writes the same code with guards and without",
  async ([tool, driver], { expect }) => {
    const cwd = join(root, folded(tool));
    const jobs = [];
    for (const [index, document] of DOCUMENTS.entries()) {
      for (const mode of ["forbid", "omit"]) {
        const name = `guard${mode}${index}`;
        write(join(cwd, name, "api.yaml"), (await split(document, { readOnly: mode, writeOnly: mode })).document);
        jobs.push({ name, folder: join(cwd, name), settings: [], calls: [] });
      }
    }
    await driver.run(jobs, cwd);
    const code = jobs.map(({ folder, name }) => codeIn(folder, name));
    expect(Object.keys(code[0])).not.toEqual([]);
    for (const index of DOCUMENTS.keys())
      expect.soft(code[2 * index], `document ${index}`).toEqual(code[2 * index + 1]);
  },
);
