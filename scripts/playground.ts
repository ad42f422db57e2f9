// Builds the playground as one page that needs no other file, and with `serve` serves it on loopback.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buildSync, type Metafile } from "esbuild";
import { licencesIn } from "./licences.js";

const OUTPUT = "playground/dist/index.html";

function bundle(entry: string, define: Record<string, string> = {}): { text: string; metafile: Metafile } {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [`playground/src/${entry}`],
    bundle: true,
    platform: "browser",
    target: "es2023",
    loader: { ".yaml": "text" },
    define,
    minify: true,
    legalComments: "none",
    metafile: true,
    write: false,
    logLevel: "warning",
  });
  return { text: outputFiles[0]?.text ?? "", metafile };
}

const worker = bundle("worker.ts");
const main = bundle("main.ts", { WORKER_SOURCE: JSON.stringify(worker.text) });
// After `<!--`, a browser may not see the end of a script.
const script = main.text.replaceAll("<!--", "\\x3c!--");
const parts: Record<string, string> = {
  hash: createHash("sha256").update(script).digest("base64"),
  style: `<style>${bundle("style.css").text}</style>`,
  script: `<script>${script}</script>`,
  licences: licencesIn(main.metafile, worker.metafile).replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
};
const page = readFileSync("playground/src/index.html", "utf8").replace(
  /(?:<!-- )?@(hash|style|script|licences)(?: -->)?/g,
  (_, name: string) => parts[name] ?? "",
);
mkdirSync("playground/dist", { recursive: true });
writeFileSync(OUTPUT, page);
console.log(`Wrote ${OUTPUT}.`);

if (process.argv.includes("serve")) {
  const server = createServer((request, response) => {
    const isPage = request.url === "/";
    response.writeHead(isPage ? 200 : 404, { "content-type": "text/html; charset=utf-8" }).end(isPage ? page : "");
  });
  server.listen(Number(process.env.PORT ?? 0), "127.0.0.1", () => {
    console.log(`Open http://127.0.0.1:${(server.address() as AddressInfo).port}/ in a browser. Ctrl+C stops.`);
  });
}
