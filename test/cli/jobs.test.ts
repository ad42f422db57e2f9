import { readdirSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ParsedFiles } from "../../src/load/parsed-files.js";
import { api, getAndPost, namesIn, object, readOnly, text } from "../support/documents.js";
import { folder, runIn } from "../support/folder.js";

const CONFIG = "oas-split.config.yaml";
const apiOf = (name) =>
  api(getAndPost(name), { [name]: object({ id: readOnly, price: { $ref: "../shared.yaml#/Money" } }) });

/** A repository with two APIs that share a file. */
const repository = (config, more = {}) =>
  folder({
    ".git/HEAD": "",
    "apis/pets/openapi.yaml": apiOf("Pet"),
    "apis/toys/openapi.yaml": apiOf("Toy"),
    "apis/shared.yaml": { Money: object({ cents: text }) },
    ...(config && { [CONFIG]: config }),
    ...more,
  });

const input = "apis/*/openapi.yaml";
const JOBS = {
  input,
  jobs: { sdk: { output: "dist/{dir}.yaml" }, schemas: { command: "schemas", output: "{path}/schemas" } },
};
const reported = async (result) => JSON.parse((await result).stderr);
const statuses = async (result) => (await reported(result)).outputs.map(({ status }) => status);

describe("a bare command", () => {
  test("runs every job, with a line for each output", async () => {
    const { run, parse, has } = repository(JOBS);
    expect(await run([])).toEqual({
      code: 0,
      stdout: "",
      stderr: `4 runs: 4 written.
  sdk      dist/pets.yaml     written
  sdk      dist/toys.yaml     written
  schemas  apis/pets/schemas  written
  schemas  apis/toys/schemas  written
`,
    });
    expect(namesIn(parse("dist/toys.yaml"))).toEqual(["Toy-Input", "Toy-Output", "Money"]);
    expect(has("apis/pets/schemas/Pet-Input.json")).toBe(true);
  });

  test("writes what a command for each output would, also from a folder below", async () => {
    const jobs = {
      a: { input, output: "dist/{dir}.json", for: "orval" },
      b: { input, output: "dist/{dir}.html", command: "explain" },
      c: { input, output: "dist/{dir}.yaml", flatten: true, target: "3.1" },
    };
    const { run, read, path } = repository({ jobs });
    expect((await runIn(path("apis/pets"), [])).code).toBe(0);
    const toys = "apis/toys/openapi.yaml";
    for (const [args, file] of [
      [`${toys} --for orval --format json`, "dist/toys.json"],
      [`explain ${toys} --format html`, "dist/toys.html"],
      [`${toys} --flatten --target 3.1`, "dist/toys.yaml"],
    ]) {
      expect(read(file), file).toBe((await run(args)).stdout);
    }
  });

  test("runs a top-level input as a single run", async () => {
    const { run } = repository({ input: "apis/pets/openapi.yaml", output: "out.yaml" });
    expect((await run([])).stderr).toMatch(/^Split 1 schema into 2 variants. Wrote .*out.yaml.\n/);
  });

  test("does not look above the repository", async () => {
    const { path } = folder({ [CONFIG]: JOBS, "inner/.git/HEAD": "" });
    expect((await runIn(path("inner"), [])).stderr).toContain("Name the document to read");
  });

  test("shows on a terminal which output it is at", async () => {
    const { run } = repository(JOBS);
    expect((await run([], { isTTY: true })).stderr).toContain("[3/4] ");
  });
});

test("a job beats the top level, maps merge by key, and a flag beats both", async () => {
  const { run, parse } = repository({
    input: "apis/pets/openapi.yaml",
    suffix: { input: "In", output: "Out" },
    jobs: { a: { output: "a.yaml", suffix: { output: "View" } }, b: { output: "b.yaml" } },
  });
  await run([]);
  expect([namesIn(parse("a.yaml")), namesIn(parse("b.yaml"))]).toEqual([
    ["PetIn", "PetView", "Money"],
    ["PetIn", "PetOut", "Money"],
  ]);
  await run("--job a --suffix output=Flag");
  expect([namesIn(parse("a.yaml"))[1], namesIn(parse("b.yaml"))[1]]).toEqual(["PetFlag", "PetOut"]);
});

test("--check covers all jobs, and writes nothing", async () => {
  const jobs = { ...JOBS.jobs, docs: { command: "explain", output: "dist/{dir}.md" } };
  const { run, write, has } = repository({ input, jobs });
  expect(await statuses(run("--check --reporter json"))).toEqual(Array(6).fill("stale"));
  expect(has("dist")).toBe(false);
  await run([]);
  expect((await run("--check")).code).toBe(0);
  write("apis/toys/openapi.yaml", apiOf("Ball"));
  expect((await run("--check")).code).toBe(1);
  expect(await statuses(run("--check --reporter json"))).toEqual(Array(3).fill(["up to date", "stale"]).flat());
});

