import type { Message } from "../analyze/messages.js";
import { type Diagnostic, diagnostic, type Position, type Report } from "../diagnostics.js";
import { type Path, pointerTo } from "../json/pointer.js";
import { isContainer, type Json } from "../json/value.js";
import { LIMITS, pastLimit } from "../limits.js";
import type { Run } from "../pipeline.js";
import { Judge } from "./judge.js";
import { Bodies } from "./select.js";

export class PayloadChecker {
  readonly bodies: Bodies;
  private readonly judge: Judge;
  private readonly warnsOfDeleted: boolean;

  constructor(run: Run, report: Report) {
    this.judge = new Judge(run, report);
    this.warnsOfDeleted = !run.analysis.settings.ignore.includes("deleted-field");
    this.bodies = new Bodies(this.judge.output);
  }

  /** Each diagnostic's `pointer` is the place in the payload. `positionOf` adds its file and line. */
  check(message: Message, payload: Json, positionOf?: (path: Path) => Position): Diagnostic[] {
    if (isDeeperThan(LIMITS.nesting.most, payload)) return [diagnostic("limit", pastLimit("nesting"), { pointer: "" })];
    const findings = this.judge.ofMessage(message, payload).filter(({ isInvalid }) => isInvalid || this.warnsOfDeleted);
    return findings.map(({ path, isInvalid, text }) => {
      const sentence = `${path.length === 0 ? text.replace(/^the value/, "The payload") : text}.`;
      return diagnostic(isInvalid ? "invalid-payload" : "deleted-field", sentence, {
        ...positionOf?.(path),
        pointer: pointerTo(path),
      });
    });
  }
}

/** A server hands over whatever its client sent. */
function isDeeperThan(levels: number, value: Json): boolean {
  return (
    isContainer(value) && (levels === 0 || Object.values(value).some((member) => isDeeperThan(levels - 1, member)))
  );
}
