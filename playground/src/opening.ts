// Reads the files that were dropped or picked.
import { Report } from "../../src/diagnostics.js";
import { decode } from "../../src/text/decode.js";
import { Sources } from "../../src/text/sources.js";
import { documentsIn, type Project } from "./project.js";

export type GivenFile = [path: string, file: File];

const isSkipped = (name: string): boolean => name.startsWith(".") || name === "node_modules";

export function pickedFiles({ files }: HTMLInputElement): GivenFile[] {
  return [...(files ?? [])]
    .filter(({ webkitRelativePath }) => !webkitRelativePath.split("/").slice(1).some(isSkipped))
    .map((file) => [file.webkitRelativePath || file.name, file]);
}

export async function droppedFiles({ items, files }: DataTransfer): Promise<GivenFile[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return [...files].map((file) => [file.name, file]);
  // Chromium denies a dropped folder to a page that was opened from disk.
  const found = await Promise.all(entries.map(filesUnder)).catch(() => {
    throw new Error("The browser could not read the dropped folder. Use “Open a folder…” instead.");
  });
  return found.flat();
}

async function filesUnder(entry: FileSystemEntry): Promise<GivenFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: GivenFile[] = [];
  // A reader gives a folder's entries a hundred at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found;
    found.push(...(await Promise.all(batch.filter(({ name }) => !isSkipped(name)).map(filesUnder))).flat());
  }
}

/** Leaves out the files that are not text. If one may be the document that is missing, it throws that file's error. */
export async function projectOf(given: GivenFile[], command: Project["command"]): Promise<Project> {
  const inside = withoutTopFolder(given).sort(([one], [other]) => one.localeCompare(other, "en"));
  const results = await Promise.allSettled(inside.map(read));
  const files = Object.fromEntries(results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : [])));
  const [document] = documentsIn(files);
  const mayBeDocument = (path = ""): boolean => inside.length === 1 || /\.(ya?ml|json)$/i.test(path);
  const unread = results.find((result, index) => result.status === "rejected" && mayBeDocument(inside[index]?.[0]));
  if (document === undefined && unread?.status === "rejected") throw unread.reason;
  const main = document ?? Object.keys(files).find(mayBeDocument);
  if (main === undefined) throw new Error("There is no YAML or JSON among these files.");
  return { command, files, main, shown: main };
}

/** The command that the page shows is for running inside the folder that was opened. */
function withoutTopFolder(given: GivenFile[]): GivenFile[] {
  const top = `${given[0]?.[0].split("/")[0]}/`;
  const isOneFolder = given.every(([path]) => path.startsWith(top));
  return given.map(([path, file]) => [isOneFolder ? path.slice(top.length) : path, file]);
}

async function read([path, file]: GivenFile): Promise<[string, string]> {
  const { text, hasByteOrderMark } = decode(new Uint8Array(await file.arrayBuffer()), path, new Report(new Sources()));
  return [path, hasByteOrderMark ? `\ufeff${text}` : text];
}