test.each([
  ["explain", "fields.md", "fields.md"],
  ["schemas", "schemas", "schemas/Pet-Input.json"],
])("%s takes --check", async (command, output, file) => {
  const { run, write, read } = repository();
  const args = `${command} apis/pets/openapi.yaml -o ${output}`;
  expect((await run(`${args} --check`)).code).toBe(1);
  await run(args);
  expect((await run(`${args} --check`)).code).toBe(0);
  write(file, "{}");
  expect([(await run(`${args} --check`)).code, read(file)]).toEqual([1, "{}"]);
});

test("one failure stops no other run, and the exit code is the worst", async () => {
  const { run } = repository(JOBS, { "apis/pets/openapi.yaml": "a: b: c" });
  expect(await statuses(run("--reporter json"))).toEqual(["failed", "written", "failed", "written"]);
  const { code, stderr } = await run("--check");
  expect([code, stderr.match(/error syntax/g).length]).toEqual([2, 1]);
});

test("a shared file is parsed once, and its warning is printed once", async () => {
  const get = vi.spyOn(ParsedFiles.prototype, "get");
  onTestFinished(() => get.mockRestore());
  const both = { ...readOnly, writeOnly: true };
  const { run } = repository(JOBS, { "apis/shared.yaml": { Money: object({ cents: both }) } });
  const { diagnostics } = await reported(run("--reporter json"));
  expect(diagnostics).toMatchObject([{ code: "both-markers", file: "apis/shared.yaml" }]);
  const shared = get.mock.results.map(({ value }) => value).filter(({ name }) => name === "apis/shared.yaml");
  expect([shared.length, new Set(shared).size]).toEqual([2, 1]);
});

test.each([
  [[], ["Cat.id"]],
  [["--job", "toys"], []],
])("a rule is unused only if it matches nothing in any of its documents: %s", async (args, unused) => {
  const rule = { update: "never" };
  const jobOf = (name) => ({ input: `apis/${name}/openapi.yaml`, output: `${name}.yaml` });
  const { run } = repository({
    fields: { "Pet.id": rule, "Toy.id": rule, "Cat.id": rule },
    jobs: { pets: jobOf("pets"), toys: jobOf("toys") },
  });
  const { diagnostics } = await reported(run([...args, "--reporter", "json"]));
  expect(diagnostics.map(({ pointer }) => pointer.split("/").at(-1))).toEqual(unused);
});

describe("several documents", () => {
  test("take an -o with placeholders", async () => {
    const { run, path } = repository();
    expect((await run(`${input} -o out/{dir}.{name}.json`)).code).toBe(0);
    expect(readdirSync(path("out"))).toEqual(["pets.openapi.json", "toys.openapi.json"]);
  });

  test.each([["apis/pets/*.yaml"], ["apis/pets/openapi.yaml apis/pets/openapi.split.yaml"]])(
    "%s skips the output",
    async (documents) => {
      const { run, path } = repository();
      await run("apis/pets/openapi.yaml -o {path}/{name}.split.yaml");
      expect((await run(`${documents} -o {path}/{name}.split.yaml`)).code).toBe(0);
      expect(readdirSync(path("apis/pets"))).toEqual(["openapi.split.yaml", "openapi.yaml"]);
    },
  );

  test("a glob skips the output of a document that is gone", async () => {
    const { run, has } = repository(undefined, { "apis/pets/old.split.yaml": apiOf("Old") });
    expect((await run("apis/pets/*.yaml -o {path}/{name}.split.yaml")).code).toBe(0);
    expect([has("apis/pets/openapi.split.yaml"), has("apis/pets/old.split.split.yaml")]).toEqual([true, false]);
  });

  test("a placeholder never replaces the input", async () => {
    const { stderr } = await repository().run("apis/pets/openapi.yaml -o {path}/{name}.yaml");
    expect(stderr).toContain("error would-overwrite");
  });

  test("{path} in a flag starts from the config file, wherever the job is started", async () => {
    const { path, has } = repository(JOBS);
    await runIn(path("apis/pets"), "--job sdk -o out/{path}/api.yaml");
    expect(has("apis/pets/out/apis/toys/api.yaml")).toBe(true);
  });

  test("! takes a file out of a list that a shell has made", async () => {
    const { run, path } = repository();
    await run("apis/pets/openapi.yaml apis/toys/openapi.yaml !apis/toys/* -o out/{dir}.yaml");
    expect(readdirSync(path("out"))).toEqual(["pets.yaml"]);
  });

  test("! takes files out of a glob, and a path that exists is no glob", async () => {
    const { run, path } = repository(
      { input: [input, "!apis/toys/**", "[id]/api.yaml"], output: "out/{dir}.yaml" },
      { "[id]/api.yaml": api({}) },
    );
    await run([]);
    expect(readdirSync(path("out"))).toEqual(["[id].yaml", "pets.yaml"]);
  });
});

