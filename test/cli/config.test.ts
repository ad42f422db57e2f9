import { expect, onTestFinished, test, vi } from "vitest";
import { api, getAndPost, namesIn, object, readOnly } from "../support/documents.js";
import { folder, PETSTORE } from "../support/folder.js";

const CONFIG = "oas-split.config.yaml";

test("a flag beats the file, key by key", async () => {
  const config = { output: "out.yaml", stripMarkers: true, suffix: { input: "In", output: "Out" } };
  const { run, parse, read } = folder({ "in.yaml": PETSTORE, [CONFIG]: config });
  await run("in.yaml --suffix output=View --no-strip-markers");
  expect(namesIn(parse("out.yaml"))).toEqual(["PetIn", "Pet-Patch", "PetView"]);
  expect(read("out.yaml")).toContain("readOnly");
});

test("paths start from the file's folder, and it may be saved in any way", async () => {
  const { run, parse } = folder({
    "in.yaml": PETSTORE,
    "ci/split.json": Buffer.from('\ufeff{ "output": "out.yaml", "target": 3.1, } // ok', "utf16le"),
  });
  await run("in.yaml --config ci/split.json");
  expect(parse("ci/out.yaml").openapi).toBe("3.1.0");
});

test("every fault is reported at its line, with the nearest word", async () => {
  const { run } = folder({
    "in.yaml": PETSTORE,
    [CONFIG]: "flaten: true\nreadOnly: alow\nfields:\n  Pet.name: { raed: never }\n",
  });
  const { code, stderr } = await run("in.yaml");
  expect(code).toBe(2);
  expect(stderr.split("\n").filter((line) => line.startsWith(CONFIG))).toEqual([
    `${CONFIG}:1:1: error bad-option: "flaten" is not an option. Did you mean "flatten"?`,
    `${CONFIG}:2:1: error bad-option: readOnly must be omit, allow or forbid, not "alow". Did you mean "allow"?`,
    `${CONFIG}:4:15: error bad-rule: "raed" is not a key of fields.Pet.name. Did you mean "read"?`,
  ]);
});

test("two config files are ambiguous", async () => {
  const { run } = folder({ "in.yaml": PETSTORE, [CONFIG]: "", "oas-split.config.json": "{}" });
  expect(await run("in.yaml")).toMatchObject({ code: 2, stderr: expect.stringContaining("choose with --config") });
});

test("--watch follows the input, its files and the config, and survives a broken save", async () => {
  const { start, write, parse } = folder({ "in.yaml": api(getAndPost({ $ref: "Pet.yaml" })), "Pet.yaml": object({}) });
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const { printed, done } = start("in.yaml -o out.yaml --watch", { signal: stop.signal });
  const until = (check) => vi.waitFor(check, { timeout: 60_000 });
  const untilNames = (...names) => until(() => expect(namesIn(parse("out.yaml"))).toEqual(names));

  await untilNames("Pet");
  write("Pet.yaml", "properties: [");
  await until(() => expect(printed.stderr).toContain("error syntax"));
  await untilNames("Pet");
  write("Pet.yaml", object({ id: readOnly }));
  await untilNames("Pet-Input", "Pet-Output");
  write(CONFIG, { suffix: { output: "" } });
  await untilNames("Pet", "Pet-Input");
  write("in.yaml", api({ GET: { $ref: "Pet.yaml" } }));
  await untilNames("Pet");
  stop.abort();
  expect(await done).toBe(0);
});

test.each([
  ["", true],
  [" --quiet", false],
  [" --reporter json", false],
])("--watch%s runs once although it is stopped at the start, and announces itself: %s", async (flags, isAnnounced) => {
  const { run, has } = folder({ "in.yaml": PETSTORE });
  const { code, stderr } = await run(`in.yaml -o out.yaml --watch${flags}`, { signal: AbortSignal.abort() });
  expect([code, has("out.yaml"), stderr.includes("Watching in.yaml")]).toEqual([0, true, isAnnounced]);
});
