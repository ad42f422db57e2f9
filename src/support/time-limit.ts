import { lazy } from "./collections.js";
import onDemand from "./on-demand.cjs";

/** Node can interrupt a script that it runs, even inside a regular expression. In a browser there is no such thing. */
const sandbox = lazy(() => {
  const { createContext, Script } = onDemand.vm();
  return createContext && Script && { context: createContext(), script: new Script("job()") };
});

/** Gives `undefined` if the job had to be stopped. Each call costs about 0.2 ms. */
export function withinTime<T>(milliseconds: number, job: () => T): T | undefined {
  const { context, script } = sandbox() ?? {};
  if (!context || !script) return job();
  context.job = job;
  try {
    return script.runInContext(context, { timeout: milliseconds });
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return undefined;
  } finally {
    context.job = undefined;
  }
}
