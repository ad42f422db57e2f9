import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { win32 } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as browser from "../../src/browser.js";
import { Downloader } from "../../src/host/download.js";
import { proxyFor } from "../../src/host/proxy.js";
import { isReadableUnder, localPathOf } from "../../src/host/trust.js";
import { split } from "../../src/index.js";
import { LIMITS } from "../../src/limits.js";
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

  test("a file is refused whatever stands beside its $ref", async () => {
    const { path } = folder({
      "secret.txt": "hush",
      "repo/in.yaml": { ...api({}), "x-a": { $ref: "../secret.txt", b: 1 } },
    });
    expect(await runIn(path("repo"), "in.yaml")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("error path-not-allowed"),
    });
  });

  test("--allow-path takes a folder whose name has a comma", async () => {
    const { path } = folder({
      "repo/.git/HEAD": "",
      "repo/in.yaml": api({ GET: { $ref: "../a,b/Pet.yaml" } }),
      "a,b/Pet.yaml": text,
    });
    expect((await runIn(path("repo"), "in.yaml --allow-path ../a,b")).code).toBe(0);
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

  test("on Windows, a share is read only if the document is on it", () => {
    const pathOf = (url) => localPathOf(url, ["file://wsl$/Ubuntu/api.yaml"], true);
    expect([pathOf("file://wsl$/Ubuntu/pet.yaml"), pathOf("file://stranger/pet.yaml")]).toEqual([
      "\\\\wsl$\\Ubuntu\\pet.yaml",
      undefined,
    ]);
  });
});

