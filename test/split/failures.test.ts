import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, text } from "../support/documents.js";
import { failureOf } from "../support/table.js";

const failingWith = (get) => Object.defineProperty(api({ GET: text }), "paths", { get, enumerable: true });

test("an overflow of the stack is reported as too much nesting", async () => {
  const endless = () => [endless()];
  expect(await failureOf(split(failingWith(endless)))).toMatchObject([
    { code: "limit", message: expect.stringContaining("levels of nesting") },
  ]);
});

test("any other error reaches the caller as it is", async () => {
  const error = new RangeError("Mine");
  const fail = () => {
    throw error;
  };
  await expect(split(failingWith(fail))).rejects.toBe(error);
});
