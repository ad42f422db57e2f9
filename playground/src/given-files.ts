// The ways in which files reach the page: a drop, and the pickers for files and for a folder.
import { byId } from "./dom.js";

export type GivenFile = [path: string, file: File];

const isSkipped = (name: string): boolean => name.startsWith(".") || name === "node_modules";

export function onFilesGiven(listener: (files: Promise<GivenFile[]>) => void): void {
  for (const [button, id] of Object.entries({ open: "files", "open-folder": "folder" })) {
    const picker = byId<HTMLInputElement>(id);
    byId(button).addEventListener("click", () => picker.click());
    picker.addEventListener("change", () => {
      listener(Promise.resolve(pickedFiles(picker)));
      // Or the same files could not be picked again.
      picker.value = "";
    });
  }
  onDragOfFiles("dragover");
  onDragOfFiles("dragleave");
  onDragOfFiles("drop", (transfer) => listener(droppedFiles(transfer)));
}

/** Capturing keeps a dropped file from the editor, which would insert it at the cursor. */
function onDragOfFiles(type: "dragover" | "dragleave" | "drop", handle?: (transfer: DataTransfer) => void): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", type === "dragover");
    handle?.(event.dataTransfer);
  };
  addEventListener(type, listener, { capture: true });
}

function pickedFiles({ files }: HTMLInputElement): GivenFile[] {
  return [...(files ?? [])]
    .filter(({ webkitRelativePath }) => !webkitRelativePath.split("/").slice(1).some(isSkipped))
    .map((file) => [file.webkitRelativePath || file.name, file]);
}

async function droppedFiles({ items, files }: DataTransfer): Promise<GivenFile[]> {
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
