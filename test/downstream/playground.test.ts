import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { PAGE_HINTS } from "../../playground/src/hints.js";
import { CATALOGUE } from "../../src/diagnostics.js";
import { profileFor, TOOL_CHOICES } from "../../src/targets/choose.js";
import { api, getAndPost, object, readOnly, text } from "../support/documents.js";
import { PROJECT } from "../support/files.js";
import { PETSTORE, scratchFolder } from "../support/folder.js";
import { foldersIn, inChromium, inputOf, SEVERAL_FILES, servePlayground } from "./playground-page.js";
import { run } from "./support.js";

const root = scratchFolder(afterAll);
const served = servePlayground();
const open = inChromium(served);
const NASTY = '"><img src=x onerror=alert(1)><script>';

const folderOf = foldersIn(root);

/** A document with this many schemas that split, and as many that do not. */
function things(length) {
  const names = Array.from({ length }, (_, index) => `Thing${index}`);
  const bodies = Object.fromEntries(
    names.flatMap((name) => [`GET /${name}`, `POST /${name}`].map((key) => [key, name])),
  );
  const schemas = names.flatMap((name) => [
    [`Word${name}`, text],
    [name, object({ id: readOnly })],
  ]);
  return api(bodies, Object.fromEntries(schemas));
}

/** The lines that can be seen in the output, without their indentation. */
const visibleOutput = (page) =>
  page.evaluate(() => {
    const { top, bottom } = document.querySelector("#output").getBoundingClientRect();
    const isVisible = (line) => line.getBoundingClientRect().bottom > top && line.getBoundingClientRect().top < bottom;
    return [...document.querySelectorAll("#output .cm-line")].filter(isVisible).map((line) => line.textContent.trim());
  });

test("it shows the output with its changes, and the fields, and asks for nothing but the page", async () => {
  const { page, events } = await open();
  expect(served.address).toMatch(/^http:..127.0.0.1:/);
  expect(await page.locator("#output .added").allTextContents()).toContain("    Pet-Input:");
  expect(await page.locator("#output .removed").allTextContents()).toContain(
    "        id: { type: string, readOnly: true }",
  );
  expect(await page.locator("#fields tbody tr:first-child > *").allTextContents()).toEqual([
    "id",
    "required",
    "absent",
    "absent",
    "absent",
    "readOnly",
  ]);
  expect(events).toEqual([served.address]);
});

test("every example works, and the last one folds", async () => {
  const { page, settled } = await open();
  for (const index of [1, 2, 3]) {
    await page.selectOption("#examples", { index });
    await settled();
    expect(await page.textContent("#status")).toMatch(
      index < 3 ? /^Split \d+ schemas? into/ : "Folded 3 copies into 1 schema.",
    );
  }
  await page.check("[name=loose]");
  await settled();
  expect(await page.textContent("#command")).toBe("oas-split fold api.yaml -o folded.yaml --loose");
});

