import { expect, test } from "vitest";
import { ExactNumber, isEqual, withoutRepeats } from "../../src/json/value.js";

test.each([
  ["+9223372036854775807", "9223372036854775807", true],
  ["+9223372036854775807", "+9223372036854775806", false],
  ["0x7FFFFFFFFFFFFFFF", "9223372036854775807", true],
  ["0x7FFFFFFFFFFFFFFF", "0x7FFFFFFFFFFFFFFE", false],
  ["0o777777777777777777777", "9223372036854775807", true],
  ["1.10", "1.1", true],
])("%s equals %s: %s", (left, right, expected) => {
  const written = (text) => new ExactNumber(Number(text), text);
  expect(isEqual(written(left), written(right))).toBe(expected);
});

test("infinity and NaN equal neither null nor each other", () => {
  const values = [null, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, Number.NaN];
  expect(withoutRepeats([...values, ...values])).toEqual(values);
});
