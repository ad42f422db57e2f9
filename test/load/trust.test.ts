import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { win32 } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { split } from "../../src/index.js";
import { LIMITS } from "../../src/limits.js";
import { Downloader } from "../../src/load/remote.js";
import { isReadableUnder } from "../../src/load/trust.js";
import { api, namesIn, object, text } from "../support/documents.js";
import { folder, runIn } from "../support/folder.js";
import { failureOf } from "../support/table.js";

const including = ($ref) => ({ ...api({ GET: text }), "x-note": { $ref } });

describe("local files", () => {
  const machine = ($ref) =>
    folder({
      "secret.txt": "hush",
      "repo/.git/config": "hush",
      "repo/notes.txt": "fine",
      "repo/api/in.yaml": including($ref),
      "elsewhere/x": "",
    });

  test.each(["../../secret.txt", "../.git/config", "link.txt"])("%s is refused", async ($ref) => {
    const { path } = machine($ref);
    symlinkSync(path("secret.txt"), path("repo/api/link.txt"));
    const { code, stdout, stderr } = await runIn(path("repo"), "api/in.yaml");
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/path-not-allowed/);
    expect(stderr).not.toContain("hush");
  });

  test("the input's repository may be read from any working directory", async () => {
    const { path } = machine("../notes.txt");
    expect((await runIn(path("elsewhere"), "../repo/api/in.yaml")).stdout).toContain("x-note: fine");
  });

  test("a file is refused once, however many references name it", async () => {
    const { path } = folder({
      "all.yaml": { A: text, B: text },
      "repo/in.yaml": api({ GET: { $ref: "../all.yaml#/A" }, PUT: { $ref: "../all.yaml#/B" } }),
    });
    expect((await runIn(path("repo"), "in.yaml")).stderr.match(/path-not-allowed/g)).toHaveLength(1);
  });

  test("--allow-path adds a folder", async () => {
    const { path } = machine("../../secret.txt");
    expect((await runIn(path("repo"), "api/in.yaml --allow-path ..")).stdout).toContain("x-note: hush");
  });

  test.each([
    ["c:\\Repo\\api\\pet.yaml", true],
    ["C:\\repo\\..notes.txt", true],
    ["C:\\repo-other\\pet.yaml", false],
    ["D:\\repo\\pet.yaml", false],
    ["C:\\repo\\.GIT\\config", false],
  ])("on Windows, %s under C:\\repo: %s", (file, verdict) => {
    expect(isReadableUnder("C:\\repo", file, win32)).toBe(verdict);
  });
});

describe("remote files", () => {
  /** A server on loopback. A route is a value to send, or a handler. */
  async function serve(routes) {
    const asked = [];
    const server = createServer(({ url }, response) => {
      asked.push(url);
      if (typeof routes[url] === "function") routes[url](response);
      else response.writeHead(routes[url] ? 200 : 404).end(JSON.stringify(routes[url]));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close().closeAllConnections());
    return { asked, url: `http://127.0.0.1:${server.address().port}` };
  }
  const fetching = ($ref) => split(api({ GET: { $ref } }), { allowRemote: true });

  test("nothing is fetched unless allowed", async () => {
    const { url, asked } = await serve({ "/Pet.json": text });
    expect(await failureOf(split(api({ GET: { $ref: `${url}/Pet.json` } })))).toMatchObject([
      { code: "remote-not-allowed" },
    ]);
    expect(asked).toEqual([]);
  });

  test("relative references are followed, each file once", async () => {
    const { url, asked } = await serve({
      "/Pet.json": object({ a: { $ref: "Tag.json" }, b: { $ref: "Tag.json" } }),
      "/Tag.json": text,
    });
    expect(namesIn((await fetching(`${url}/Pet.json`)).document)).toEqual(["Pet", "Tag"]);
    expect(asked).toEqual(["/Pet.json", "/Tag.json"]);
  });

  test("a remote document cannot refer to a local file", async () => {
    const $ref = pathToFileURL(folder().write("Local.json", "{}")).href;
    const { url } = await serve({ "/Pet.json": object({ a: { $ref } }) });
    expect((await failureOf(fetching(`${url}/Pet.json`)))[0].message).toContain("cannot refer to a local file");
  });

  test("a failure, a flood and a silence are each named", async () => {
    const { url } = await serve({
      "/flood": (response) => response.end(Buffer.alloc(LIMITS.remoteSize.most + 1)),
      "/silence": () => {},
    });
    expect(await failureOf(fetching(`${url}/gone`))).toMatchObject([
      { code: "remote-failed", message: expect.stringContaining("404") },
    ]);
    expect(await failureOf(fetching(`${url}/flood`))).toMatchObject([
      { code: "limit", message: expect.stringContaining("bytes in a remote file") },
    ]);
    expect(await new Downloader().download(`${url}/silence`, 0.05)).toMatchObject({
      code: "limit",
      trouble: expect.stringContaining("timed out"),
    });
  });
});
