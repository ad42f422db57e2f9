import { type Stats, unwatchFile, watchFile } from "node:fs";

const POLL_MS = 150;
/** An editor may save in several steps, and a checkout changes many files. */
const SETTLE_MS = 50;
/** Expanding a glob again may read many folders. */
const PROBE_MS = 1000;

/**
 * Watches the files that the last run asked for. Polling, unlike `fs.watch`, sees a file that an editor replaced, that
 * does not exist yet, or that is on a mounted volume.
 */
export class Watcher {
  private readonly watched = new Set<string>();
  private readonly asked = new Set<string>();
  private isDirty = false;
  private wake: (() => void) | undefined;

  private readonly onChange = (now: Stats, before: Stats): void => {
    // A missing file is announced once, with all its times zero.
    if (now.mtimeMs === 0 && before.mtimeMs === 0) return;
    this.isDirty = true;
    this.wake?.();
  };

  /** Call before reading the file, so that no change is missed. */
  readonly add = (path: string): void => {
    this.asked.add(path);
    if (!this.watched.has(path)) watchFile(path, { interval: POLL_MS }, this.onChange);
    this.watched.add(path);
  };

  /** Waits until a file changes or `probe` says that something else has. Says `false` if it is time to stop instead. */
  async changed(signal: AbortSignal | undefined, probe: () => Promise<boolean>): Promise<boolean> {
    this.keepOnly(this.asked);
    this.asked.clear();
    const stop = (): void => this.wake?.();
    signal?.addEventListener("abort", stop);
    while (!this.isDirty && !signal?.aborted) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, PROBE_MS);
        this.wake = () => resolve(clearTimeout(timer));
      });
      if (!this.isDirty && (await probe())) break;
    }
    signal?.removeEventListener("abort", stop);
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    this.isDirty = false;
    return !signal?.aborted;
  }

  close(): void {
    this.keepOnly(new Set());
  }

  private keepOnly(paths: ReadonlySet<string>): void {
    for (const path of this.watched) {
      if (paths.has(path)) continue;
      unwatchFile(path, this.onChange);
      this.watched.delete(path);
    }
  }
}
