// Runs before every test file. The diagnostics that its tests get from the library or the command line are compared with
// the `.diagnostics.txt` beside it. So a test can name just a code, and the wording and the position are still checked.

import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { afterEach, expect, vi } from "vitest";

const PROJECT = fileURLToPath(new URL("../..", import.meta.url));

// Global, since without isolation the mocks outlive this module.
globalThis.recordedDiagnostics = [];
const record = (diagnostics = []) => globalThis.recordedDiagnostics.push(...diagnostics);

function recorded(call) {
  const onResult = (result) => {
    record(result.diagnostics);
    return result.request
      ? { ...result, request: recorded(result.request), response: recorded(result.response) }
      : result;
  };
  const onError = (error) => {
    record(error?.diagnostics);
    throw error;
  };
  return (...args) => {
    try {
      const result = call(...args);
      return result instanceof Promise ? result.then(onResult, onError) : onResult(result);
    } catch (error) {
      return onError(error);
    }
  };
}

vi.mock("../../src/library.js", async (original) => {
  const { libraryOn } = await original();
  const wrapped = (library) => Object.entries(library).map(([name, call]) => [name, recorded(call)]);
  return { libraryOn: (platform) => Object.fromEntries(wrapped(libraryOn(platform))) };
});

vi.mock("../../src/cli/reporters.js", async (original) => {
  const reporters = await original();
  const printReport = (diagnostics, ...rest) => {
    record(diagnostics);
    reporters.printReport(diagnostics, ...rest);
  };
  return { ...reporters, printReport };
});

/** One printable line, without what differs between runs and machines. */
function stable(text) {
  return text
    .replace(/(?:\.\.\/|\/)[^\s"]*?oas-split-\w{6}\b/g, "<scratch>")
    .replaceAll(PROJECT, "<project>/")
    .replaceAll(`${tmpdir()}/`, "<tmp>/")
    .replace(/(127\.0\.0\.1|localhost):\d{4,5}\b/g, "$1:<port>")
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, (character) => `\\u{${character.codePointAt(0).toString(16)}}`);
}

function lineOf({ file, line, column, pointer, message }) {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return stable(`${message}  @ ${place}${pointer === undefined ? "" : `#${pointer}`}`).replace(/ {2}@ $/, "");
}

/** The distinct diagnostics, sorted, under a heading for each code. */
function listing(diagnostics) {
  const groups = new Map();
  for (const each of diagnostics) {
    const heading = `${each.severity} ${each.code}: ${each.hint}`;
    if (!groups.has(heading)) groups.set(heading, new Set());
    const lines = [lineOf(each), ...(each.others ?? []).map(lineOf)];
    if (each.count > 1) lines.push(`${each.count} places in all`);
    groups.get(heading).add(`  ${lines.join("\n    ")}\n`);
  }
  const sections = [...groups].map(([heading, entries]) => `${heading}\n${[...entries].sort().join("")}`);
  return sections.sort().join("\n");
}

const testsIn = (task) => (task.tasks ? task.tasks.flatMap(testsIn) : [task]);

// The list is complete only when every test of the file has passed: not under `-t`, or where a platform skips one.
afterEach(async ({ task }) => {
  const { filepath } = task.file;
  if (/test.properties./.test(filepath) || testsIn(task.file).some(({ result }) => result?.state !== "pass")) return;
  const path = filepath.replace(/\.test\.ts$/, ".diagnostics.txt");
  const text = listing(globalThis.recordedDiagnostics);
  if (text || existsSync(path)) await expect(text).toMatchFileSnapshot(path);
});
