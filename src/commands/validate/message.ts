// What is wrong with a payload for one message or schema of the output, and the rule behind it.

import type { Analysis } from "../../analyze/index.js";
import type { Message } from "../../analyze/messages/index.js";
import { absenceIn, CAUSES } from "../../analyze/rules/index.js";
import { withoutDeleted } from "../../analyze/scopes/index.js";
import type { Place, Report } from "../../diagnostics.js";
import { toPlain } from "../../json/plain.js";
import { type Path, pointerTo } from "../../json/pointer.js";
import { isContainer, type Json, own } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import type { Run } from "../../pipeline.js";
import { indexOutput, type Output } from "../../split/output.js";
import { Checker } from "./checker.js";
import { type Problem, pathText } from "./problems.js";

export interface Finding {
  path: Path;
  /** If false, it is a warning: the payload only has a field that the view omits. */
  isInvalid: boolean;
  /** What is wrong, without the operation's name. */
  problem: string;
  /** The whole sentence, without its full stop. */
  text: string;
}

export class MessageValidator {
  readonly output: Output;
  private readonly analysis: Analysis;
  readonly checker: Checker;

  constructor(run: Run, report: Report) {
    this.analysis = run.analysis;
    this.output = indexOutput(run.document, run.analysis);
    this.checker = new Checker(this.output.tree, report);
  }

  ofSchema(schema: Node, payload: Json): Finding[] {
    return this.checker.check(schema, toPlain(payload)).map((problem) => findingOf(problem));
  }

  ofMessage(message: Message, written: Json): Finding[] {
    const { scopes, settings } = this.analysis;
    const { operation } = message;
    const { view } = message.context;
    const payload = toPlain(written);
    // 2.0 has no guards, so there it is an error only if the user says so.
    const { readOnly = "omit", writeOnly = "omit" } = settings.chosen;
    const mode = this.output.tree.grammar.version === "2.0" ? { ...settings, readOnly, writeOnly } : settings;
    const isForbidden = absenceIn(view, mode) === "forbid";
    const verb = view === "read" ? (message.status === undefined ? "send" : "return") : "take";
    const deleted = new Map<string, Finding>();
    const original = this.output.originalOf(message);
    const body = original && scopes.ofMessage(original.schema, original.context);
    if (original && body?.scope.enters(original.schema)) {
      withoutDeleted(payload, body.scope, body.isBulk ?? false, (path, { cause }) => {
        const problem = `${pathText(path)} ${CAUSES[cause].predicate}`;
        deleted.set(pointerTo(path), {
          path,
          isInvalid: isForbidden,
          problem,
          text: `${problem}, and ${operation.label} does not ${verb} it`,
        });
      });
    }
    const findings: Finding[] = [];
    for (const problem of this.checker.check(message.schema, payload)) {
      // If the schema also rejects a deleted field, report only the rule, which explains more.
      const explained = deleted.get(pointerTo(problem.path));
      if (explained) explained.isInvalid = true;
      else findings.push(findingOf(problem, operation.label));
    }
    return [...deleted.values(), ...findings];
  }
}

function findingOf({ path, text, keyword }: Problem, operation?: string): Finding {
  const problem = `${path.length > 0 ? pathText(path) : "the value"} ${text}`;
  const rule = operation === undefined ? ", but required" : `, and ${operation} requires it`;
  return { path, isInvalid: true, problem, text: keyword === "required" ? problem + rule : problem };
}

/** The deepest place on a path that the payload has. */
export function placeIn(payload: Json | undefined, path: Path, outer: Place | undefined): Place | undefined {
  const [key, ...rest] = path;
  if (key === undefined || !isContainer(payload) || own(payload, key) === undefined) return outer;
  return placeIn(own(payload, key), rest, { container: payload, key });
}
