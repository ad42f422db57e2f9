import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cached } from "../../src/support/collections.js";
import { FIXTURES, PROJECT, write } from "../support/folder.js";
import { page } from "../support/markdown.js";

export const installed = (path) => join(PROJECT, "test", "downstream", "node_modules", path);
const OFFLINE = { ...process.env, REDOCLY_TELEMETRY: "off", REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" };

/** Runs a program. One that cannot be started is thrown, so that it never passes for a check that failed. */
export function run(program, args, cwd) {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env: OFFLINE, maxBuffer: Number.POSITIVE_INFINITY }, (error, stdout, stderr) => {
      if (typeof error?.code === "string") reject(error);
      else resolve({ ok: !error, stdout, log: stdout + stderr });
    });
  });
}

export async function mustRun(program, args, cwd) {
  const { ok, stdout, log } = await run(program, args, cwd);
  if (!ok) throw new Error(`${program} ${args.join(" ")} failed:\n${log}`);
  return stdout;
}

export const oasSplit = (args, cwd) => mustRun(process.execPath, [join(PROJECT, "bin", "oas-split.js"), ...args], cwd);

/** The files in a folder, by name. */
export const filesIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

/** Puts a fixture ("unsplit", "split" or "flattened") into a folder of its own as `api.yaml`, and gives the folder. */
export async function prepare(root, fixture, side) {
  const source = join(FIXTURES, fixture);
  const text =
    side === "unsplit"
      ? readFileSync(join(source, "input.yaml"), "utf8")
      : await oasSplit(["input.yaml", ...(side === "flattened" ? ["--flatten"] : [])], source);
  write(join(root, side, fixture, "api.yaml"), text);
  return join(root, side, fixture);
}

/** The type checker's complaints. */
export async function typeErrors(cwd, files, options = { noEmit: true }) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "commonjs",
    types: [],
    skipLibCheck: true,
    ...options,
  };
  const config = `tsconfig.${files[0].replace(/\W/g, "-")}.json`;
  write(join(cwd, config), JSON.stringify({ compilerOptions, files }));
  const { ok, log } = await run(process.execPath, [installed("typescript/bin/tsc"), "-p", config], cwd);
  return ok ? [] : [log];
}

/**
 * A row of the table in docs/generators.md. `faultsOf` gets "split" or "unsplit", and lists what is wrong. The split
 * must have no faults, and the table must tell the truth about the unsplit input.
 */
export function compare(tool, check, faultsOf, { isDocumented = true } = {}) {
  test.concurrent(`${tool}: ${check}`, async () => {
    expect(await faultsOf("split")).toEqual([]);
    const unsplit = (await faultsOf("unsplit")).length === 0 ? "yes" : "no";
    const rows = page("docs/generators.md").split("\n");
    if (isDocumented)
      expect(rows.find((row) => row.startsWith(`| ${tool} | ${check} |`))).toBe(
        `| ${tool} | ${check} | ${unsplit} | yes |`,
      );
  });
}

/** One after the other, since each is a process that keeps a core busy. */
export async function faultsIn(items, faultsOf) {
  const faults = [];
  for (const item of items) faults.push(...(await faultsOf(item)));
  return faults;
}

export function memoized(make) {
  const made = new Map();
  return (...args) => cached(made, args.join(), () => make(...args));
}
