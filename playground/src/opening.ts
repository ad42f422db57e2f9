// Makes a project of the files that were dropped or picked.
import { type Diagnostic, Report } from "../../src/diagnostics.js";
import { decode } from "../../src/text/decode.js";
import { Sources } from "../../src/text/sources.js";
import type { GivenFile } from "./given-files.js";
import { documentsIn, type Project } from "./project.js";

/** Leaves out the files that are not text. If one may be the document that is missing, it throws that file's error. */
export async function projectOf(
  given: GivenFile[],
  command: Project["command"],
): Promise<{ opened: Project; warnings: Diagnostic[] }> {
  const inside = withoutTopFolder(given).sort(([one], [other]) => one.localeCompare(other, "en"));
  const results = await Promise.allSettled(inside.map(read));
  const texts = results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
  const files = Object.fromEntries(texts.map(({ path, text }) => [path, text]));
  const [document] = documentsIn(files);
  const mayBeDocument = (path = ""): boolean => inside.length === 1 || /\.(ya?ml|json)$/i.test(path);
  const unread = results.find((result, index) => result.status === "rejected" && mayBeDocument(inside[index]?.[0]));
  if (document === undefined && unread?.status === "rejected") throw unread.reason;
  const main = document ?? Object.keys(files).find(mayBeDocument);
  if (main === undefined) throw new Error("There is no YAML or JSON among these files.");
  const warnings = texts.flatMap(({ path, diagnostics }) => (mayBeDocument(path) ? diagnostics : []));
  return { opened: { command, files, main, shown: main }, warnings };
}

/** The command that the page shows is for running inside the folder that was opened. */
function withoutTopFolder(given: GivenFile[]): GivenFile[] {
  const top = `${given[0]?.[0].split("/")[0]}/`;
  const isOneFolder = given.every(([path]) => path.startsWith(top));
  return given.map(([path, file]) => [isOneFolder ? path.slice(top.length) : path, file]);
}

async function read([path, file]: GivenFile): Promise<{ path: string; text: string; diagnostics: Diagnostic[] }> {
  const report = new Report(new Sources());
  const { text, hasByteOrderMark } = decode(new Uint8Array(await file.arrayBuffer()), path, report);
  return { path, text: hasByteOrderMark ? `\ufeff${text}` : text, diagnostics: report.diagnostics };
}