describe("nothing is lost", () => {
  const shown = async (page) => [
    await page.inputValue("[name=for]"),
    await page.textContent("#command"),
    await page.textContent("#status"),
  ];

  test.each([
    ["a reload", (page) => page.reload()],
    ["leaving and coming back", (page) => page.goto("about:blank").then(() => page.goBack())],
  ])("by %s, until the user starts afresh", async (_, leave) => {
    const { page, settled, drop, typeAtEnd } = await open();
    const fresh = await shown(page);
    await drop(folderOf({ "mine.yaml": PETSTORE }));
    await page.selectOption("[name=for]", "orval");
    await typeAtEnd("# my edit");
    const before = await shown(page);
    await leave(page);
    await settled();
    expect([await shown(page), await inputOf(page)]).toEqual([before, expect.stringContaining("# my edit")]);

    await page.click("#afresh");
    await settled();
    await page.reload();
    await settled();
    expect([await shown(page), await page.locator("#examples option").count()]).toEqual([fresh, 4]);
  });

  test("by a second tab", async () => {
    const { page, settled, typeAtEnd } = await open();
    const other = await page.context().newPage();
    await other.goto(served.address);
    await typeAtEnd("# my edit");
    await expect.poll(() => inputOf(other), { timeout: 10_000 }).toContain("# my edit");
    await other.selectOption("[name=for]", "orval");
    await page.waitForSelector("#command:text('--for orval')");
    await page.reload();
    await settled();
    expect(await inputOf(page)).toContain("# my edit");
  });

  test("by a drop: a missing file is added, and another document asks first", async () => {
    const { page, drop, typeAtEnd, events } = await open();
    const folder = folderOf({
      "api.json": api(getAndPost({ $ref: "Pet.json" })),
      "Pet.json": object({ id: readOnly }),
      "other.yaml": PETSTORE,
    });
    await drop(join(folder, "api.json"));
    await typeAtEnd(" ");
    await drop(join(folder, "Pet.json"));
    await page.waitForSelector("#status:text('Split 1 schema into 2 variants.')");
    await drop(join(folder, "other.yaml"));
    await page.waitForSelector("#command:text('other.yaml')");
    expect(events).toEqual([served.address, "Replace api.json, and lose the edits that you made here?"]);
  });

  test("by an arrow key on the examples, or by Ctrl+Z", async () => {
    const { page, settled, typeAtEnd } = await open();
    const undo = () => page.press("#input .cm-content", "Control+z");
    await undo();
    expect(await inputOf(page)).toContain("password");
    await typeAtEnd("# my edit");
    await page.press("#examples", "ArrowDown");
    await undo();
    expect(await inputOf(page)).not.toContain("# my edit");
    await page.press("#examples", "ArrowUp");
    await settled();
    await expect.poll(() => inputOf(page)).toContain("# my edit");
  });
});

/** Whether all of an element can be seen within a pane. */
const isInView = (page, selector, pane) =>
  page.evaluate(
    (selectors) => {
      const [inner, outer] = selectors.map((each) => document.querySelector(each).getBoundingClientRect());
      return (
        inner.top >= outer.top && inner.bottom <= outer.bottom + 1 && inner.right <= Math.min(outer.right, innerWidth)
      );
    },
    [selector, pane],
  );

describe("the output", () => {
  test("of pasted text starts at the first change, beside its reason, and the example is kept", async () => {
    const { page, paste } = await open({ viewport: { width: 1280, height: 720 } });
    const name = "AVeryLongNameForTheCustomersPrimaryBillingAccountSettings";
    const plain = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`a_rather_long_field_${index}`, text]));
    const bodies = Object.fromEntries(["GET", "POST", "PUT", "PATCH"].map((method) => [method, name]));
    const schemas = {
      Plain: object(plain),
      [name]: { ...object({ ...plain, id: readOnly }), required: ["id", "a_rather_long_field_39"] },
    };
    // Jackson writes a space before each colon.
    await paste(JSON.stringify(api(bodies, schemas), null, 2).replaceAll('":', '" :'));
    await expect.poll(() => visibleOutput(page)).toContain(`"${name}-Input" : {`);
    expect(await isInView(page, "#fields tr.reason td:last-child", "#fields")).toBe(true);
    expect(await page.inputValue("#examples")).toBe("Your text");
    await page.selectOption("#examples", { index: 0 });
    expect(await inputOf(page)).toContain("password");
    await paste(JSON.stringify(things(1)));
    expect((await page.locator("#examples option").allTextContents()).slice(4)).toEqual(["Your text", "Your text 2"]);
  });

  test("of a document with only inline bodies has their fields", async () => {
    const { page, drop } = await open();
    await drop(
      folderOf({ "api.json": api({ "GET /a": object({ name: text }), "POST /b": object({ id: readOnly }) }) }),
    );
    expect(await page.locator("#schemas option").allTextContents()).toEqual(["POST /b", "GET /a"]);
    expect(await page.locator("#fields tbody tr > *").allTextContents()).toEqual(["id", "absent", "readOnly"]);
  });

  test("can be seen in a low window while More options is open, and so can the document", async () => {
    const { page } = await open({ viewport: { width: 1100, height: 620 } });
    await page.click("#more summary");
    await page.check("[name=familyUnions]");
    for (const editor of ["#input", "#output"]) {
      expect((await page.locator(editor).boundingBox()).height).toBeGreaterThan(120);
      expect(await isInView(page, editor, "body")).toBe(true);
    }
  });

  test("has no marks if nothing changed, though a list repeats its keys", async () => {
    const { page, settled, drop } = await open();
    const servers = ["a", "b", "c"].map((name) => ({ url: `/${name}`, description: name }));
    await drop(folderOf({ "api.json": { ...api({ GET: text }), servers } }));
    await settled();
    expect([await page.textContent("#status"), await page.isEnabled("#next")]).toEqual([
      "No named schema needed splitting.",
      false,
    ]);
  });

  test("has the command's counts, lists the split schemas first, and shows the one that is chosen", async () => {
    const { page, settled, drop } = await open();
    const document = things(40);
    document.components.schemas.Sent = object({ id: readOnly });
    Object.assign(document.paths, api({ PUT: "Sent" }).paths);
    const folder = folderOf({ "api.json": document });
    await drop(folder);
    await settled();
    const { log } = await run(
      process.execPath,
      [join(PROJECT, "bin", "oas-split.js"), "api.json", "-o", "out.json"],
      folder,
    );
    const status = await page.textContent("#status");
    expect([status, log.includes(status)]).toEqual([
      "Split 40 schemas into 80 variants, and changed 1 schema in place.",
      true,
    ]);
    expect(
      await page
        .locator("#schemas optgroup")
        .evaluateAll((groups) => groups.map(({ label, children }) => [label, children.length])),
    ).toEqual([
      ["Split", 40],
      ["Changed in place", 1],
      ["As written", 40],
    ]);
    await page.selectOption("#schemas", "Thing30");
    await expect.poll(() => visibleOutput(page)).toContain('"Thing30-Input": {');
  });

  test("stays where it was after an edit, and after an option that moves its lines", async () => {
    const { page, settled, drop, typeAtEnd } = await open();
    await drop(folderOf({ "api.json": things(40) }));
    await settled();
    await page.selectOption("#schemas", "Thing30");
    await expect.poll(() => visibleOutput(page)).toContain('"Thing30-Input": {');
    const before = await visibleOutput(page);
    await typeAtEnd("\n");
    await expect.poll(() => visibleOutput(page)).toEqual(before);
    await page.click("#more summary");
    await page.selectOption("[name=readOnly]", "forbid");
    await settled();
    await expect.poll(async () => (await visibleOutput(page)).slice(0, 6)).toContain('"Thing30-Input": {');
  });
});

