// The least that any tool must do: parse a file, and write it again.
import { readFileSync, writeFileSync } from "node:fs";

const [input = "", output = ""] = process.argv.slice(2);
const text = readFileSync(input, "utf8");
if (input.endsWith(".json")) {
  writeFileSync(output, JSON.stringify(JSON.parse(text), null, 2));
} else {
  const { dump, load } = await import("js-yaml");
  writeFileSync(output, dump(load(text)));
}
