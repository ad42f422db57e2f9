import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { api, getAndPost, object, readOnly, ref, text } from "../support/documents.js";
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
  const owners = { type: "array", items: ref("Owner") };
  const document = api(
    { ...bodies, ...getAndPost("Owner"), "POST /uploads": object({ "checksum!": text }), "GET /owners": owners },
    { ...Object.fromEntries(many), Owner: object({ nickname: readOnly, [NASTY]: readOnly, friends: owners }) },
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
  await press("Tab", "Tab", "Tab", "Tab", "Enter");
  expect(await page.locator("details[open] tbody tr").first().locator("th, td").allTextContents()).toEqual(
    expect.arrayContaining(["nickname", "optional", "absent", "Computed"]),
  );
  await press("Tab", "Tab", "Enter");
  await expect.poll(focused).toMatch(/^POST \/Thing0/);
  await press("Tab", "Enter");
  await expect.poll(focused).toMatch(/^Thing0 → Thing0-Input, Thing0-Output/);
  expect(events.filter((name) => name !== "request")).toEqual([]);
});

const found = (page) => page.locator("details:visible summary b");

test("search puts an exact name first, and restores the order when it is cleared", async () => {
  const { page } = await open();
  const firstFor = async (query) => {
    await page.fill("[type=search]", query);
    return found(page).first().textContent();
  };
  // Every Thing has a field called owner.
  expect([await firstFor("owner"), await firstFor("post /thing7"), await firstFor("")]).toEqual([
    "Owner",
    "POST /Thing7",
    "Thing0",
  ]);
});

test("Back and a reload return to the search, the position and the link", async () => {
  const { page } = await open();
  await page.fill("[type=search]", "thing2");
  await page.click("summary:has(b:text-is('Thing277'))");
  const link = page.locator("details[open] a:text-is('Owner')");
  await link.focus();
  const state = () =>
    page.evaluate(() => [document.querySelector("input").value, scrollY, document.activeElement.textContent]);
  const before = await state();
  expect(before[1]).toBeGreaterThan(1000);
  await link.click();
  await expect.poll(state).toEqual(["", expect.any(Number), "Owner → Owner-Input, Owner-Output"]);
  await page.goBack();
  await expect.poll(state).toEqual(before);
  await page.reload();
  await expect.poll(state).toEqual(before);
});

test("an inline body's fields are found and shown", async () => {
  const { page } = await open();
  await page.fill("[type=search]", "checksum");
  await found(page).click();
  expect(await page.locator("details[open] .fields tbody").innerText()).toMatch(/^checksum\s+required/);
});

test("on a phone a reason has the full width, and the Terraform column waits for its switch", async () => {
  const { page } = await open({ viewport: { width: 390, height: 800 } });
  await found(page).first().click();
  const { width } = await page.locator("details[open] td.why").first().boundingBox();
  expect([width > 340, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([true, 390]);
  const terraform = page.locator("details[open] td.terraform").first();
  expect(await terraform.isVisible()).toBe(false);
  await page.check("#terraform");
  expect(await terraform.isVisible()).toBe(true);
});

test("on a phone each cell says what it is, no view's name breaks, and a list is called one", async () => {
  const { page } = await open({ viewport: { width: 340, height: 640 } });
  await page.click("summary:has(b:text-is('Owner'))");
  await page.click("summary:has(b:text-is('GET /owners'))");
  const cells = await page.locator("details[open] td:visible:not(.why)").evaluateAll((all) =>
    all.map((cell) => {
      const text = new Range();
      text.selectNodeContents(cell.firstChild);
      return [getComputedStyle(cell, "::before").content, cell.textContent, text.getClientRects().length];
    }),
  );
  expect(cells.filter(([label]) => label === "none")).toEqual([]);
  expect(cells).toEqual(
    expect.arrayContaining([
      ['"create"', "absent", 1],
      ['"Views: "', "create", 1],
      ['"Schemas: "', "list of Owner-Output", 1],
    ]),
  );
  expect(await page.locator("details[open] tbody th").allTextContents()).toContain("friends: list of Owner");
});

test("the focus follows a link to a section", async () => {
  const { page } = await open();
  await page.press("nav a:text('Operations')", "Enter");
  await page.keyboard.press("Tab");
  expect(await page.evaluate(() => document.activeElement.textContent)).toMatch(/^GET \/Thing0/);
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
