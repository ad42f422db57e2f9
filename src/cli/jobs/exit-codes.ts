import { isFinding } from "../../diagnostics.js";
import type { Result } from "./run.js";

export const [DONE, FINDING, COULD_NOT_RUN] = [0, 1, 2];

export function exitCodeOf({ task, couldRun, diagnostics }: Result): number {
  if (!couldRun) return COULD_NOT_RUN;
  return diagnostics.some((each) => isFinding(each, task.config.strict)) ? FINDING : DONE;
}