describe("with a document named", () => {
  test("the jobs do not run", async () => {
    const { run, has } = repository(JOBS);
    expect([(await run("apis/pets/openapi.yaml")).code, has("dist")]).toEqual([0, false]);
  });

  test("a config file above is not read, and a note says so", async () => {
    const { path } = repository({ suffix: { input: "In" } });
    const { code, stdout, stderr } = await runIn(path("apis/pets"), "openapi.yaml --strict");
    expect([code, stdout.includes("Pet-Input"), stderr.includes("note config-not-read")]).toEqual([0, true, true]);
  });
});

test.each([
  [
    "  a: { input: x.yaml, ouput: y.yaml }",
    '2:23: error bad-option: "ouput" is not a key of jobs.a. Did you mean "output"?',
  ],
  ["  a: { input: x.yaml, command: schema }", 'Did you mean "schemas"?'],
  ["  a: { input: x.yaml, output: y.yaml, watch: true }", "2:39: error bad-option"],
  ["  a:\n    output: {dir}.yaml", "Put a value that starts with { or * in quotes."],
  ["  a:\n    input: **/openapi.yaml", "Put a value that starts with { or * in quotes."],
  ["  a:\n    input:\n      - !apis/b/**", "jobs.a.input.0 starts with !, so put it in quotes."],
  ["  a: { output: y.yaml }", "2:3: error bad-option: The job a has no input."],
  ["  a: { input: x.yaml }", "2:3: error bad-option: The job a has no output."],
  ['  a: { input: x.yaml, output: "{nmae}.json" }', 'Did you mean "{name}"?'],
  ["  a: { input: x.yaml, command: validate, output: y }", "cannot have output"],
  ["  a: { input: api/*.yaml, output: out/ }", "2:8: error no-match: api/*.yaml matches no file."],
  [`  a: { input: ${input}, output: out/ }`, "2:36: error same-output: One output, out/openapi.yaml, cannot hold"],
  ["  a: { input: apis/pets/openapi.yaml, output: b.yaml }\n  b: { input: b.yaml, output: c.yaml }", "would-overwrite"],
])("a mistake stops the command before it writes: %s", async (jobs, words) => {
  const { run, has } = repository(`jobs:\n${jobs}\n  fine: { input: apis/toys/openapi.yaml, output: fine.yaml }\n`);
  expect(await run([])).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
  expect(has("fine.yaml")).toBe(false);
});

test.each([
  ["--job sdkk", 'Did you mean "sdk"?'],
  ["apis/pets/openapi.yaml --job sdk", "name no document"],
  ["--suffix=output= --bogus --reporter=json", '"code": "usage"'],
  [input, "Standard output cannot hold"],
])("%s is a usage error", async (args, words) => {
  expect(await repository(JOBS).run(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
});

describe("--hook", () => {
  test("runs the jobs, whatever files are passed", async () => {
    expect(await statuses(repository(JOBS).run("--hook openapi.yaml --reporter json"))).toHaveLength(4);
  });

  test("gives fold each document once", async () => {
    expect(await statuses(repository(JOBS).run("fold --hook --reporter json"))).toEqual(["checked", "checked"]);
  });

  test("does nothing without jobs or files", async () => {
    expect(await repository({ output: "out.yaml" }).run("--hook")).toEqual({ code: 0, stdout: "", stderr: "" });
  });
});

test("--watch follows a shared file, and finds a new API", async () => {
  const { start, write, parse } = repository(JOBS);
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const { done } = start("--watch", { signal: stop.signal });
  const until = (file, name) => vi.waitFor(() => expect(namesIn(parse(file))).toContain(name), { timeout: 60_000 });
  await until("dist/toys.yaml", "Money");
  write("apis/shared.yaml", { Money: object({ rate: readOnly }) });
  await until("dist/toys.yaml", "Money-Input");
  write("apis/cats/openapi.yaml", apiOf("Cat"));
  await until("dist/cats.yaml", "Cat-Input");
  stop.abort();
  expect(await done).toBe(0);
});
