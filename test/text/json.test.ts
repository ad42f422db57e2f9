import { expect, test } from "vitest";
import { split } from "../../src/index.js";

test.each([
  ["a quote in a string does not end it", String.raw`["a\", 1.0", "b\\", 1.10]`, ['- a", 1.0', "- b\\", "- 1.10"]],
  ["a number in a list keeps its digits", "[1, [2.50], 3.0]", ["- 1", "- - 2.50", "- 3.0"]],
  ["a repeated key's last value wins over a number", '{ "b": 1.10, "b": 2 }', ["b: 2"]],
  ["and over an object with numeric keys", '{ "b": { "2": 1, "1": 1 }, "b": null }', ["b: null"]],
])("%s", async (_, given, lines) => {
  const { toText } = await split({ text: `{ "openapi": "3.0.3", "x-a": ${given} }` });
  expect(toText("yaml").split("x-a:\n")[1]).toBe(lines.map((line) => `  ${line}\n`).join(""));
});
