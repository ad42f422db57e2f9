import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { api, getAndPost, object, readOnly, text } from "../support/documents.js";
import { PETSTORE, scratchFolder } from "../support/folder.js";
import { foldersIn, inChromium, inputOf, SEVERAL_FILES, servePlayground } from "./playground-page.js";

const folderOf = foldersIn(scratchFolder(afterAll));
const served = servePlayground();
const open = inChromium(served);

const MAIN = api(getAndPost({ $ref: "schemas/pet.json" }));
const PROJECT = { "api.json": MAIN, "schemas/pet.json": object({ id: readOnly }) };
const SPLIT = "Split 1 schema into 2 variants.";
const fileOf = (name, content) => join(folderOf({ [name]: content }), name);
const pathsIn = (page) => page.locator("#shown-file option").evaluateAll((all) => all.map(({ value }) => value));

test("a drop asks before it replaces an edited file, and only then", async () => {
  const { page, drop, typeAtEnd, events, answers } = await open();
  const folder = folderOf(PROJECT);
  await drop(folder);
  await page.selectOption("#shown-file", "schemas/pet.json");
  await typeAtEnd("\n# my edit");
  await drop(join(folder, "api.json"));
  expect(events).toEqual([served.address]);

  answers.confirm = false;
  for (const again of [join(folder, "schemas/pet.json"), join(folder, "schemas"), folder]) await drop(again);
  expect(await inputOf(page)).toContain("# my edit");
  answers.confirm = true;
  await drop(join(folder, "schemas/pet.json"));
  expect(await inputOf(page)).not.toContain("# my edit");
  expect(events.slice(1)).toEqual(
    ["schemas/pet.json", "schemas/pet.json", "api.json", "schemas/pet.json"].map(
      (path) => `Replace ${path}, and lose the edits that you made here?`,
    ),
  );
});

test("edits that 0.1.0 stored are asked about too", async () => {
  const { page, drop, settled, events } = await open();
  const project = { command: "split", files: { "a.yaml": PETSTORE }, main: "a.yaml", shown: "a.yaml", isEdited: true };
  await page.evaluate(
    (state) =>
      new Promise((resolve) => {
        indexedDB.open("oas-split-playground").onsuccess = ({ target }) => {
          target.result.transaction("state", "readwrite").objectStore("state").put(state, "state-1").onsuccess =
            resolve;
        };
      }).then(() => true),
    { projects: { "Your files": project }, current: "Your files", choices: {} },
  );
  await page.reload();
  await settled();
  await drop(fileOf("a.yaml", `${PETSTORE}# newer`));
  expect(events.at(-1)).toBe("Replace a.yaml, and lose the edits that you made here?");
});

test("a newer file replaces the one of its name, in whichever folder", async () => {
  const { page, drop } = await open();
  await drop(folderOf(PROJECT));
  await drop(fileOf("pet.json", object({ id: readOnly, colour: text })));
  expect([await pathsIn(page), await page.textContent("#fields")]).toEqual([
    ["api.json", "schemas/pet.json"],
    expect.stringContaining("colour"),
  ]);
});

test("of two files with its name, it replaces the one in the editor, or else asks which", async () => {
  const { page, drop } = await open();
  await drop(folderOf({ ...PROJECT, "old/pet.json": text }));
  const newer = fileOf("pet.json", object({ id: readOnly, colour: text }));
  await drop(newer);
  expect(await page.textContent("#opening")).toContain("pet.json could be old/pet.json or schemas/pet.json.");
  await page.selectOption("#shown-file", "schemas/pet.json");
  await drop(newer);
  expect(await page.textContent("#fields")).toContain("colour");
});

test("of two files with its name, it is rather the missing one than the one in the editor", async () => {
  const { page, drop } = await open();
  await drop(folderOf({ "api.json": MAIN, "old/pet.json": text }));
  await page.selectOption("#shown-file", "old/pet.json");
  await drop(fileOf("pet.json", object({ id: readOnly })));
  expect([await page.textContent("#opening"), await page.textContent("#status")]).toEqual([
    "Added schemas/pet.json.",
    SPLIT,
  ]);
});

