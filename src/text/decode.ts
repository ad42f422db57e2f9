import type { Report } from "../diagnostics.js";
import { lineFinder } from "./span.js";

const ENCODINGS: Record<string, string> = { "255,254": "utf-16le", "254,255": "utf-16be" };

/** A file's text: UTF-8, or UTF-16 with its byte-order mark. */
export function decode(bytes: Uint8Array, file: string, report: Report): { text: string; hasByteOrderMark: boolean } {
  const encoding = ENCODINGS[bytes.subarray(0, 2).join()] ?? "utf-8";
  const read = (fatal: boolean): string =>
    new TextDecoder(encoding, { fatal, ignoreBOM: encoding === "utf-8" }).decode(bytes);
  const refuse = (text: string, at: number): never =>
    report.fail("bad-encoding", "This line is not UTF-8. If the file is text, save it as UTF-8.", {
      file,
      ...lineFinder(text)(at),
    });
  let text: string;
  try {
    text = read(true);
  } catch {
    return refuse(read(false), read(false).indexOf("\ufffd"));
  }
  // UTF-16 without its mark, and UTF-32, decode to zeros.
  if (text.slice(0, 512).includes("\0")) refuse(text, text.indexOf("\0"));
  const hasByteOrderMark = text.charCodeAt(0) === 0xfeff;
  // A lone carriage return ends a line too (YAML 1.2, 5.4). From here on, every line ends in "\n".
  return { text: text.slice(hasByteOrderMark ? 1 : 0).replace(/\r(?!\n)/g, "\n"), hasByteOrderMark };
}
