import { execFile } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync } from "node:fs";
import { createServer } from "node:net";
import { basename, delimiter, join, relative } from "node:path";
import { chromium } from "playwright-core";
import { cached } from "../../src/support/collections.js";
import { PROJECT, write } from "../support/files.js";

export const installed = (path) => join(PROJECT, "test", "downstream", "node_modules", path);
const OFFLINE = { ...process.env, REDOCLY_TELEMETRY: "off", REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" };

/** Runs a program. One that cannot be started is thrown, so that it never passes for a check that failed. */
export function run(program, args, cwd, env = {}) {
  return new Promise((resolve, reject) => {
    execFile(
      program,
      args,
      { cwd, env: { ...OFFLINE, ...env }, maxBuffer: Number.POSITIVE_INFINITY },
      (error, stdout, stderr) => {
        if (typeof error?.code === "string") reject(error);
        else resolve({ ok: !error, stdout, log: stdout + stderr });
      },
    );
  });
}

export async function mustRun(program, args, cwd, env) {
  const { ok, stdout, log } = await run(program, args, cwd, env);
  if (!ok) throw new Error(`${program} ${args.join(" ")} failed:\n${log}`);
  return stdout;
}

export const oasSplit = (args, cwd) => mustRun(process.execPath, [join(PROJECT, "bin", "oas-split.js"), ...args], cwd);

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

export function memoized(make) {
  const made = new Map();
  return (...args) => cached(made, args.join(), () => make(...args));
}

/** The path of the first program on PATH that has one of these names. */
export function onPath(...names) {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return candidates.find((path) => existsSync(path));
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export function launchBrowser() {
  return chromium.launch({ executablePath: onPath("chromium", "google-chrome") });
}

export async function commitAll(folder) {
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "All"]]) await mustRun("git", args, folder);
}

/** A repository of the project's sources as they are now, without anything that was installed or built. */
export async function cloneTo(folder) {
  const isSource = (path) =>
    !["node_modules", "dist", ".git", ".tools"].includes(basename(path)) && relative(PROJECT, path) !== "bench";
  cpSync(PROJECT, folder, { recursive: true, filter: isSource });
  await commitAll(folder);
}
