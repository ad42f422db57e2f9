// What the command line prints about a run, and how its flags and paths are read.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { api, getAndPost, MERGE_PATCH, namesIn, object, readOnly, text } from "../support/documents.js";
import { folder, PETSTORE } from "../support/folder.js";

const both = { ...readOnly, writeOnly: true };
const warned = api({ GET: "Pet" }, { Pet: object({ a: both }) });
const copies = api({ GET: "Pet", POST: "NewPet" }, { Pet: object({ id: text, a: text }), NewPet: object({ a: text }) });

test.each([
  ["a.txt", "Of 1 schema"],
  ["a.MD", "## Pet shop"],
  ["a.json", '{\n  "title"'],
  ["a.html", "<!doctype html>"],
  ["a.other", "Of 1 schema"],
])("explain -o %s takes its format from the extension", async (name, start) => {
  const { run, read } = folder({ "in.yaml": PETSTORE });
  expect((await run(`explain in.yaml -o ${name}`)).stderr).toBe(`Wrote ${name}.\n`);
  expect(read(name).slice(0, start.length)).toBe(start);
});

test.each(["-", "/dev/fd/1", "/proc/self/fd/1"])("-o %s is standard output", async (name) => {
  const { run } = folder({ "in.yaml": PETSTORE });
  expect(await run(`in.yaml -o ${name}`)).toEqual(await run("in.yaml"));
});

test.each([
  ["in.json -o a.yaml", "a.yaml", "o"],
  ["in.json -o a.YML", "a.YML", "o"],
  ["in.json -o a.yaml --format json", "a.yaml", "{"],
  ["fold in.json -o a.yaml", "a.yaml", "o"],
  ["fold in.json -o a.yaml --format json", "a.yaml", "{"],
])("%s writes %s, which starts with %s", async (line, name, start) => {
  const { run, read } = folder({ "in.json": JSON.stringify(copies) });
  await run(line);
  expect(read(name)[0]).toBe(start);
});

test.each([
  [
    "fold in.yaml -o out.yaml",
    /^Folded 2 copies into 1 schema, which makes the document \d+ lines? shorter\. Wrote out\.yaml\.\n/,
  ],
  ["fold in.yaml -o -", /^Folded .* shorter\.\n/],
  ["in.yaml -o out.yaml", /^No named schema needed splitting\. Wrote out\.yaml\.\n$/],
  ["validate in.yaml", /^Checked 0 examples: valid\.\n$/],
])("%s says what it did", async (line, want) => {
  expect((await folder({ "in.yaml": copies }).run(line)).stderr).toMatch(want);
});

test("validate counts errors and warnings apart", async () => {
  const document = api({ GET: "Pet" }, { Pet: object({ a: both, "b!": text, "c!": text }, { example: {} }) });
  expect((await folder({ "in.yaml": document }).run("validate in.yaml")).stderr).toContain(
    "Checked 1 example: 2 errors, with 1 warning.\n",
  );
});

test("the JSON reporter lists the variants", async () => {
  const { run } = folder({ "in.yaml": api(getAndPost("Pet"), { Pet: object({ id: readOnly }) }) });
  expect(JSON.parse((await run("in.yaml --reporter json")).stderr).variants).toEqual([
    { schema: "Pet", name: "Pet-Input", views: ["create"] },
    { schema: "Pet", name: "Pet-Output", views: ["read"] },
  ]);
});

test("a schema that keeps its name beside a new variant counts as split", async () => {
  const { run } = folder({ "in.yaml": api({ GET: "Pet", PATCH: "Pet" }, { Pet: object({ "a!": text }) }) });
  expect((await run("in.yaml")).stderr).toBe("Split 1 schema into 2 variants.\n  Pet -> Pet, Pet-Patch\n");
});

test.each([
  ["--reporter json --flaten", '{\n  "diagnostics"'],
  ["--flaten --reporter=github", "::error title=oas-split usage::Unknown option"],
  ["--flaten", "error usage: "],
])("a wrong flag is told by the reporter that was asked for: %s", async (flags, start) => {
  expect((await folder().run(`in.yaml ${flags}`)).stderr.slice(0, start.length)).toBe(start);
});

test("a second --response is refused", async () => {
  expect((await folder().run("validate in.yaml --response a --response b")).stderr).toContain("takes one value");
});

test("a suffix may be given for merge-patch", async () => {
  const bodies = { PUT: "Pet", PATCH: "Pet", [`PATCH ${MERGE_PATCH}`]: "Pet" };
  const { run, parse } = folder({ "in.yaml": api(bodies, { Pet: object({ "a!": text, b: text }) }) });
  await run(["in.yaml", "-o", "out.yaml", "--suffix", "patch=Part, merge-patch=Merge"]);
  expect(namesIn(parse("out.yaml"))).toEqual(["Pet", "PetPart", "PetMerge"]);
});

