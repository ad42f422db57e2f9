import { spawnSync } from "node:child_process";
import {
  chownSync,
  closeSync,
  constants,
  cpSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fileTrouble } from "../../src/host/read.js";
import { api, namesIn, object, text } from "../support/documents.js";
import { PROJECT } from "../support/files.js";
import { folder, PETSTORE, snapshot } from "../support/folder.js";

const BIN = join(PROJECT, "bin", "oas-split.js");
const isWindows = process.platform === "win32";

/** Runs a line in which `oas-split` is the built command. */
function shell(line, cwd) {
  const script = `oas-split() { "$NODE" "$BIN" "$@"; }; ${line}`;
  return spawnSync("bash", ["-c", script], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NODE: process.execPath, BIN },
  });
}

describe("a file that the run has read is not replaced", () => {
  const project = () =>
    folder({
      "api.yaml": { ...api({ GET: { $ref: "schemas/Pet.json" } }), "x-intro": { $ref: "intro.md" } },
      "schemas/Pet.json": '{\n  "$schema": "https://json-schema.org/draft/2020-12/schema",\n  "type": "string"\n}\n',
      "intro.md": "Hello",
      "oas-split.config.yaml": "prune: true",
    });

  test.each([
    ["schemas api.yaml -o schemas", join("schemas", "Pet.json")],
    ["explain api.yaml -o api.yaml", "api.yaml"],
    ["explain api.yaml -o intro.md", "intro.md"],
    ["api.yaml -o schemas/Pet.json", join("schemas", "Pet.json")],
    ["api.yaml -o oas-split.config.yaml", "oas-split.config.yaml"],
    ["api.yaml -o .", "api.yaml"],
    ["fold api.yaml -o schemas/../intro.md", "intro.md"],
    ["fold api.yaml -o ./", "api.yaml"],
  ])("%s", async (args, file) => {
    const { run, root } = project();
    const before = snapshot(root);
    expect(await run(args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`error would-overwrite: ${file} is an input of this run`),
    });
    expect(snapshot(root)).toEqual(before);
  });

  test.skipIf(isWindows)("through a symbolic link", async () => {
    const { run, path, read } = project();
    symlinkSync("intro.md", path("link.md"));
    expect([(await run("explain api.yaml -o link.md")).code, read("intro.md")]).toEqual([2, "Hello"]);
  });

  test.runIf(process.platform === "linux")("from standard input, but by the split", () => {
    const { root, read } = folder({ "api.yaml": PETSTORE });
    expect([shell("oas-split explain - -o api.yaml < api.yaml", root).status, read("api.yaml")]).toEqual([2, PETSTORE]);
    expect(shell("oas-split - -o api.yaml < api.yaml", root).status).toBe(0);
  });

  test("nor removed, although the last index lists it", async () => {
    const { run, write, has } = folder({ "api.yaml": PETSTORE });
    await run("schemas api.yaml -o out");
    write("api.yaml", { ...api({ GET: text }), "x-sample": { $ref: "out/Pet-Input.json" } });
    expect([(await run("schemas api.yaml -o out")).code, has("out/Pet-Input.json")]).toEqual([2, true]);
  });
});

