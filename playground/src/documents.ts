// Where a document comes from: an example, or files that were dropped or opened.
import petstore from "../../fixtures/petstore/input.yaml";
import profile from "../../fixtures/profile/input.yaml";
import shelter from "../../fixtures/shelter/input.yaml";
import { Report } from "../../src/diagnostics.js";
import { decode } from "../../src/text/decode.js";
import { Sources } from "../../src/text/sources.js";
import copies from "./copies.yaml";
import type { Job } from "./protocol.js";

export const EXAMPLES: { title: string; text: string; command: Job["command"] }[] = [
  { title: "One Pet for four methods", text: petstore, command: "split" },
  { title: "A merge patch", text: profile, command: "split" },
  { title: "A discriminator", text: shelter, command: "split" },
  { title: "Hand-made copies", text: copies, command: "fold" },
];

const SAYS_ITS_VERSION = /^(\s*\{)?\s*["']?(openapi|swagger)["']?\s*:/m;

/** The files of a drop, with those in its folders, by their paths. */
export async function filesIn({ items, files }: DataTransfer): Promise<[string, File][]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return [...files].map((file) => [file.name, file]);
  return (await Promise.all(entries.map(filesUnder))).flat();
}

async function filesUnder(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
  if (entry.isFile)
    return [
      [
        entry.fullPath.slice(1),
        await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      ],
    ];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: [string, File][] = [];
  // A reader gives a folder's entries a hundred at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found;
    found.push(...(await Promise.all(batch.map(filesUnder))).flat());
  }
}

/** Of several files, the outermost that says its OpenAPI version is the document. Throws if that one is not text. */
export async function documentOf(given: [string, File][]): Promise<Job["document"]> {
  const read = async ([name, file]: [string, File]): Promise<[string, string]> => [
    name,
    decode(new Uint8Array(await file.arrayBuffer()), name, new Report(new Sources())).text,
  ];
  const results = await Promise.allSettled(
    given.toSorted(([one], [other]) => one.split("/").length - other.split("/").length).map(read),
  );
  const texts = results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
  const main = texts.find(([, text]) => SAYS_ITS_VERSION.test(text)) ?? texts[0];
  if (!main) throw (results[0] as PromiseRejectedResult).reason;
  return { name: main[0], text: main[1], files: Object.fromEntries(texts.filter((each) => each !== main)) };
}
