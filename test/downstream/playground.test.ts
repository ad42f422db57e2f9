import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { api, getAndPost, object, readOnly } from "../support/documents.js";
import { PROJECT, write } from "../support/files.js";
import { PETSTORE, scratchFolder } from "../support/folder.js";
import { launchBrowser, oasSplit } from "./support.js";

const root = scratchFolder(afterAll);
const NASTY = '"><img src=x onerror=alert(1)><script>';
let browser: Browser;
let address = "";

beforeAll(async () => {
  const server = spawn("npm", ["run", "playground"], {
    cwd: PROJECT,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  address = await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
    server.on("exit", () => reject(new Error("The playground did not start.")));
  });
  browser = await launchBrowser();
  return () => Promise.all([browser.close(), process.kill(-server.pid)]);
});

/** `events` gets every request, dialog and error. `settled` waits until the page shows all that it has been given. */
async function open(options = {}) {
  const page = await browser.newPage(options);
  const events = [];
  page.on("request", (request) => !request.url().startsWith("blob:") && events.push(request.url()));
  page.on("dialog", (dialog) => events.push(dialog.message()));
  page.on("pageerror", (error) => events.push(error.message));
  await page.goto(address);
  const settled = () => page.waitForSelector("#result[aria-busy=false]");
  await settled();
  const drop = async (files) => {
    const dataTransfer = await page.evaluateHandle((texts) => {
      const transfer = new DataTransfer();
      for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
      return transfer;
    }, files);
    await page.dispatchEvent("#input .cm-content", "drop", { dataTransfer });
    await page.waitForFunction(() => document.querySelector("#examples").value === "");
  };
  return { page, events, settled, drop };
}

test("it shows the output with its changes, and the fields, and asks for nothing but the page", async () => {
  const { page, events } = await open();
  expect(address).toMatch(/^http:..127.0.0.1:/);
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
  expect(events).toEqual([address]);
});

test("the command that it shows writes what it downloads", async () => {
  const { page, settled, drop, events } = await open();
  const text = PETSTORE.replaceAll("\n", "\r\n");
  await drop({ "pets.yaml": text });
  await page.selectOption("[name=for]", "openapi-generator");
  await page.check("[name=nonEmptyPatch]");
  await settled();
  const command = await page.textContent("#command");
  expect(command).toBe("oas-split pets.yaml -o split.yaml --for openapi-generator --non-empty-patch");
  write(join(root, "pets.yaml"), text);
  await oasSplit(command.split(" ").slice(1), root);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  expect(readFileSync(await download.path(), "utf8")).toBe(
    readFileSync(join(root, download.suggestedFilename()), "utf8"),
  );
  expect(events).toEqual([address]);
});

test("every example works, and the last one folds", async () => {
  const { page, settled } = await open();
  for (const index of [1, 2, 3]) {
    await page.selectOption("#examples", { index });
    await settled();
    expect(await page.textContent("#status")).toMatch(
      index < 3 ? /became \d+ variants/ : "Folded 3 copies into 1 schema.",
    );
  }
  expect(await page.textContent("#command")).toBe("oas-split fold api.yaml -o folded.yaml");
});

test("a broken document gets its error at its line, and keeps the last good result", async () => {
  const { page, settled } = await open();
  await page.click("#input .cm-content");
  await page.keyboard.press("Control+End");
  await page.keyboard.type("x: ]");
  await settled();
  expect(await page.textContent("#diagnostics b")).toBe(`error, line ${PETSTORE.split("\n").length}`);
  await page.waitForSelector("#input .cm-lint-marker-error");
  expect(await page.textContent("#status")).toMatch(/last good result/);
  expect(await page.textContent("#output")).toContain("Pet-Input");
});

test("dropped files refer to each other, and their text stays text", async () => {
  const { page, settled, drop, events } = await open();
  await drop({
    "Pet.json": JSON.stringify(object({ [NASTY]: { ...readOnly, writeOnly: true }, id: readOnly })),
    [`${NASTY}.json`]: JSON.stringify(api(getAndPost({ $ref: "Pet.json" }))),
  });
  await settled();
  for (const part of ["#fields", "#diagnostics", "#command"]) expect(await page.textContent(part)).toContain(NASTY);
  expect([await page.locator("#fields img, #diagnostics img, #command img").count(), events]).toEqual([0, [address]]);
});

test("the page answers while the worker is busy", async () => {
  const { page, settled, drop } = await open();
  const names = Array.from({ length: 4000 }, (_, index) => `Thing${index}`);
  const bodies = Object.fromEntries(
    names.flatMap((name) => [`GET /${name}`, `POST /${name}`].map((key) => [key, name])),
  );
  const schemas = Object.fromEntries(names.map((name) => [name, object({ id: readOnly })]));
  await drop({ "large.json": JSON.stringify(api(bodies, schemas), null, 2) });
  // Only a page that is not doing the work itself can be seen in this state.
  await page.waitForSelector("#status:text('Working')");
  await settled();
  expect([page.workers().length, await page.textContent("#status")]).toEqual([
    1,
    "4,000 schemas became 8,000 variants.",
  ]);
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
      "job",
      "for",
      "examples",
      "open",
      "Your document",
      "next",
      "download",
      "The output",
      "schemas",
      "copy",
    ]),
  );
});

test("it fits a phone, and follows dark mode", async () => {
  const { page } = await open({ viewport: { width: 340, height: 640 }, colorScheme: "dark" });
  await page.click("#more summary");
  expect(
    await page.evaluate(() => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor]),
  ).toEqual([340, "rgb(13, 17, 23)"]);
});
