// Serves the playground, and drives it in Chromium.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished } from "vitest";
import { api, getAndPost, object, readOnly } from "../support/documents.js";
import { PROJECT, write } from "../support/files.js";
import { launchBrowser, oasSplit } from "./support.js";

/** The result has the page's `address` once the tests run. */
export function servePlayground() {
  const served = { address: "" };
  beforeAll(async () => {
    const server = spawn("npm", ["run", "playground"], {
      cwd: PROJECT,
      detached: true,
      stdio: ["ignore", "pipe", "inherit"],
    });
    served.address = await new Promise((resolve, reject) => {
      server.stdout.on("data", (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
      server.on("exit", () => reject(new Error("The playground did not start.")));
    });
    return () => process.kill(-server.pid);
  });
  return served;
}

export const SETTLED = "#result[aria-busy=false]";

/** Gives a function that opens the page with empty storage. */
export function inChromium(served) {
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    browser = await launchBrowser();
    return () => browser.close();
  });
  return async (options = {}) => {
    const page = await (await browser.newContext(options)).newPage();
    onTestFinished(() => page.context().close());
    /** Every request, dialog and error. */
    const events = [];
    page.on("request", (request) => !request.url().startsWith("blob:") && events.push(request.url()));
    const answers = { confirm: true };
    page.on(
      "dialog",
      (dialog) => events.push(dialog.message()) && (answers.confirm ? dialog.accept() : dialog.dismiss()),
    );
    page.on("pageerror", (error) => events.push(error.message));
    await page.goto(served.address);
    const settled = () => page.waitForSelector(SETTLED);
    await settled();
    const opened = () => page.waitForFunction(() => document.querySelector("#examples").value === "Your files");
    /** Drops real files or folders, which a script in the page could not. */
    const drop = async (...files) => {
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files, dragOperationsMask: 1 };
      for (const type of ["dragEnter", "dragOver", "drop"])
        await session.send("Input.dispatchDragEvent", { type, x: 200, y: 300, data });
      await page.waitForSelector("body:not(.dropping)");
      await settled();
    };
    const paste = async (text) => {
      await page.press("#input .cm-content", "Control+a");
      await page.keyboard.insertText(text);
      await settled();
    };
    const typeAtEnd = async (text) => {
      await page.click("#input .cm-scroller");
      await page.keyboard.press("Control+End");
      await page.keyboard.type(text);
      await settled();
    };
    /** Runs the command that the page shows in a folder, and compares the bytes with the download's. */
    const expectSameAsCommand = async (cwd) => {
      await settled();
      const command = await page.textContent("#command");
      await oasSplit(command.split(" ").slice(1), cwd);
      const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
      expect(readFileSync(await download.path(), "latin1")).toBe(
        readFileSync(join(cwd, download.suggestedFilename()), "latin1"),
      );
      return command;
    };
    return { page, events, answers, settled, opened, drop, paste, typeAtEnd, expectSameAsCommand };
  };
}

/** Gives a function that writes files to a new folder, and gives that. */
export function foldersIn(root) {
  let folders = 0;
  return (files) => writeAll(join(root, String(++folders)), files);
}

export const inputOf = (page) => page.textContent("#input .cm-content");

export function writeAll(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    write(join(folder, path), typeof content === "string" ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/** The outermost document has only shared types, as in Azure's repositories. */
export const SEVERAL_FILES = {
  "common.json": api({}, { Pet: object({ id: readOnly }) }),
  "v1/pets.json": api(getAndPost({ $ref: "../common.json#/components/schemas/Pet" })),
  "node_modules/other/api.json": api({ "GET /a": {}, "GET /b": {} }),
  "logo.png": "\x89PNG\0\0",
};
