// The examples in the README and the manual, run as they are printed.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import YAML from "yaml";
import { api, namesIn } from "../support/documents.js";
import { PROJECT } from "../support/files.js";
import { FIXTURES, folder, PETSTORE, runIn } from "../support/folder.js";
import { blocksIn, page, rowsIn } from "../support/markdown.js";

const README = page("README.md");
const node = (args, cwd) => execFileSync(process.execPath, args, { cwd, encoding: "utf8", stdio: "pipe" });

test("the README's command for a clone turns its before into its after", () => {
  const [before, after] = blocksIn(README, "yaml").map((block) => block.replace(/^(?=.)/gm, "    "));
  const command = blocksIn(README, "sh")[1].match(/^npm ci && node (.*)/)[1];
  expect(PETSTORE).toContain(before);
  expect(node(command.split(" "), PROJECT)).toContain(after);
});

test("the README's figures are those of the page on generators", () => {
  const measured = new Map(
    rowsIn(page("docs/generators.md"))
      .filter((row) => row[1] === "56")
      .map(([tool, , ...cells]) => [tool, cells]),
  );
  const quoted = rowsIn(README.split("## ")[0]);
  expect(quoted).toHaveLength(4);
  for (const [tool, ...figures] of quoted)
    expect(measured.get(tool === "java" ? "Gson" : tool).map((cell) => cell.split(" ")[0])).toEqual(figures);
});

test("the README's ways to use it", async () => {
  const { run, has } = folder({ "api.yaml": PETSTORE });
  const commands = [...README.matchAll(/(?:npx |")oas-split ([^"#\n]*)/g)].map(([, args]) => args.trim());
  expect(commands).toHaveLength(3);
  for (const args of commands) expect((await run(args)).code, args).toBe(0);
  expect([has("split.yaml"), has("fields.html")]).toEqual([true, true]);
});

test.each(
  ["explain", "validate", "json-schema", "shipped-sdk"].flatMap((name) => blocksIn(page(`docs/${name}.md`), "console")),
)("%s", async (block) => {
  const [, stdin, args, printed] = block.match(/^\$ (?:echo '(.*?)' \| )?oas-split (.*?)\n(.*)/s);
  const { run, path } = folder();
  cpSync(FIXTURES, path("fixtures"), { recursive: true });
  const { stdout, stderr } = await run(args, { stdin });
  expect(stdout + stderr).toBe(printed);
});

test("the config file", async () => {
  const { run, parse } = folder({
    "api.yaml": PETSTORE,
    "oas-split.config.yaml": blocksIn(page("docs/options.md"), "yaml")[0],
  });
  await run("api.yaml");
  expect(namesIn(parse("split.yaml"))).toEqual(["Pet", "PetRequest", "Pet-Update", "Pet-Patch"]);
});

test.each(blocksIn(page("docs/library.md"), "js"))("the library prints what its last comment says: %#", (code) => {
  const { root, path } = folder({ "api.yaml": PETSTORE, "use.mjs": code });
  mkdirSync(path("node_modules"));
  symlinkSync(PROJECT, path("node_modules/oas-split"), "junction");
  expect(node(["use.mjs"], root)).toBe(code.split("// ").at(-1));
});

test("the page on jobs quotes its example, whose generated files are up to date", async () => {
  expect(page("examples/monorepo/oas-split.config.yaml")).toContain(blocksIn(page("docs/jobs.md"), "yaml")[0]);
  expect((await runIn(join(PROJECT, "examples", "monorepo"), "--check")).stderr).toMatch(/^9 runs: 9 up to date/);
});

test("the page on fold turns its before into its after", async () => {
  const [before, after] = blocksIn(page("docs/fold.md"), "yaml").map((block) => block.replace(/^(?=.)/gm, "    "));
  const { components, ...rest } = api({ GET: "Pet", POST: "NewPet", PATCH: "PatchedPet" });
  const { run } = folder({ "api.yaml": `${YAML.stringify(rest)}components:\n  schemas:\n${before}` });
  expect((await run("fold api.yaml -o -")).stdout.split("  schemas:\n")[1]).toBe(after);
});

test.each([
  ["xml", "maven/pom.xml"],
  ["go", "go/main.go"],
  ["make", "python/Makefile"],
])("the page on builds quotes its %s from the example that is run", (language, file) => {
  const unindented = (text) => text.replace(/^ +/gm, "");
  const blocks = blocksIn(page("docs/builds.md"), language);
  expect(blocks).not.toEqual([]);
  for (const block of blocks) expect(unindented(page(`examples/${file}`))).toContain(unindented(block));
});
