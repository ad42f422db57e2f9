// TypeScript generators on the plain command's output: their types compile, and refuse a wrong body.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { pascalCased } from "../../src/openapi/names.js";
import { object, readOnly, ref, text } from "../support/documents.js";
import { write } from "../support/files.js";
import { scratchFolder } from "../support/folder.js";
import { TYPE_CHECK, ts } from "./drivers/typescript.js";
import { node22 } from "./install.js";
import { documentOf, SCENARIOS } from "./scenarios.js";
import { installed, mustRun } from "./support.js";

const root = scratchFolder(afterAll);
symlinkSync(installed(""), join(root, "node_modules"));

const shelf = documentOf({
  Shelf: { allOf: [ref("Labelled"), object({ "id!": readOnly })] },
  Labelled: object({ "label!": text }),
});

/** A document, the type of one of its bodies, a right value and a wrong one. */
const CASES = {
  object: [SCENARIOS.object.document, "User-Patch", { teams: ["a"] }, { teams: [1] }],
  family: [
    SCENARIOS.inheritance.document,
    "Van-Input",
    { kind: "Van", plate: "p", load: 1 },
    { kind: "Van", plate: 1, load: 1 },
  ],
  union: [SCENARIOS["oneOf with a discriminator"].document, "Van-Patch", { kind: "van" }, { kind: "van", load: "l" }],
  emptied: [shelf, "Shelf-Input", { label: "l" }, { label: 1 }],
};

const TOOLS = {
  "openapi-typescript": `const tool = await import("openapi-typescript");
    fs.writeFileSync("types.ts", tool.astToString(await tool.default(fs.readFileSync("api.yaml", "utf8"), { rootTypes: true, rootTypesNoSchemaPrefix: true })));`,
  "RTK Query": `const { generateEndpoints } = await import("@rtk-query/codegen-openapi");
    fs.writeFileSync("base.ts", 'import { createApi, fetchBaseQuery } from "@reduxjs/toolkit/query"; export const api = createApi({ baseQuery: fetchBaseQuery(), endpoints: () => ({}) });');
    await generateEndpoints({ schemaFile: "api.yaml", apiFile: "./base.ts", outputFile: "./types.ts" });`,
  kubb: `const [{ build }, { pluginOas }, { pluginTs }] = await Promise.all(["core", "plugin-oas", "plugin-ts"].map((name) => import("@kubb/" + name)));
    const plugins = [pluginOas({ generators: [] }), pluginTs({ output: { path: "types.ts" } })];
    await build({ config: { root: process.cwd(), input: { path: "api.yaml" }, output: { path: ".", barrelType: false, extension: { ".ts": "" } }, plugins } });`,
};

test.concurrent.each(Object.keys(TOOLS).flatMap((tool) => Object.keys(CASES).map((name) => [tool, name])))(
  "%s: %s",
  async (tool, name) => {
    const [document, type, right, wrong] = CASES[name];
    const cwd = join(root, pascalCased(`${tool} ${name}`));
    write(join(cwd, "api.yaml"), (await split(document)).document);
    await mustRun(await node22(), [write(join(cwd, "generate.mjs"), `import fs from "node:fs";\n${TOOLS[tool]}`)], cwd);
    const check = write(
      join(cwd, "check.ts"),
      `import type { ${pascalCased(type)} as Body } from "./types";
    export const right: Body = ${JSON.stringify(right)};
    // @ts-expect-error
    export const wrong: Body = ${JSON.stringify(wrong)};`,
    );
    const errors = ts.getPreEmitDiagnostics(ts.createProgram([check], TYPE_CHECK));
    expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))).toEqual([]);
  },
);
