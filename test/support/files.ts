import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import YAML from "yaml";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));

/** The content is text, bytes, or a value to write as YAML. */
export function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  const isRaw = typeof content === "string" || Buffer.isBuffer(content);
  writeFileSync(path, isRaw ? content : YAML.stringify(content, { aliasDuplicateObjects: false }));
  return path;
}