describe("several files", () => {
  test("a dropped folder's document is the one with the operations, and another can be chosen", async () => {
    const { page, drop, settled, expectSameAsCommand } = await open();
    const folder = folderOf(SEVERAL_FILES);
    await drop(folder);
    expect(await expectSameAsCommand(folder)).toBe("oas-split v1/pets.json -o split.json");
    expect(await page.locator("#main-file option").allTextContents()).toEqual(["pets.json in v1", "common.json"]);
    await page.selectOption("#main-file", "common.json");
    await settled();
    expect(await page.textContent("#command")).toBe("oas-split common.json -o split.json");
  });

  test("a folder can be picked, and a file that lost its folder says so", async () => {
    const { page, opened, settled } = await open();
    const folder = folderOf(SEVERAL_FILES);
    const pick = async (button, path) => {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click(button)]);
      await chooser.setFiles(path);
      await opened();
      await settled();
    };
    await pick("#open", join(folder, "v1/pets.json"));
    expect(await page.textContent("#diagnostics")).toContain("Drop that file, or the folder");
    await pick("#open-folder", folder);
    await expect.poll(() => page.textContent("#status")).toBe("Split 1 schema into 2 variants.");
  });

  test("an error in another file can be opened and fixed", async () => {
    const { page, drop, settled } = await open();
    await drop(
      folderOf({
        "api.json": api(getAndPost({ $ref: "types/Pet.yaml" })),
        "types/Pet.yaml": "properties: { id: { readOnly: true }",
      }),
    );
    await settled();
    await page.click("#diagnostics button:has-text('types/Pet.yaml')");
    await page.waitForSelector("#input .cm-lint-marker-error");
    await page.keyboard.press("Control+End");
    await page.keyboard.type(" }");
    await settled();
    expect([await page.inputValue("#shown-file"), await page.textContent("#status")]).toEqual([
      "types/Pet.yaml",
      "Split 1 schema into 2 variants.",
    ]);
  });

  test("a config file is used and named, and its mistakes have their lines", async () => {
    const { page, drop, settled, expectSameAsCommand } = await open();
    const config = "suffix: { input: In }\nformat: json\nprune: true\n";
    const folder = folderOf({ "api/oas-split.config.yaml": config, "api/v1/pets.yaml": PETSTORE, "README.md": "" });
    await drop(folder);
    await page.selectOption("[name=for]", "orval");
    expect(await expectSameAsCommand(folder)).toBe(
      "oas-split api/v1/pets.yaml -o split.json --config api/oas-split.config.yaml --for orval",
    );
    expect([await page.textContent("#config"), await page.textContent("#fields")]).toEqual([
      expect.stringContaining("api/oas-split.config.yaml"),
      expect.stringContaining("PetIn"),
    ]);
    expect(await page.locator("[name=prune]:indeterminate").count()).toBe(1);
    await page.selectOption("#shown-file", "api/oas-split.config.yaml");
    await page.press("#input .cm-content", "Control+End");
    await page.keyboard.type("prun: true");
    await settled();
    expect(await page.textContent("#diagnostics")).toMatch(/config.yaml:4:1.*"prune".*Correct it in the config file/);
  });

  test("their text stays text", async () => {
    const { page, settled, drop, events } = await open();
    await drop(
      folderOf({
        "Pet.json": object({ [NASTY]: { ...readOnly, writeOnly: true }, id: readOnly }),
        [`${NASTY}.json`]: api(getAndPost({ $ref: "Pet.json" })),
      }),
    );
    await settled();
    for (const part of ["#fields", "#diagnostics", "#command", "#file-bar"])
      expect(await page.textContent(part)).toContain(NASTY);
    expect([await page.locator("body img:not(.cm-widgetBuffer)").count(), events]).toEqual([0, [served.address]]);
  });

  test("with no document among them, what was open stays", async () => {
    const { page } = await open();
    await page.setInputFiles("#files", join(folderOf(SEVERAL_FILES), "logo.png"));
    await expect
      .poll(() => page.textContent("#opening"))
      .toBe("Nothing was opened. logo.png: This line is not UTF-8. If the file is text, save it as UTF-8.");
    expect(await inputOf(page)).toContain("password");
  });
});

