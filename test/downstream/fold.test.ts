// The code that is generated from a document and from its fold is the same, but for comments.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { fold, split } from "../../src/index.js";
import { api, object, ref, text } from "../support/documents.js";
import { write } from "../support/files.js";
import { scratchFolder } from "../support/folder.js";
import { openapiGenerator } from "./drivers/common.js";

const root = scratchFolder(afterAll);
const integer = { type: "integer" };
const described = (description) => ({ ...text, description });
const sizes = { width: integer, height: integer, depth: integer, weight: { ...integer, default: 1 } };

function shop() {
  const document = api(
    {
      "GET /users": "User",
      "POST /users": "SignUp",
      "GET /pets": "Pet",
      "POST /pets": "NewPet",
      "PATCH /pets": "PatchedPet",
      "PATCH /boxes": "NewBox",
      "PUT /boxes": "NewBox",
      "GET /boxes": "Box",
      "POST /boxes": object({ "label!": text, ...sizes }),
    },
    {
      // Folded, the constructor would take the password as the email.
      User: object({ "id!": text, "name!": text, "email!": text, ...sizes }),
      SignUp: object({ "email!": text, "password!": text, "name!": text, ...sizes }),
      Pet: object({
        "id!": text,
        "name!": described("Its name"),
        "coat!": ref("Coat"),
        owner: ref("User"),
        box: ref("Box"),
        ...sizes,
      }),
      NewPet: object({
        "pin!": text,
        "name!": described("The name to give it"),
        "coat!": ref("Coat"),
        ...sizes,
        shed: ref("Coat"),
      }),
      PatchedPet: object({ name: text, coat: ref("Coat"), ...sizes }),
      Box: object({ "id!": text, "label!": text, ...sizes }),
      NewBox: object({ "label!": text, "lid!": text, ...sizes }),
      Coat: { ...text, enum: ["long", "short"] },
    },
  );
  for (const [path, item] of Object.entries(document.paths)) {
    for (const [method, operation] of Object.entries(item)) operation.operationId = method + path.replace("/", "_");
  }
  return document;
}

function codeIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.(go|java)$/.test(name));
  const withoutComments = (code) => code.replace(/\/\*.*?\*\//gs, "").replace(/^\s*(\/\/.*)?\n/gm, "");
  return Object.fromEntries(files.map((name) => [name, withoutComments(readFileSync(join(folder, name), "utf8"))]));
}

test.each(["go", "java"])("%s", async (generator) => {
  const { document, groups } = await fold(shop());
  expect(groups.map(({ name, copies }) => `${name} ${copies.length}`)).toEqual(["Pet 3", "Box 3"]);
  const jobs = [];
  for (const [name, input] of Object.entries({ before: shop(), after: document })) {
    const folder = join(root, generator, name);
    const output = (await split(input, { for: `openapi-generator:${generator}` })).toText("yaml");
    // The exception that docs/fold.md names.
    write(join(folder, "api.yaml"), output.replace(/^ *x-nullable: true\n/gm, ""));
    jobs.push({ folder, settings: [] });
  }
  await openapiGenerator(generator, { hideGenerationTimestamp: true }, jobs, root);
  const [before, after] = jobs.map(({ folder }) => codeIn(join(folder, "out")));
  expect(Object.keys(before).length).toBeGreaterThan(8);
  expect(after).toEqual(before);
});
