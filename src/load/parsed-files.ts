import { type Diagnostic, OasSplitError, Report } from "../diagnostics.js";
import { parseSource } from "../text/parse.js";
import type { Source } from "../text/span.js";
import { type HostFile, Refusal } from "./host.js";

export type Readable = Pick<HostFile, "name" | "read">;

/** Is told a file's size before the file is parsed, and may throw to refuse it. */
type OnSize = (bytes: number) => void;

export function bytesOf(file: Readable, report: Report, onSize?: OnSize): Uint8Array {
  const bytes = file.read();
  if (bytes instanceof Refusal) return report.fail(bytes.code, bytes.message ?? "", { file: file.name });
  onSize?.(bytes.length);
  return bytes;
}

interface Parsed {
  /** None if the file is broken. */
  source: Source | undefined;
  diagnostics: Diagnostic[];
  size: number;
}

/** A parsed file takes ten times its size or more. This is room for the schemas that several APIs share. */
const MAX_IDLE_BYTES = 2 * 1024 * 1024;

/** Reads and parses each file once, for all the tasks that use it. No task changes what it reads. */
export class ParsedFiles {
  /** By name, with the most recently used last. */
  private readonly files = new Map<string, Parsed>();

  /** Reports the file's faults each time. `isMain` only saves the writer a second parse, so any cached file will do. */
  get(file: Readable, report: Report, { isMain = false, onSize }: { isMain?: boolean; onSize?: OnSize }): Source {
    const known = this.files.get(file.name);
    if (known) onSize?.(known.size);
    const parsed = known ?? parse(bytesOf(file, report, onSize), file.name, isMain, new Report(report.locator));
    this.files.delete(file.name);
    this.files.set(file.name, parsed);
    report.include(parsed.diagnostics);
    if (!parsed.source) throw new OasSplitError(report.diagnostics);
    return parsed.source;
  }

  /** Call between tasks, to bound the memory. */
  trim(): void {
    let idleBytes = 0;
    for (const [name, { size }] of [...this.files].reverse()) {
      if (idleBytes + size > MAX_IDLE_BYTES) this.files.delete(name);
      else idleBytes += size;
    }
  }
}

function parse(bytes: Uint8Array, name: string, isMain: boolean, report: Report): Parsed {
  try {
    return { source: parseSource(bytes, name, report, isMain), diagnostics: report.diagnostics, size: bytes.length };
  } catch (error) {
    if (!(error instanceof OasSplitError)) throw error;
    return { source: undefined, diagnostics: error.diagnostics, size: 0 };
  }
}