test("another API gets none of the last one's files, though it has their names", async () => {
  const { page, drop } = await open();
  await drop(folderOf({ ...PROJECT, "oas-split.config.yaml": "prune: true" }));
  await drop(fileOf("api.json", { ...MAIN, info: { title: "Another", version: "1" } }));
  expect([await pathsIn(page), await page.isEnabled("#download")]).toEqual([["api.json"], false]);
});

test("a document of the folder becomes the main file when it is dropped, and stays so when the folder is", async () => {
  const { page, drop } = await open();
  const folder = folderOf({ ...PROJECT, "z.json": api({ GET: text }) });
  await drop(folder);
  await drop(join(folder, "z.json"));
  await drop(folder);
  expect(await page.inputValue("#main-file")).toBe("z.json");
});

test("parts wait for their document", async () => {
  const { page, drop } = await open();
  const folder = folderOf(PROJECT);
  await drop(join(folder, "schemas"));
  await drop(join(folder, "api.json"));
  expect(await page.textContent("#status")).toBe(SPLIT);
});

test("a config file joins the open document, and takes the place of the last one", async () => {
  const { page, drop } = await open();
  await drop(fileOf("oas-split.config.yaml", "suffix: { input: In }"));
  expect(await page.textContent("#fields")).toContain("PetIn");
  await drop(fileOf("oas-split.config.json", { suffix: { input: "New" } }));
  expect([await pathsIn(page), await page.textContent("#fields")]).toEqual([
    ["api.yaml", "oas-split.config.json"],
    expect.stringContaining("PetNew"),
  ]);
});

test("a missing file joins it, though that is an OpenAPI document too", async () => {
  const { page, drop } = await open();
  const folder = folderOf(SEVERAL_FILES);
  await drop(join(folder, "v1/pets.json"));
  await drop(join(folder, "common.json"));
  expect([await page.inputValue("#main-file"), await page.textContent("#status")]).toEqual(["pets.json", SPLIT]);
});

test("parts join a pasted document, each where it is referred to", async () => {
  const { page, drop, paste } = await open();
  await paste(JSON.stringify(MAIN));
  const folder = folderOf({
    "pet.json": object({ id: { $ref: "../types/id.json" } }),
    "id.json": readOnly,
    "x.json": {},
  });
  await drop(...["pet.json", "id.json", "x.json"].map((name) => join(folder, name)));
  expect([(await pathsIn(page)).sort(), await page.textContent("#status"), await page.textContent("#opening")]).toEqual(
    [
      ["api.yaml", "schemas/pet.json", "types/id.json", "x.json"],
      expect.stringContaining("Split "),
      "Added schemas/pet.json and types/id.json. Nothing refers to x.json.",
    ],
  );
});

test("a document that is called as the pasted one is opened beside it", async () => {
  const { page, drop, paste, events } = await open();
  await paste(JSON.stringify(MAIN));
  await drop(fileOf("api.yaml", PETSTORE));
  await page.selectOption("#examples", "Your text");
  expect([await inputOf(page), events]).toEqual([expect.stringContaining("schemas/pet.json"), [served.address]]);
});

test("in a folder where the command has run, the source is the main file", async () => {
  const { page, drop, expectSameAsCommand } = await open();
  const folder = folderOf({ "v1/api.json": MAIN, "v1/schemas/pet.json": object({ id: readOnly }), "README.md": "" });
  await drop(folder);
  expect(await expectSameAsCommand(folder)).toBe("oas-split v1/api.json -o split.json");
  await drop(folderOf({ "other.yaml": PETSTORE }));
  await drop(folder);
  expect(await expectSameAsCommand(folder)).toBe("oas-split v1/api.json -o split.json");
  await page.selectOption("[name=for]", "orval");
  expect(await expectSameAsCommand(folder)).toBe("oas-split v1/api.json -o split-2.json --for orval");
});

test("the command gives the download, whatever the folder's configs say", async () => {
  const { drop, expectSameAsCommand } = await open();
  const generators = { java: { generatorName: "java", glob: "*.json" } };
  const folder = folderOf({
    ...PROJECT,
    "oas-split.config.yaml": "check: true",
    "openapitools.json": { "generator-cli": { generators } },
  });
  await drop(folder);
  expect(await expectSameAsCommand(folder)).toContain("--no-check --no-generator-config");
});