test("schemas upgrades a 3.0 document first", async () => {
  const { run, parse } = folder({ "in.yaml": api({ GET: "Age" }, { Age: { minimum: 0, exclusiveMinimum: true } }) });
  const { stderr } = await run("schemas in.yaml -o out");
  expect([stderr, parse("out/Age.json").exclusiveMinimum]).toEqual(["Wrote 1 schema and index.json to out.\n", 0]);
});

describe("the text reporter", () => {
  test.each([
    [{}, true],
    [{ TERM: "dumb" }, false],
  ])("on a terminal with %j has colour: %s", async (env, hasColour) => {
    const { stderr } = await folder({ "in.yaml": warned }).run("in.yaml", { isTTY: true, env });
    const painted = ["\u001b[33mwarning both-markers\u001b[0m", "\u001b[2m  Remove one"];
    expect(painted.map((words) => stderr.includes(words))).toEqual([hasColour, hasColour]);
  });

  test("prints a hint once, after the last error of its code", async () => {
    const { stderr } = await folder({ "in.yaml": api({ GET: "A", POST: "B" }) }).run("in.yaml");
    expect(stderr.split("\n").map((line) => line.slice(0, 7))).toEqual(["in.yaml", "in.yaml", "  Corre", ""]);
  });
});

test.each([
  ["a/in.yaml", "a/in.yaml"],
  ["a../in.yaml", "a../in.yaml"],
  ["-", "<stdin>"],
])("on GitHub, %s is the file %s in the repository", async (input, file) => {
  const { run, root } = folder({ "a/in.yaml": warned, "a../in.yaml": warned });
  const how = { stdin: JSON.stringify(warned), env: { GITHUB_WORKSPACE: `${root}/..` } };
  const prefix = input === "-" ? "" : `${root.split(/[\\/]/).at(-1)}/`;
  expect((await run(`${input} --reporter github`, how)).stderr).toContain(`::warning file=${prefix}${file},line=`);
});

describe("--check", () => {
  const checked = async (change) => {
    const { run, read, write } = folder({ "in.yaml": PETSTORE });
    await run("in.yaml -o out.yaml");
    write("out.yaml", change(read("out.yaml")));
    return (await run("in.yaml -o out.yaml --check")).stderr;
  };

  test.each([
    ["a byte-order mark", (old) => `\ufeff${old}`, "out.yaml is up to date."],
    ["text that is no YAML", () => "[", "out.yaml is stale: it cannot be read as YAML or JSON."],
    ["a new comment", (old) => `# a\n${old}`, "Only its layout or comments differ."],
    [
      "a new parameter on a path",
      (old) => old.replace("  /pets:\n", "$&    parameters: [{ name: a, in: query }]\n"),
      "Operations that differ: POST /pets.",
    ],
  ])("of an output with %s", async (_, change, words) => {
    expect(await checked(change)).toContain(words);
  });
});

test.each([
  ["in.yaml", true],
  ["in.yaml --check -o out.yaml", false],
  ["in.yaml --no-watch", false],
  ["explain in.yaml", false],
])("with watch in the config file, %s watches: %s", async (line, isWatching) => {
  const { run } = folder({ "in.yaml": PETSTORE, "oas-split.config.yaml": "watch: true" });
  expect((await run(line, { signal: AbortSignal.abort() })).stderr.includes("Watching")).toBe(isWatching);
});

test("--watch runs again only after a change", async () => {
  const { start, write } = folder({ "in.yaml": PETSTORE });
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const { printed, done } = start("in.yaml -o out.yaml --watch", { signal: stop.signal });
  const runs = () => printed.stderr.split("Split 1 schema").length - 1;
  await vi.waitFor(() => expect(runs()).toBe(1), { timeout: 60_000 });
  // Time for several polls. A slow machine can only make this pass.
  await new Promise((resolve) => setTimeout(resolve, 400));
  expect(runs()).toBe(1);
  write("in.yaml", api({ GET: text }));
  await vi.waitFor(() => expect(printed.stderr).toContain("No named schema"), { timeout: 60_000 });
  stop.abort();
  expect(await done).toBe(0);
});

test.each([
  ["", 2000, "\rChecking the structure\u001b[K\r\u001b[K"],
  ["", 0, ""],
  [" --quiet", 2000, ""],
  [" --reporter json", 2000, ""],
])("validate%s, where each step takes %i ms, shows the progress %j", async (flags, step, want) => {
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += step));
  onTestFinished(() => clock.mockRestore());
  const { stderr } = await folder({ "in.yaml": api({ GET: text }, {}, "3.2.0") }).run(`validate in.yaml${flags}`, {
    isTTY: true,
  });
  expect(stderr.replace(/(Checked|\{).*/s, "")).toBe(want);
});
