import type { CommandOptions } from "../options/table.js";
import { abridged, printable } from "../support/words.js";
import type { Io } from "./io.js";

const QUIET_MS = 1000;
const REDRAW_MS = 100;

/** One line on a terminal that says where a long run is. */
export class Progress {
  private readonly isWanted: boolean;
  private next = Date.now() + QUIET_MS;
  private isShown = false;

  constructor(
    private readonly io: Io,
    { quiet, reporter }: CommandOptions,
  ) {
    this.isWanted = io.stderr.isTTY === true && io.env.TERM !== "dumb" && !quiet && reporter !== "json";
  }

  /** For many short steps: shown only once the run has taken a while. */
  show(text: string): void {
    if (Date.now() >= this.next) this.showNow(text);
  }

  /** For a step that may be long, and cannot be interrupted. */
  showNow(text: string): void {
    if (!this.isWanted) return;
    this.next = Date.now() + REDRAW_MS;
    this.isShown = true;
    // A line that wraps could not be erased.
    this.io.stderr.write(`\r${abridged(printable(text), (this.io.stderr.columns || 80) - 1)}\u001b[K`);
  }

  clear(): void {
    if (this.isShown) this.io.stderr.write("\r\u001b[K");
    this.isShown = false;
  }
}
