// Whole pages for garage.yaml, in each format. `npm test -- -u` rewrites them.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { Script } from "node:vm";
import { expect, test } from "vitest";
import { PROJECT } from "../support/files.js";
import { runIn } from "../support/folder.js";

const explained = async (args) => (await runIn(join(PROJECT, "test", "explain"), `explain garage.yaml ${args}`)).stdout;

test.each([
  ["--format text", "overview.txt"],
  ["Car Wash Colour Spare --format text", "detail.txt"],
  ["--format markdown", "overview.md"],
  ["Car Wash Colour Spare --format markdown", "detail.md"],
  ["Driver-Input --format json", "detail.json.txt"],
])("explain %s", async (args, file) => {
  await expect(await explained(args)).toMatchFileSnapshot(`expected/${file}`);
});

test("explain --format html", async () => {
  const markup = (await explained("--format html"))
    .replace(/(?<=<(?:style|script)>)[\s\S]*?(?=<\/(?:style|script)>)|(?<='sha256-)[^']+/g, "…")
    .replace(/<(?:details|tr|h2|p|meta|nav|script)\b/g, "\n$&");
  await expect(markup).toMatchFileSnapshot("expected/page.html.txt");
});

test("the page has a style, and a script that its policy allows", async () => {
  const page = await explained("--format html");
  const [, script] = page.match(/<script>([\s\S]+)<\/script>/);
  expect(() => new Script(script)).not.toThrow();
  expect(page).toContain(`script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`);
  expect(page).toMatch(/<style>[^<]+\.absent[^<]+<\/style>/);
});