describe("schemas leaves the author's files alone", () => {
  test.each([
    ["index.json", '{ "schemas": { "Mine": "mine.json" } }'],
    ["index.json", '{\n  "$schema": "https://json-schema.org/draft/2020-12/schema"\n}'],
    ["Pet-Output.json", '{ "type": "object" }'],
    ["Pet-Output.json", '{\n  "$schema": "https://json-schema.org/draft/2020-12/schema"\n}'],
    ["Pet-Output.json", '{\n  "$schema": "https://json-schema.org/draft/2020-12/schema",\n  "$id": "mine"\n}'],
  ])("%s with %j", async (name, content) => {
    const { run, path } = folder({ "api.yaml": PETSTORE, [`out/${name}`]: content });
    expect(await run("schemas api.yaml -o out")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${name} is not from an earlier run`),
    });
    expect(snapshot(path("out"))).toEqual({ [name]: content });
  });

  test("and knows its own by their index alone", async () => {
    const { run, path, read, write } = folder({ "api.yaml": PETSTORE });
    await run("schemas api.yaml -o out");
    rmSync(path("out/index.json"));
    write("api.yaml", PETSTORE.replace("default: 4", "default: 2"));
    expect((await run("schemas api.yaml -o out")).code).toBe(2);
    expect(read("out/Pet-Input.json")).toContain('"default": 4');
  });

  test("and writes nothing if one file cannot be written", async () => {
    const { run, path } = folder({ "api.yaml": PETSTORE });
    mkdirSync(path("out/Pet-Patch.json"), { recursive: true });
    expect((await run("schemas api.yaml -o out")).stderr).toContain("it is a folder");
    expect(readdirSync(path("out"))).toEqual(["Pet-Patch.json"]);
  });
});

test.each([
  ["api.yaml", { "api.yaml": api({ GET: { $ref: "pet.yaml" } }), "pet.yaml": object({ name: text }) }],
  ["api.json", { "api.json": `// Keep this.\n${JSON.stringify(api({ GET: text }))}` }],
])("with nothing to fold, fold leaves %s alone", async (name, files) => {
  const { run, root } = folder(files);
  const before = snapshot(root);
  expect(await run(`fold ${name} -o ${name}`)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("left as it is"),
  });
  expect(snapshot(root)).toEqual(before);
});

describe("-o", () => {
  test.each([
    ["spec/api.yml -o dist/", "dist/api.yml"],
    ["spec/api.yml -o dist/.", "dist/api.yml"],
    ["spec/api.yml -o old", "old/api.yml"],
    ["spec/api.yml -o dist/ --format yaml", "dist/api.yml"],
    ["spec/api.yml -o dist/ --format json", "dist/api.json"],
    ["spec/api.yml -c old/config.yaml", "old/built/api.yml"],
    ["fold spec/api.yml -o dist/", "dist/api.yml"],
    ["explain spec/api.yml -o dist/", "dist/api.txt"],
    ["explain spec/api.yml -o dist/ --format html", "dist/api.html"],
    ["spec/api.yml -o a.yaml -o a.yaml", "a.yaml"],
  ])("%s writes %s", async (args, file) => {
    const { run, has } = folder({ "spec/api.yml": PETSTORE, "old/config.yaml": "output: built/" });
    expect([(await run(args)).code, has(file)]).toEqual([0, true]);
  });

  test("--check looks into the folder too", async () => {
    const { run } = folder({ "api.yaml": PETSTORE });
    await run("api.yaml -o dist/");
    expect((await run("api.yaml -o dist/ --check")).code).toBe(0);
  });

  test.each([
    ["api.yaml -o a.yaml -o b.json", 'has "a.yaml" already'],
    ["validate api.yaml --operation createPet --request a --request b", 'has "a" already'],
    ["- -o dist/", "standard input has no name"],
    ["api.yaml other.yaml -o a.yaml", "One output, a.yaml, cannot hold api.yaml and other.yaml"],
    ["fold api.yaml other.yaml -o a.yaml", "One output, a.yaml, cannot hold"],
  ])("%s is refused before anything is written", async (args, words) => {
    const { run, root } = folder({ "api.yaml": PETSTORE });
    expect(await run(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
    expect(readdirSync(root)).toEqual(["api.yaml"]);
  });

  test.skipIf(isWindows)("writes into a named pipe, and does not replace it", async () => {
    const { run, path } = folder({ "api.yaml": PETSTORE });
    spawnSync("mkfifo", [path("pipe")]);
    const reader = openSync(path("pipe"), constants.O_RDONLY | constants.O_NONBLOCK);
    const { stderr } = await run("api.yaml -o pipe");
    const received = readFileSync(reader, "utf8");
    closeSync(reader);
    expect(stderr).toContain("Wrote pipe.");
    expect([received, statSync(path("pipe")).isFIFO()]).toEqual([(await run("api.yaml")).stdout, true]);
  });

  test.runIf(process.getuid?.() === 0)("keeps the owner", async () => {
    const { run, path } = folder({ "api.yaml": PETSTORE, "out.yaml": "old" });
    chownSync(path("out.yaml"), 1234, 5678);
    await run("api.yaml -o out.yaml");
    expect(statSync(path("out.yaml"))).toMatchObject({ uid: 1234, gid: 5678 });
  });
});

describe("a hook may pass the output beside the input", () => {
  test.each(["api.yaml openapi.yaml", "openapi.yaml api.yaml"])("%s", async (files) => {
    const { run, parse, read } = folder({ "api.yaml": PETSTORE, "openapi.yaml": "stale" });
    expect((await run(`--hook -o openapi.yaml ${files}`)).code).toBe(0);
    expect([namesIn(parse("openapi.yaml")).length, read("api.yaml")]).toEqual([3, PETSTORE]);
    expect((await run(`fold --strict ${files}`)).code).toBe(0);
  });

  test("fold reports on each document", async () => {
    const copies = (maxLength) =>
      api(
        { GET: "Pet", POST: "NewPet" },
        { Pet: object({ name: { ...text, maxLength } }), NewPet: object({ name: text }) },
      );
    const { run } = folder({ "a.yaml": copies(), "b.yaml": copies(3) });
    expect(await run("fold --strict a.yaml b.yaml")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/b\.yaml.*warning drift.*Can fold 2 copies/s),
    });
  });
});

describe.skipIf(isWindows)("a write that stops short is an error", () => {
  const LONG = `${PETSTORE}${"# more than the limit allows\n".repeat(200)}`;

  test.each([
    ["ulimit -f 1; oas-split api.yaml > cut.yaml", "Cannot write to standard output: it would be larger"],
    ["ulimit -f 1; oas-split api.yaml -o out.yaml", "Cannot write out.yaml: it would be larger"],
    ...(existsSync("/dev/full") ? [["oas-split api.yaml > /dev/full", "the disk is full"]] : []),
  ])("%s", (line, words) => {
    const { root, read } = folder({ "api.yaml": LONG, "out.yaml": "old" });
    expect(shell(line, root)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
    expect([read("out.yaml"), readdirSync(root).filter((name) => name.endsWith(".tmp"))]).toEqual(["old", []]);
  });
});

test.skipIf(isWindows)("Ctrl+C while files are written leaves no temporary file", () => {
  const interrupt = `const fs = require("fs"), { renameSync } = fs;
    fs.renameSync = (...paths) => { process.kill(process.pid, "SIGINT"); renameSync(...paths); };`;
  const { root, path } = folder({ "api.yaml": PETSTORE, "interrupt.cjs": interrupt });
  const { signal } = spawnSync(process.execPath, ["-r", "./interrupt.cjs", BIN, "schemas", "api.yaml", "-o", "out"], {
    cwd: root,
  });
  expect([signal, readdirSync(path("out")).filter((name) => !name.endsWith(".json"))]).toEqual(["SIGINT", []]);
});

test.each(["api.yaml", "--help"])("a failure of standard output names no file: %s", async (line) => {
  const { printed, done } = folder({ "api.yaml": PETSTORE }).start(line);
  Object.defineProperty(printed, "stdout", {
    set() {
      throw Object.assign(new Error("full"), { code: "ENOSPC" });
    },
  });
  expect([await done, printed.stderr.split("\n")[0]]).toEqual([
    2,
    "error unwritable-file: Cannot write to standard output: the disk is full.",
  ]);
});

test.each([
  ["ENOENT", "there is no such file"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of its path is not a folder"],
  ["EEXIST", "a part of its path is not a folder"],
  ["ELOOP", "its symbolic links form a loop"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "it would be larger than a file may be"],
  ["EROFS", "the disk is read-only"],
  ["EIO", "in the system's words"],
])("%s is told as: %s", (code, words) => {
  expect(fileTrouble(Object.assign(new Error("in the system's words"), { code }))).toBe(words);
});

test.skipIf(isWindows)("a reader that closes the pipe early is no error", () => {
  const { root } = folder({ "api.yaml": `${PETSTORE}${"# more than a pipe holds\n".repeat(20_000)}` });
  const { status, stderr } = shell("set -o pipefail; oas-split api.yaml | head -c 1", root);
  expect([status, stderr]).toEqual([0, expect.not.stringContaining("error")]);
});

test("without its build, the command says how to get one", () => {
  const { path } = folder();
  cpSync(join(PROJECT, "bin"), path("bin"), { recursive: true });
  expect(spawnSync(process.execPath, [path("bin/oas-split.js"), "--version"], { encoding: "utf8" })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: oas-split is not built.*"npm ci" builds it[^\n]*\n$/s),
  });
});
