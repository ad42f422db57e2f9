// What differs most between browsers: files, storage, downloads and the clipboard. Playwright needs its own build of
// Firefox, so Puppeteer drives the installed one.
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { api, getAndPost, object, readOnly } from "../support/documents.js";
import { PETSTORE, scratchFolder } from "../support/folder.js";
import { SETTLED, servePlayground, writeAll } from "./playground-page.js";
import { oasSplit, onPath } from "./support.js";

const root = scratchFolder(afterAll);
const served = servePlayground();
const PATIENT = { timeout: 20_000 };

async function open() {
  const downloads = join(root, "downloads");
  mkdirSync(downloads, { recursive: true });
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: onPath("firefox-esr", "firefox"),
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "dom.events.testing.asyncClipboard": true,
    },
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(served.address);
  await page.waitForSelector(SETTLED);
  const expectCommand = (command) =>
    expect.poll(() => page.$eval("#command", (code) => code.textContent), PATIENT).toBe(command);
  return { page, downloads, expectCommand };
}

test("picked files survive a reload, the command is copied, and the download is what that writes", async () => {
  const { page, downloads, expectCommand } = await open();
  const folder = writeAll(join(root, "several"), {
    "Pet.json": object({ id: readOnly }),
    "pets.json": api(getAndPost({ $ref: "Pet.json" })),
  });
  await (await page.$("#files")).uploadFile(join(folder, "Pet.json"), join(folder, "pets.json"));
  await expectCommand("oas-split pets.json -o split.json");
  await page.reload();
  await expectCommand("oas-split pets.json -o split.json");

  await page.click("#copy");
  await page.waitForFunction(() => document.querySelector("#copied").textContent === "Copied.");
  await oasSplit((await page.evaluate(() => navigator.clipboard.readText())).split(" ").slice(1), folder);
  await page.click("#download");
  const textIn = (parent) => existsSync(join(parent, "split.json")) && readFileSync(join(parent, "split.json"), "utf8");
  await expect.poll(() => textIn(downloads), PATIENT).toBe(readFileSync(join(folder, "split.json"), "utf8"));
});

// No folder is tested: WebDriver can neither pick one nor drag from outside, and a script can drop only files.
test("a dropped file is opened", async () => {
  const { page, expectCommand } = await open();
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "pets.yaml"));
    document
      .querySelector("#input .cm-content")
      .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, PETSTORE);
  await expectCommand("oas-split pets.yaml -o split.yaml");
});
