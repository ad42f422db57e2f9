import { mustRun, run } from "../support.js";
import { besideDrivers, openapiGenerator } from "./common.js";

/** Each call has a process, as a web request does. PHP can neither unload a class nor catch an error in its declaration. */
async function outcomeOf(call, { folder }) {
  const args = ["-d", "display_errors=stderr", besideDrivers("drive.php"), JSON.stringify(call)];
  const { ok, stdout, log } = await run("php", args, folder);
  return ok ? JSON.parse(stdout) : { error: log };
}

export const php = {
  for: "openapi-generator:php",
  async run(jobs, cwd) {
    // The models check lengths with this extension, and its absence must not pass for a call that failed.
    await mustRun("php", ["--ri", "mbstring"], cwd);
    await openapiGenerator("php", {}, jobs, cwd);
    const outcomes = {};
    for (const job of jobs) outcomes[job.name] = await Promise.all(job.calls.map((call) => outcomeOf(call, job)));
    return outcomes;
  },
};
