// Runs the lines of docs/validators.md against the real tools, on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import express from "express";
import OpenApiValidator from "express-openapi-validator";
import Fastify from "fastify";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { schemas } from "../../src/index.js";
import { api, MERGE_PATCH, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { write } from "../support/files.js";
import { scratchFolder } from "../support/folder.js";
import { blocksIn, page } from "../support/markdown.js";
import { python } from "./install.js";
import { freePort, installed, mustRun, oasSplit } from "./support.js";

const root = scratchFolder(afterAll);
const JSON_TYPE = "application/json";

function shop(version) {
  const document = api(
    { "GET /pets": "Pet", "POST /pets": "Pet", [`PATCH /pets ${MERGE_PATCH}`]: "Pet", "POST /toys": "Toy" },
    {
      Pet: object({
        "id!": readOnly,
        "name!": text,
        password: writeOnly,
        owner: ref("Owner"),
        coat: ref("Coat"),
        chip: { oneOf: [text, { type: "array", items: text, minItems: 2 }] },
      }),
      Coat: { ...text, enum: ["long", "short"] },
      Owner: object({ id: readOnly, email: { ...text, format: "email" } }),
      Toy: { oneOf: [ref("Ball"), ref("Bone")], discriminator: { propertyName: "kind" } },
      Ball: object({ "kind!": text, "id!": readOnly, size: { type: "integer", default: 1 } }),
      Bone: object({ "kind!": text, "id!": readOnly }),
    },
    version,
  );
  document.paths["/pets"].get.parameters = [
    { name: "limit", in: "query", schema: { type: "integer", maximum: 50 } },
    { name: "X-Shop", in: "header", required: true, schema: text },
  ];
  return document;
}

/** Each request, and whether it is valid. For one that is not, perhaps the field that the error must name. */
const REQUESTS = [
  ["POST /pets", { name: "Rex", password: "woof", owner: { email: "a@example.com" } }, true],
  ["POST /pets", { id: "1", name: "Rex" }, false, "id"],
  ["POST /pets", { name: "Rex", owner: { id: "1" } }, false, "id"],
  ["POST /pets", {}, false, "name"],
  ["PATCH /pets", { password: null }, true],
  ["PATCH /pets", { owner: { email: null } }, true],
  ["PATCH /pets", { coat: null }, true],
  ["PATCH /pets", { coat: "none" }, false, "coat"],
  ["PATCH /pets", { id: "1" }, false, "id"],
  ["POST /toys", { kind: "Bone" }, true],
  ["POST /toys", { kind: "Ball", size: 2 }, true],
  ["POST /toys", { kind: "Ball", size: "big" }, false],
  ["POST /toys", { kind: "Bone", id: "1" }, false],
  ["POST /toys", { kind: "Stick" }, false],
];
const mediaTypeOf = (operation) => (operation.startsWith("PATCH") ? MERGE_PATCH : JSON_TYPE);

/** The plain output has no pins, and writes null as 3.0 does, for which Ajv needs `--for validator`. */
const PLAIN_REQUESTS = REQUESTS.filter(([operation]) => operation === "POST /pets").map((request) =>
  request.slice(0, 3),
);

async function expectVerdicts(url, requests = REQUESTS) {
  for (const [operation, payload, isValid, field] of requests) {
    const [method, path] = operation.split(" ");
    const headers = { "content-type": mediaTypeOf(operation) };
    const response = await fetch(url + path, { method, headers, body: JSON.stringify(payload) });
    const said = await response.text();
    const what = `${operation} ${JSON.stringify(payload)}: ${said}`;
    expect(isValid ? [200] : [400, 422], what).toContain(response.status);
    if (field) expect(said, what).toMatch(new RegExp(`\\b${field}\\b`));
  }
  expect((await fetch(`${url}/pets?limit=51`, { headers: { "X-Shop": "a" } })).ok).toBe(false);
  expect((await fetch(`${url}/pets`)).ok).toBe(false);
}

const getPet = (url) => fetch(`${url}/pets?limit=5`, { headers: { "X-Shop": "a" } });
const LEAKY_PET = { id: "1", name: "Rex", password: "woof" };

describe.each(
  ["3.0.3", "3.1.0"].flatMap((version) => [
    [version, false],
    [version, true],
  ]),
)("OpenAPI %s, with the plain command: %s", (version, isPlain) => {
  const requests = isPlain ? PLAIN_REQUESTS : REQUESTS;
  /** Runs the first command under a heading of the page. Gives the folder, and the section's other lines. */
  async function following(heading) {
    const section = page("docs/validators.md")
      .split("\n## ")
      .find((each) => each.startsWith(heading));
    const cwd = join(root, version + isPlain, heading.replace(/\W/g, ""));
    write(join(cwd, "api.yaml"), shop(version));
    const [first, second] = blocksIn(section, "sh")[0]
      .replace(isPlain ? / --for validator| --write-only omit/g : "", "")
      .split("\n")
      .map((line) => line.split(" ").slice(1));
    await oasSplit(first, cwd);
    const code = (language) => blocksIn(section, language)[0];
    return { cwd, args: second, code };
  }

  test("express-openapi-validator", async () => {
    const { cwd, code } = await following("express");
    const app = express();
    const lines = code("js").replace('"server.yaml"', JSON.stringify(join(cwd, "server.yaml")));
    new Function("app", "express", "OpenApiValidator", lines)(app, express, OpenApiValidator);
    app.get("/pets", (_, response) => response.json(LEAKY_PET));
    app.use((_, response) => response.end());
    app.use((error, _request, response, _next) => response.status(error.status ?? 500).send(error.message));
    const server = app.listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const url = `http://127.0.0.1:${server.address().port}`;
    await expectVerdicts(url, requests);
    const leak = await getPet(url);
    expect([leak.status, await leak.text()]).toEqual([
      500,
      expect.stringContaining(isPlain ? "/response must NOT" : "/response/password"),
    ]);
  });

  test("Fastify", async () => {
    const { cwd, code } = await following("Fastify");
    const read = (path, encoding) => readFileSync(join(cwd, path), encoding);
    const lines = `${code("js")}; return { app, schemaOf };`;
    const { app, schemaOf } = new Function("Fastify", "readFileSync", lines)(Fastify, read);
    onTestFinished(() => app.close());
    app.addContentTypeParser(MERGE_PATCH, { parseAs: "string" }, app.getDefaultJsonParser("error", "error"));
    for (const operation of ["GET /pets", ...new Set(REQUESTS.map(([each]) => each))]) {
      const [method, url] = operation.split(" ");
      const handler = async () => (method === "GET" ? LEAKY_PET : "");
      app.route({ method, url, schema: schemaOf(operation, mediaTypeOf(operation)), handler });
    }
    const url = await app.listen({ host: "127.0.0.1", port: 0 });
    await expectVerdicts(url, requests);
    expect(await (await getPet(url)).json()).toEqual({ id: "1", name: "Rex" });
  });

  test("Prism", async () => {
    const { cwd, args } = await following("Prism");
    const port = await freePort();
    const prism = spawn(
      process.execPath,
      [installed("@stoplight/prism-cli/dist/index.js"), ...args, "-p", port, ...(isPlain ? ["-d"] : [])],
      {
        cwd,
        stdio: "ignore",
      },
    );
    onTestFinished(() => void prism.kill());
    const url = `http://127.0.0.1:${port}`;
    const pet = await vi.waitFor(async () => (await getPet(url)).json(), { timeout: 120_000, interval: 250 });
    expect(pet).toMatchObject({ id: expect.any(String), name: expect.any(String) });
    expect(pet).not.toHaveProperty("password");
    await expectVerdicts(url, requests);
  });

  test("Redoc", async () => {
    const { cwd, args } = await following("Redoc");
    await mustRun(process.execPath, [installed("@redocly/cli/bin/cli.js"), ...args], cwd);
    // The page renders its operations in the browser, from the document that it embeds.
    expect(readFileSync(join(cwd, "docs.html"), "utf8")).toContain('"Pet-Output":{');
  });

  test("Python's jsonschema", async () => {
    const { cwd, code } = await following("Tools that follow");
    const calls = requests.map(([operation, payload]) => [
      ...operation.toLowerCase().split(" "),
      mediaTypeOf(operation),
      payload,
    ]);
    const script = `import json, sys\nfrom jsonschema import Draft202012Validator\n${code("python")}
print(json.dumps([is_valid(json.load(open("plain.json")), *call) for call in json.loads(sys.argv[1])]))`;
    const verdicts = await mustRun(join(await python(), "python"), ["-c", script, JSON.stringify(calls)], cwd);
    expect(JSON.parse(verdicts)).toEqual(requests.map(([, , isValid]) => isValid));
    expect(JSON.stringify(JSON.parse(readFileSync(join(cwd, "plain.json"), "utf8")).paths["/pets"])).not.toContain(
      "$ref",
    );
  });
});

test.each([[{ additionalProperties: true }], [{ additionalProperties: text, patternProperties: { "^p": text } }]])(
  "Fastify sends no password from an object with %j",
  async (open) => {
    const { files } = await schemas(
      api({ GET: "Pet" }, { Pet: object({ name: text, password: writeOnly }, open) }, "3.1.0"),
      { draft: 7 },
    );
    const app = Fastify().get("/", { schema: { response: { 200: files["Pet.json"] } } }, async () => ({
      ...LEAKY_PET,
      paws: "4",
    }));
    expect((await app.inject("/")).json()).toEqual({ id: "1", name: "Rex", paws: "4" });
  },
);