describe("Download", () => {
  test.each([
    ["CRLF", PETSTORE.replaceAll("\n", "\r\n")],
    ["mixed line ends", PETSTORE.replace("\n", "\r\n")],
    ["a byte-order mark", `\ufeff${PETSTORE}`],
    ["JSON after a byte-order mark", `\ufeff${JSON.stringify(things(1), null, "\t")}`],
  ])("has the bytes that the command writes, for a file with %s", async (_, content) => {
    const { page, drop, expectSameAsCommand, events } = await open();
    const folder = folderOf({ "pets.yaml": content });
    await drop(join(folder, "pets.yaml"));
    await page.selectOption("[name=for]", "openapi-generator");
    await page.click("#more summary");
    await page.check("[name=nonEmptyPatch]");
    await page.selectOption("[name=unused]", "read");
    expect(await expectSameAsCommand(folder)).toMatch(
      /^oas-split pets.yaml -o split.\w+ --for openapi-generator --unused read --non-empty-patch$/,
    );
    expect(events).toEqual([served.address]);
  });

  test("has them for pasted JSON", async () => {
    const { paste, expectSameAsCommand } = await open();
    const pasted = JSON.stringify(things(2), null, 4);
    await paste(pasted);
    expect(await expectSameAsCommand(folderOf({ "api.yaml": pasted }))).toBe("oas-split api.yaml -o split.json");
  });

  test("is off for a new document with an error, which shows no other's output", async () => {
    const { page, drop, settled } = await open();
    await drop(folderOf({ "broken.yaml": "openapi: 3.0.3\nx: ]" }));
    await settled();
    expect([
      await page.isEnabled("#download"),
      await page.isEnabled("#copy"),
      await page.textContent("#output .cm-content"),
    ]).toEqual([false, false, ""]);
  });

  test("is off while the worker is busy, and the page still answers", async () => {
    const { page, settled, drop } = await open();
    await drop(folderOf({ "large.json": things(4000) }));
    await settled();
    await page.selectOption("[name=for]", "orval");
    // Only a page that is not doing the work itself can be seen in this state.
    await page.waitForSelector("#result:has(#download:disabled) #status:text('Working')");
    await settled();
    expect([await page.isEnabled("#download"), await page.textContent("#status")]).toEqual([
      true,
      "Split 4,000 schemas into 8,000 variants.",
    ]);
  });
});

