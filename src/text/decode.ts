import type { Report } from "../diagnostics.js";
import { garbledAt } from "./garbled.js";
import { lineFinder } from "./span.js";

interface Decoded {
  text: string;
  hasByteOrderMark: boolean;
}

const STRICT_UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** A file's text, in whichever encoding an editor saved it. */
export function decode(bytes: Uint8Array, file: string, report: Report): Decoded {
  const text = decodeWide(bytes, file, report) ?? decodeNarrow(bytes, file, report);
  const hasByteOrderMark = text.charCodeAt(0) === 0xfeff;
  const body = hasByteOrderMark ? text.slice(1) : text;
  // A lone carriage return ends a line too (YAML 1.2, 5.4). From here on, every line ends in "\n".
  return { text: body.replace(/\r(?!\n)/g, "\n"), hasByteOrderMark };
}

/** UTF-16 shows by its byte-order mark, or by the zero in its first character (YAML 1.2, 5.2). */
function decodeWide(bytes: Uint8Array, file: string, report: Report): string | undefined {
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || second === 0;
  if (!isLittle && !(first === 0xfe && second === 0xff) && first !== 0) return undefined;
  if (bytes.length >= 4 && [0, 2].some((at) => bytes[at] === 0 && bytes[at + 1] === 0)) {
    report.fail("bad-encoding", "The file is UTF-32, or is not text.", { file });
  }
  try {
    return new TextDecoder(isLittle ? "utf-16le" : "utf-16be", { fatal: true }).decode(bytes);
  } catch {
    return report.fail("bad-encoding", "The file starts like UTF-16, but is not.", { file });
  }
}

function decodeNarrow(bytes: Uint8Array, file: string, report: Report): string {
  if (bytes.subarray(0, 512).includes(0)) report.fail("bad-encoding", "The file is binary, not text.", { file });
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return decodeLegacy(bytes, file, report);
  }
}

function decodeLegacy(bytes: Uint8Array, file: string, report: Report): string {
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  // Without `stream`, some versions of Node read this as Latin-1 and lose the euro sign and curly quotes.
  const western = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  const position = { file, ...lineFinder(utf8)(utf8.indexOf("\ufffd")) };
  const isUtf8Line = utf8.split("\n").map((line) => /[^\0-\x7f]/.test(line) && !line.includes("\ufffd"));
  const otherLines = western
    .split("\n")
    .map((line, index) => (isUtf8Line[index] ? "" : line))
    .join("\n");
  const garbled = garbledAt(otherLines);
  if (garbled !== undefined) {
    const message =
      "The file's encoding is neither UTF-8 nor Western, so its text would be garbled. It may be a code page such as Windows-1251, GBK or Shift JIS.";
    report.fail("bad-encoding", message, { file, ...lineFinder(otherLines)(garbled) });
  }
  if (isUtf8Line.includes(true)) report.fail("bad-encoding", "The file mixes UTF-8 with another encoding.", position);
  report.add("legacy-encoding", "The file is not UTF-8, so it was read as Windows-1252.", position);
  return western;
}
