// Keywords that Ajv gets wrong for some payloads. It divides in binary floating point, and compares objects with a
// function that calls their `valueOf` and `toString`, which a payload may have as ordinary properties.
import type { Ajv2020, ErrorObject } from "ajv/dist/2020.js";
import { asList, canonical, isEqual, type Json } from "../../json/value.js";

/** Gives the error's parameters as Ajv names them, or `undefined` if the payload is valid. */
type Check = (value: Json, payload: Json) => ErrorObject["params"] | undefined;

const CHECKS: Record<string, Check> = {
  const: (allowedValue, payload) => (isEqual(allowedValue, payload) ? undefined : { allowedValue }),
  enum: (allowedValues, payload) => {
    const values = asList(allowedValues);
    const isAmong =
      typeof payload === "object" ? values.map(canonical).includes(canonical(payload)) : values.includes(payload);
    return isAmong ? undefined : { allowedValues };
  },
  multipleOf: (multipleOf, payload) =>
    typeof payload !== "number" || isMultiple(payload, Number(multipleOf)) ? undefined : { multipleOf },
  uniqueItems: (isOn, payload) => {
    const firsts = new Map<string, number>();
    for (const [second, item] of asList(isOn ? payload : [])
      .map(canonical)
      .entries()) {
      if (firsts.has(item)) return { j: firsts.get(item), i: second };
      firsts.set(item, second);
    }
    return undefined;
  },
};

export function replaceKeywords(ajv: Ajv2020): void {
  for (const [keyword, check] of Object.entries(CHECKS)) {
    const validate = (value: Json, payload: Json): boolean => {
      const params = check(value, payload);
      validate.errors = params ? [{ keyword, params, message: `must satisfy ${keyword}` }] : [];
      return params === undefined;
    };
    validate.errors = [] as Partial<ErrorObject>[];
    ajv.removeKeyword(keyword).addKeyword({ keyword, validate, errors: true });
  }
}

/** ajv-formats accepts any text that has one good line, even an empty one. Line breaks are allowed, as in MIME. */
export function isBase64(text: string): boolean {
  const joined = text.replace(/[\r\n]/g, "");
  return joined.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(joined);
}

/** In decimal, as both numbers were written. */
function isMultiple(number: number, step: number): boolean {
  if (!Number.isFinite(number) || !Number.isFinite(step)) return false;
  const [left, right] = [decimalOf(number), decimalOf(step)];
  const least = Math.min(left.exponent, right.exponent);
  const whole = ({ digits, exponent }: typeof left): bigint => digits * 10n ** BigInt(exponent - least);
  return whole(left) % whole(right) === 0n;
}

function decimalOf(number: number): { digits: bigint; exponent: number } {
  const [mantissa = "", exponent] = number.toExponential().split("e");
  return {
    digits: BigInt(mantissa.replace(".", "")),
    exponent: Number(exponent) - (mantissa.split(".")[1]?.length ?? 0),
  };
}
