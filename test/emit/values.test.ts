// Values that are written anew: they come from another format, another file or a program.
import { expect, test } from "vitest";
import { split } from "../../src/index.js";

const holding = (value) => split({ openapi: "3.0.3", "x-a": value });

test.each([
  ["+9223372036854775807.0", "9223372036854775807.0"],
  ["007", "7"],
  ["0xFF", "255"],
  ["0o17", "15"],
  ["+1.50", "1.50"],
  ["-.50", "-0.50"],
  ["2.", "2.0"],
])("YAML's %s is %s in JSON", async (given, want) => {
  const { toText } = await split({ text: `openapi: 3.0.3\nx-a: ${given}\n` });
  expect(toText("json")).toBe(`{\n  "openapi": "3.0.3",\n  "x-a": ${want}\n}\n`);
});

test.each([
  [".NaN", ".nan"],
  ["+.Inf", ".inf"],
  ["-.INF", "-.inf"],
  // Under a YAML tag, because the check of every written text would take these for other numbers than it reads back.
  ["!Big [+9223372036854775807]", "!Big [9223372036854775807]"],
  ["!Big [0x7FFFFFFFFFFFFFFF]", "!Big [9223372036854775807]"],
])("%s from another file is written %s", async (given, want) => {
  const { toText } = await split({ text: "openapi: 3.0.3\nx-a: { $ref: a.yaml }\n", files: { "a.yaml": given } });
  expect(toText()).toBe(`openapi: 3.0.3\nx-a: ${want}\n`);
});

test.each([Number.NaN, Number.NEGATIVE_INFINITY])("JSON refuses a program's %d", async (given) => {
  const { toText } = await holding(given);
  expect(() => toText("json")).toThrow(`#/x-a: JSON cannot hold the number ${given}.`);
});

test.each([
  [1000, (key) => `  ${key}: 1\n`],
  [1025, (key) => `  ? ${key}\n  : 1\n`],
])("a key of %i characters is one that YAML allows", async (length, want) => {
  const key = "k".repeat(length);
  expect((await holding({ [key]: 1 })).toText("yaml").split("x-a:\n")[1]).toBe(want(key));
});
