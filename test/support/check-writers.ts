// Runs before every test file. Each text that a test makes us write is read back, and must have the value that was meant.

import { expect, vi } from "vitest";
import { Report } from "../../src/diagnostics.js";
import { canonical } from "../../src/json/value.js";
import { parseSource } from "../../src/text/parse.js";
import { Sources } from "../../src/text/sources.js";

function checked(write) {
  return (value, ...rest) => {
    const text = write(value, ...rest);
    const read = parseSource(new TextEncoder().encode(text), "written.yaml", new Report(new Sources())).value;
    // Soft, since the command line would catch what is thrown.
    if (canonical(read) !== canonical(value)) expect.soft(canonical(read), text).toBe(canonical(value));
    return text;
  };
}

vi.mock("../../src/emit/yaml.js", async (original) => {
  const writer = await original();
  return { ...writer, writeYaml: checked(writer.writeYaml) };
});

vi.mock("../../src/emit/json.js", async (original) => {
  const writer = await original();
  return { ...writer, writeJson: checked(writer.writeJson) };
});
