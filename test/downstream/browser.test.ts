import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { api, getAndPost, object, readOnly, ref } from "../support/documents.js";
import { write } from "../support/files.js";
import { scratchFolder } from "../support/folder.js";
import { launchBrowser, oasSplit } from "./support.js";

const root = scratchFolder(afterAll);
const NASTY = '"><img src=x onerror=alert(1)><script>alert(2)</script>';
let browser: Browser;

beforeAll(async () => {
  const many = Array.from({ length: 750 }, (_, index) => [
    `Thing${index}`,
    object({ id: readOnly, owner: ref("Owner") }),
  ]);
  const bodies = Object.fromEntries(
    many.flatMap(([name]) => [`GET /${name}`, `POST /${name}`].map((key) => [key, name])),
  );
  const document = api(
    { ...bodies, ...getAndPost("Owner") },
    { ...Object.fromEntries(many), Owner: object({ nickname: readOnly, [NASTY]: readOnly }) },
  );
  write(join(root, "api.json"), JSON.stringify({ ...document, info: { title: NASTY, version: "1" } }));
  await oasSplit(["explain", "api.json", "-o", "page.html"], root);
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** `events` gets every request, dialog and error, of which there should be only the page's own request. */
async function open(options) {
  const page = await browser.newPage(options);
  const events = [];
  for (const name of ["request", "dialog", "pageerror", "console"]) page.on(name, () => events.push(name));
  await page.goto(pathToFileURL(join(root, "page.html")).href);
  return { page, events };
}

test("by keyboard alone: search, open a schema, and follow links to an operation and back", async () => {
  const { page, events } = await open();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  await press("/");
  await page.keyboard.type("nickname");
  expect(await page.locator("details:visible summary b").allTextContents()).toEqual(["Owner"]);
  await press("Tab", "Tab", "Tab", "Enter");
  expect(await page.locator("details[open] tbody tr").first().locator("th, td").allTextContents()).toEqual(
    expect.arrayContaining(["nickname", "optional", "absent", "Computed"]),
  );
  await press("Tab", "Enter");
  await expect.poll(focused).toMatch(/^POST \/Thing0/);
  await press("Tab", "Enter");
  await expect.poll(focused).toMatch(/^Thing0 → Thing0-Input, Thing0-Output/);
  expect(events.filter((name) => name !== "request")).toEqual([]);
});

test("it asks the network for nothing, and a document's text stays text", async () => {
  const { page, events } = await open();
  expect([await page.locator("h1").textContent(), await page.locator("img").count(), events]).toEqual([
    NASTY,
    0,
    ["request"],
  ]);
});

test.each([
  ["light", "rgb(255, 255, 255)"],
  ["dark", "rgb(13, 17, 23)"],
])("it follows a %s theme", async (colorScheme, colour) => {
  const { page } = await open({ colorScheme });
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(colour);
});