test("an error on the last line is marked, leaves the caret in view, and keeps the last good result", async () => {
  const { page, drop, typeAtEnd } = await open();
  const long = PETSTORE + "# more\n".repeat(80);
  await drop(folderOf({ "api.yaml": long }));
  await typeAtEnd("x: ]");
  expect(await page.textContent("#diagnostics b")).toBe(`error, line ${long.split("\n").length}`);
  await page.waitForSelector("#input .cm-lint-marker-error");
  const overlap = () =>
    page.evaluate(
      () =>
        getSelection().focusNode.parentElement.closest(".cm-line").getBoundingClientRect().bottom -
        document.querySelector("#diagnostics").getBoundingClientRect().top,
    );
  await expect.poll(overlap).toBeLessThan(3);
  expect([await page.textContent("#status"), await page.isEnabled("#download")]).toEqual([
    "Showing the last good result.",
    false,
  ]);
  expect(await page.textContent("#output")).toContain("Pet-Input");
});

test("a control says what its default is for the tool that runs next", async () => {
  const { page, settled } = await open();
  const shown = () => page.textContent("[name=readOnly] option");
  expect(await shown()).toBe("default: is rejected");
  await page.selectOption("[name=for]", "orval");
  await settled();
  expect(await shown()).toBe("default: is left out");
});

test("Copy the command does so, and says so", async () => {
  const { page } = await open({ permissions: ["clipboard-read", "clipboard-write"] });
  await page.click("#copy");
  await page.waitForSelector("#copied:text('Copied.')");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("oas-split api.yaml -o split.yaml");
});

test("no hint names a flag that the page lacks", async () => {
  const { page } = await open();
  const offered = await page.locator("form code").allTextContents();
  const notOnThePage = [
    "path-not-allowed",
    "stale-output",
    "lost-in-draft",
    "renamed",
    "unrelated-baseline",
    "config-not-read",
  ];
  const hints = Object.entries(CATALOGUE).flatMap(([code, [, hint]]) =>
    notOnThePage.includes(code) ? [] : (PAGE_HINTS[code] ?? hint),
  );
  const advice = TOOL_CHOICES.choices.flatMap((tool) =>
    Object.values(profileFor({ for: tool }).settings ?? {}).filter((words) => words.includes?.("oas-split")),
  );
  const named = [...hints, ...advice].join(" ").match(/--[a-z-]+/g);
  expect([named.includes("--target"), named.filter((flag) => !offered.includes(flag))]).toEqual([true, []]);
});

test("it says how to install as the README does", async () => {
  const { page } = await open();
  const [pack] = (await page.textContent("#install pre")).split("\n");
  expect(readFileSync(join(PROJECT, "README.md"), "utf8")).toContain(pack);
});

test("the keyboard reaches every control, and leaves both editors", async () => {
  const { page } = await open();
  const reached = new Set();
  for (let press = 0; press < 30; press++) {
    await page.keyboard.press("Tab");
    reached.add(
      await page.evaluate(
        () => document.activeElement.id || document.activeElement.name || document.activeElement.ariaLabel,
      ),
    );
  }
  expect([...reached]).toEqual(
    expect.arrayContaining([
      "commands",
      "for",
      "examples",
      "open",
      "open-folder",
      "afresh",
      "Your document",
      "next",
      "download",
      "The output",
      "schemas",
      "copy",
    ]),
  );
});

test("it opens at the top of a phone, fits it, and follows dark mode", async () => {
  const { page } = await open({ viewport: { width: 340, height: 640 }, colorScheme: "dark" });
  await expect
    .poll(() => page.evaluate(() => document.querySelector("#output .cm-scroller").scrollTop))
    .toBeGreaterThan(0);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.click("#more summary");
  expect(
    await page.evaluate(() => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor]),
  ).toEqual([340, "rgb(13, 17, 23)"]);
});
