// An example may show a value as it goes over the wire: a JSON body as text, or a parameter as `;id=1,2`.

import type { Message } from "../../analyze/messages/index.js";
import { decodeLeniently } from "../../json/pointer.js";
import { asString, isObject, type Json, type JsonObject } from "../../json/value.js";
import { isJson } from "../../openapi/media-types.js";
import { childOf, followed, type Node } from "../../openapi/node.js";
import type { Domain } from "../../schema/index.js";

/** What each style of parameter puts in front of a value, and between a list's items. */
const STYLES: Record<string, { prefix: string; separator: RegExp }> = {
  matrix: { prefix: ";", separator: /[,;]/ },
  label: { prefix: ".", separator: /,/ },
  spaceDelimited: { prefix: "", separator: / |%20|&/ },
  pipeDelimited: { prefix: "", separator: /\||%7C|&/i },
};
const USUAL_STYLE = { prefix: "", separator: /[,&]/ };

/** Gives the value, or `undefined` for text in a form that we do not read, such as XML. */
export function fromWire(
  example: Json,
  mediaType: string | undefined,
  { schema, holder }: Message,
  domainOf: (schema: Node) => Domain,
): Json | undefined {
  const { types } = domainOf(schema);
  if (mediaType !== undefined) return typeof example === "string" ? fromBody(example, mediaType, types) : example;
  const isList = types?.includes("array");
  if (typeof example !== "string") return isList && typeof example !== "object" ? [example] : example;
  const items = isList ? childOf(followed(schema), "items") : undefined;
  const texts = textsIn(example, holder.value, isList === true);
  if (isList)
    return texts.some((text) => /[=&|;[\s]/.test(text))
      ? undefined
      : texts.map((text) => parsedIfNoText(text, items && domainOf(items).types));
  const parsed = parsedIfNoText(texts[0] as string, types ?? []);
  if (types === undefined) return typeof parsed === "object" ? parsed : texts[0];
  return types.includes("object") && !types.includes("string") && !isObject(parsed) ? undefined : parsed;
}

/** A parameter's value or items, without its name and its style's punctuation. */
function textsIn(example: string, parameter: JsonObject, isList: boolean): string[] {
  const name = `${asString(parameter.name) ?? ""}=`;
  const style = Object.hasOwn(STYLES, String(parameter.style)) ? STYLES[String(parameter.style)] : undefined;
  const { prefix, separator } = style ?? USUAL_STYLE;
  const body = example.startsWith(prefix) ? example.slice(prefix.length) : example;
  const isOnWire = body !== example || body.replace(/^\?/, "").startsWith(name);
  const pieces = isList ? body.split(prefix === "." && parameter.explode === true ? "." : separator) : [body];
  if (!isOnWire) return pieces;
  return pieces
    .map((piece) => piece.replace(/^\?/, ""))
    .map((piece) => decodeLeniently(piece.startsWith(name) ? piece.slice(name.length) : piece));
}

function fromBody(text: string, mediaType: string, types: Domain["types"]): Json | undefined {
  if (types?.includes("string")) return text;
  const parsed = parsedIfNoText(text, types ?? []);
  if (!isJson(mediaType)) return isObject(parsed) ? parsed : undefined;
  return typeof parsed === "object" ? parsed : text;
}

function parsedIfNoText(text: string, types: Domain["types"]): Json {
  try {
    return types === undefined || types.includes("string") ? text : JSON.parse(text);
  } catch {
    return text;
  }
}
