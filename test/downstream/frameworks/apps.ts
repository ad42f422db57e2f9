// Starts the apps in `apps/` on loopback. Each serves `/orders`, its document, and `/stored/{id}` for the test.
import { spawn } from "node:child_process";
import { copyFileSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { java, node22, python } from "../install.js";
import { freePort, installed, mustRun, typeErrors } from "../support.js";

const source = (name) => fileURLToPath(new URL(`apps/${name}`, import.meta.url));

/** Each builds its app in a folder, and gives its command. */
export const APPS = {
  "Django REST Framework": async () => [join(await python(), "python"), source("drf_app.py")],
  FastAPI: async () => [join(await python(), "python"), source("fastapi_app.py")],
  "django-ninja": async () => [join(await python(), "python"), source("ninja_app.py")],
  "Spring Boot": async (folder) => {
    const classPath = `${folder}${delimiter}${(await java()).jars}/*`;
    await mustRun("javac", ["-parameters", "-proc:none", "-cp", classPath, "-d", folder, source("SpringApp.java")]);
    return ["java", "-XX:TieredStopAtLevel=1", "-cp", classPath, "orders.SpringApp"];
  },
  NestJS: async (folder) => {
    symlinkSync(installed(""), join(folder, "node_modules"));
    copyFileSync(source("nest-app.mts"), join(folder, "app.mts"));
    const options = { module: "nodenext", experimentalDecorators: true, emitDecoratorMetadata: true };
    const [errors] = await typeErrors(folder, ["app.mts"], { ...options, useDefineForClassFields: false });
    if (errors) throw new Error(errors);
    return [await node22(), "app.mjs"];
  },
};

/** Gives the app's address and its document. `atEnd` is the hook in which it is stopped. */
export async function start(name, folder, atEnd) {
  mkdirSync(folder, { recursive: true });
  const [[program, ...args], port] = [await APPS[name](folder), await freePort()];
  const child = spawn(program, [...args, port], { cwd: folder, env: { ...process.env, PYTHONDONTWRITEBYTECODE: "1" } });
  atEnd(() => void child.kill());
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (log += text));
  const url = `http://127.0.0.1:${port}`;
  while (child.exitCode === null) {
    const response = await fetch(`${url}/openapi.json`).catch(() => setTimeout(200));
    if (response) return { url, document: await response.json() };
  }
  throw new Error(`${name} did not start:\n${log}`);
}
