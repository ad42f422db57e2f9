import type { Message } from "../../analyze/messages/index.js";
import { type Diagnostic, diagnostic, OasSplitError, type Position, type Report } from "../../diagnostics.js";
import { type Path, pointerTo } from "../../json/pointer.js";
import type { Json } from "../../json/value.js";
import { LimitError, pastLimit } from "../../limits.js";
import { fromProgram } from "../../load/given.js";
import type { Run } from "../../pipeline.js";
import { type Finding, MessageValidator } from "./message.js";
import { SlowPattern } from "./patterns.js";
import { Bodies } from "./select.js";

export class PayloadChecker {
  readonly bodies: Bodies;
  private readonly validator: MessageValidator;
  private readonly warnsOfDeleted: boolean;

  constructor(run: Run, report: Report) {
    this.validator = new MessageValidator(run, report);
    this.warnsOfDeleted = !run.analysis.settings.ignore.includes("deleted-field");
    this.bodies = new Bodies(this.validator.output);
  }

  /** The payload comes from a program, so it may be cyclic, too deep, or not JSON at all. */
  checkGiven(message: Message, payload: unknown): Diagnostic[] {
    try {
      return this.check(message, fromProgram(payload));
    } catch (error) {
      if (error instanceof LimitError) return [diagnostic("limit", error.message, { pointer: "" })];
      if (!(error instanceof OasSplitError)) throw error;
      return error.diagnostics.map((each) => ({ ...each, pointer: "" }));
    }
  }

  /** Each diagnostic's `pointer` is the place in the payload. `positionOf` adds its file and line. */
  check(message: Message, payload: Json, positionOf?: (path: Path) => Position): Diagnostic[] {
    const findings = this.findingsIn(message, payload).filter(({ isInvalid }) => isInvalid || this.warnsOfDeleted);
    return findings.map(({ path, isInvalid, text }) => {
      const sentence = `${path.length === 0 ? text.replace(/^the value/, "The payload") : text}.`;
      return diagnostic(isInvalid ? "invalid-payload" : "deleted-field", sentence, {
        ...positionOf?.(path),
        pointer: pointerTo(path),
      });
    });
  }

  /** A payload that cannot be checked is invalid, or a client could get past a pattern by making it slow. */
  private findingsIn(message: Message, payload: Json): Finding[] {
    try {
      return this.validator.ofMessage(message, payload);
    } catch (error) {
      if (!(error instanceof SlowPattern)) throw error;
      const text = `the value could not be tested against the pattern ${error.pattern}. ${pastLimit("patternTime").slice(0, -1)}`;
      return [{ path: [], isInvalid: true, problem: text, text }];
    }
  }
}
