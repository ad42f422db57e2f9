import { type Diagnostic, diagnostic, OasSplitError, type Report } from "./diagnostics.js";
import { isStackOverflow, LimitError, pastLimit } from "./limits.js";
import { reasonOf } from "./support/words.js";

/** Runs a command. If it fails, the error has every diagnostic so far, and a stack overflow counts as a limit. */
export async function withFaultsReported<T>(report: Report, command: () => Promise<T>): Promise<T> {
  try {
    return await command();
  } catch (error) {
    if (isStackOverflow(error)) report.fail("limit", pastLimit("nesting"));
    if (error instanceof LimitError) report.fail("limit", error.message, error.place);
    if (!(error instanceof OasSplitError)) throw error;
    report.include(error.diagnostics);
    throw new OasSplitError(report.diagnostics);
  }
}

/** For a file whose faults are not this run's. */
export async function unlessFaulty<T>(read: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof OasSplitError || error instanceof LimitError) return undefined;
    throw error;
  }
}

/** What to print for anything that was thrown. */
export function diagnosticsOf(error: unknown): Diagnostic[] {
  return error instanceof OasSplitError
    ? error.diagnostics
    : [diagnostic("internal", `Unexpected failure: ${reasonOf(error)}`)];
}