describe("remote files", () => {
  /** A server on loopback. A route is a value to send, or a handler. */
  async function serve(routes) {
    const asked = [];
    const server = createServer(({ url, headers }, response) => {
      asked.push(url);
      if (typeof routes[url] === "function") routes[url](response, headers);
      else response.writeHead(routes[url] ? 200 : 404).end(JSON.stringify(routes[url]));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close().closeAllConnections());
    return { server, asked, url: `http://127.0.0.1:${server.address().port}` };
  }
  const fetching = ($ref) => split(api({ GET: { $ref } }), { allowRemote: true });

  test("nothing is fetched unless allowed", async () => {
    const { url, asked } = await serve({ "/Pet.json": text });
    expect(await failureOf(split(api({ GET: { $ref: `${url}/Pet.json` } })))).toMatchObject([
      { code: "remote-not-allowed" },
    ]);
    expect(asked).toEqual([]);
  });

  test("nor in a browser", async () => {
    const { url, asked } = await serve({ "/Pet.json": text });
    const input = api({ GET: { $ref: `${url}/Pet.json` } });
    expect([await failureOf(browser.split(input, { allowRemote: true })), asked]).toMatchObject([
      [{ code: "remote-failed", message: expect.stringContaining("Nothing can be fetched here") }],
      [],
    ]);
  });

  test("too many addresses are past the limit before any is fetched", async () => {
    const { url, asked } = await serve({});
    const anyOf = Array.from({ length: 20_001 }, (_, index) => ({ $ref: `${url}/${index}` }));
    expect([await failureOf(split(api({ GET: { anyOf } }), { allowRemote: true })), asked]).toMatchObject([
      [{ code: "limit", message: expect.stringContaining("20,000 files") }],
      [],
    ]);
  });

  test("a remote example's externalValue becomes an address, and is not fetched", async () => {
    const examples = { near: { externalValue: "one.json" }, top: { externalValue: "/two.json" } };
    const { url, asked } = await serve({ "/a/all.json": { examples } });
    const input = api({});
    input.components.examples = {
      near: { $ref: `${url}/a/all.json#/examples/near` },
      top: { $ref: `${url}/a/all.json#/examples/top` },
    };
    expect([(await split(input, { allowRemote: true })).document.components.examples, asked]).toEqual([
      { near: { externalValue: `${url}/a/one.json` }, top: { externalValue: `${url}/two.json` } },
      ["/a/all.json"],
    ]);
  });

  test.each([
    ["the file beside it", { "Lid.json": '{ "title": "local" }' }, {}, "local", []],
    ["a schema with that $id", {}, { Mine: { $id: "Lid.json", title: "own" } }, "own", []],
    ["the server", {}, {}, "remote", ["/Lid.json"]],
  ])("under a $self on the web, a path leads to %s", async (_, files, schemas, title, fetched) => {
    const { url, asked } = await serve({ "/Lid.json": { title: "remote" } });
    const input = { ...api({ GET: { $ref: "Lid.json" } }, schemas, "3.2.0"), $self: `${url}/api.json` };
    const { document } = await split({ text: JSON.stringify(input), files }, { allowRemote: true });
    expect([Object.values(document.components.schemas).map((each) => each.title), asked]).toEqual([[title], fetched]);
  });

  test("under an $id on the web, a path leads to the file beside the document", async () => {
    const { url, asked } = await serve({});
    const Box = { $id: `${url}/models/box`, items: { $ref: "Lid.json" } };
    const input = { text: JSON.stringify(api({ GET: "Box" }, { Box }, "3.1.0")), files: { "Lid.json": "{}" } };
    expect([namesIn((await split(input, { allowRemote: true })).document), asked]).toEqual([["Box", "Lid"], []]);
  });

  test("a file at the root of a server is called Schema", async () => {
    const { url } = await serve({ "/": text });
    expect(namesIn((await fetching(`${url}/`)).document)).toEqual(["Schema"]);
  });

  test("and a numbered member of it is called after its number", async () => {
    const { url } = await serve({ "/": [text] });
    expect(namesIn((await fetching(`${url}/#/0`)).document)).toEqual(["0"]);
  });

  test("relative references are followed, each file once", async () => {
    const { url, asked } = await serve({
      "/Pet.json": object({ a: { $ref: "Tag.json" }, b: { $ref: "Tag.json" } }),
      "/Tag.json": text,
    });
    expect(namesIn((await fetching(`${url}/Pet.json`)).document)).toEqual(["Pet", "Tag"]);
    expect(asked).toEqual(["/Pet.json", "/Tag.json"]);
  });

  test("two addresses that lead to one file give one schema", async () => {
    const { url } = await serve({
      "/Pet.json": object({ a: { $ref: "Tag.json" }, b: { $ref: "moved" } }),
      "/moved": (response) => response.writeHead(302, { location: "/Tag.json" }).end(),
      "/Tag.json": text,
    });
    expect(namesIn((await fetching(`${url}/Pet.json`)).document)).toEqual(["Pet", "Tag"]);
  });

  test.each([
    [20, []],
    [21, ["Its redirects lead to no file."]],
  ])("%i redirects give the errors %j", async (length, want) => {
    const moved = (n) => (response) => response.writeHead(300 + (n % 3), { location: `/${n + 1}` }).end();
    const { url } = await serve({
      ...Object.fromEntries(Array.from({ length }, (_, n) => [`/${n}`, moved(n)])),
      [`/${length}`]: text,
    });
    const { diagnostics } = await fetching(`${url}/0`).catch((error) => error);
    expect(diagnostics.map(({ message }) => message.split("followed. ")[1])).toEqual(want);
  });

  test("a location in an error is no redirect", async () => {
    const { url, asked } = await serve({
      "/a": (response) => response.writeHead(400, { location: "/b" }).end(),
      "/b": text,
    });
    expect([(await failureOf(fetching(`${url}/a`)))[0].message, asked]).toEqual([
      expect.stringContaining("answered 400"),
      ["/a"],
    ]);
  });

  test("each file that is not allowed is reported once, and an example only as a warning", async () => {
    const { url } = await serve({});
    const input = api({ GET: { anyOf: ["a#/A", "a#/B", "b#/A"].map((path) => ({ $ref: `${url}/${path}` })) } });
    input.components.examples = { one: { $ref: `${url}/c` } };
    expect((await failureOf(split(input))).map(({ code }) => code)).toEqual([
      "remote-not-allowed",
      "remote-not-allowed",
      "loose-ref",
    ]);
  });

  test("an address that is a schema's $id is not fetched", async () => {
    const { url, asked } = await serve({ "/lid": text });
    const input = api({ GET: { $ref: `${url}/lid` } }, { Mine: { $id: `${url}/lid` } }, "3.1.0");
    expect([namesIn((await split(input, { allowRemote: true })).document), asked]).toEqual([["Mine"], []]);
  });

  test("a remote document cannot refer to a local file", async () => {
    const $ref = pathToFileURL(folder().write("Local.json", "{}")).href;
    const { url } = await serve({ "/Pet.json": object({ a: { $ref } }) });
    expect((await failureOf(fetching(`${url}/Pet.json`)))[0].message).toContain("cannot refer to a local file");
  });

  function setProxies(variables) {
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const name of Object.keys(process.env)) if (/proxy$/i.test(name)) vi.stubEnv(name, "");
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  }

  test("HTTP_PROXY is used, unless NO_PROXY names the host", async () => {
    const origin = await serve({ "/Pet.json": text });
    const $ref = `${origin.url}/Pet.json`;
    const proxy = await serve({ [$ref]: text });
    setProxies({ HTTP_PROXY: proxy.url });
    await fetching($ref);
    expect([proxy.asked, origin.asked]).toEqual([[$ref], []]);
    setProxies({ HTTP_PROXY: proxy.url, NO_PROXY: "127.0.0.1" });
    await fetching($ref);
    expect([proxy.asked, origin.asked]).toEqual([[$ref], ["/Pet.json"]]);
  });

  test.each(["http://me:hush@", ""])("HTTPS_PROXY=%s127.0.0.1 is asked for a tunnel", async (start) => {
    const { server, url, asked } = await serve({});
    server.on("connect", (request, socket) => {
      asked.push(request.url);
      socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    });
    setProxies({ HTTPS_PROXY: url.replace("http://", start) });
    const failure = await failureOf(fetching(`${url.replace("http", "https")}/Pet.json`));
    expect([asked, failure]).toMatchObject([
      [new URL(url).host],
      [{ code: "remote-failed", message: expect.not.stringContaining("hush") }],
    ]);
    expect(failure[0].message).toContain(`The proxy answered 403. The proxy for this address is ${new URL(url).host}`);
  });

  test.each(["me:%zz", "token:"])("the proxy gets the credentials %s, whatever its path", async (credentials) => {
    const origin = await serve({});
    const $ref = `${origin.url}/Pet.json`;
    const echo = (response, headers) => response.end(JSON.stringify({ title: headers["proxy-authorization"] }));
    const { url } = await serve({ [$ref]: echo });
    setProxies({ http_proxy: `${url.replace("//", `//${credentials}@`)}/x?y` });
    expect((await fetching($ref)).document.components.schemas.Pet.title).toBe(`Basic ${btoa(credentials)}`);
  });

  test("a proxy that cannot be used is named by its variable", async () => {
    const { url, asked } = await serve({ "/Pet.json": text });
    setProxies({ ALL_PROXY: url.replace("http", "socks5") });
    const [{ message }] = await failureOf(fetching(`${url}/Pet.json`));
    expect([asked, message]).toEqual([[], expect.stringMatching(/only HTTP and HTTPS proxies.*ALL_PROXY/)]);
  });

  test.each([
    ["example.com", "https://api.example.com", true],
    [".example.com", "https://example.com", true],
    ["other.test, *.EXAMPLE.com", "https://api.example.com.", true],
    ["example.com", "https://notexample.com", false],
    ["example.com:443", "https://example.com", true],
    ["example.com:80", "http://example.com", true],
    ["example.com:8443", "https://example.com", false],
    ["192.0.2.0/24", "https://192.0.2.7", true],
    ["192.0.2.0/30", "https://192.0.2.7", false],
    ["2.7,192.0.2.0/99", "https://192.0.2.7", false],
    ["192.0.2.0/24x,192.0.2.0/x24", "https://192.0.2.7", false],
    ["::1", "https://[::1]:8443", true],
    ["[::1]:8443", "https://[::1]:8443", true],
    ["example.com:8443", "https://example.com:8443", true],
    ["example.com:443x", "https://example.com", false],
    ["*", "https://example.com", true],
    [",", "https://example.com", false],
  ])("NO_PROXY=%s exempts %s: %s", (NO_PROXY, url, isExempt) => {
    expect(proxyFor(new URL(url), { NO_PROXY, all_proxy: "proxy.test:3128" })).toEqual(
      isExempt ? undefined : { variable: "all_proxy", url: "http://proxy.test:3128" },
    );
  });

  test("spaces around a proxy's address do not count", () => {
    expect(proxyFor(new URL("https://example.com"), { https_proxy: " ", all_proxy: " proxy.test " })).toEqual({
      variable: "all_proxy",
      url: "http://proxy.test",
    });
  });

  test("a password is sent to its own server alone, and is never shown", async () => {
    const guarded =
      (value) =>
      (response, { authorization }) =>
        response.writeHead(authorization === `Basic ${btoa("me:hush")}` ? 200 : 401).end(JSON.stringify(value));
    const other = await serve({ "/Tag.json": guarded(text) });
    const { url } = await serve({
      "/Pet.json": guarded(object({ tag: { $ref: "Tag.json" } })),
      "/Tag.json": guarded(text),
      "/moved": (response) => response.writeHead(302, { location: `${other.url}/Tag.json` }).end(),
    });
    const secret = url.replace("//", "//me:hush@");
    const results = [
      await fetching(`${secret}/Pet.json`),
      await failureOf(fetching(`${secret}/moved`)),
      await failureOf(split(api({ GET: { $ref: `${secret}/a` } }))),
    ];
    expect([namesIn(results[0].document), results[1][0].message]).toEqual([
      ["Pet", "Tag"],
      expect.stringContaining("401"),
    ]);
    expect(JSON.stringify(results)).not.toContain("hush");
  });

  test("a failure, a flood and a silence are each named", async () => {
    const { url } = await serve({
      "/flood": (response) => response.end(Buffer.alloc(LIMITS.remoteSize.max + 1)),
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
      message: expect.stringContaining("timed out"),
    });
  });
});
