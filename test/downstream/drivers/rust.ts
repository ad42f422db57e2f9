import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { write } from "../../support/files.js";
import { MANIFESTS } from "../install.js";
import { mustRun, run } from "../support.js";
import { besideDrivers, failed, filesIn, openapiGenerator } from "./common.js";
import { literal, pathOf, quoted } from "./rust-literals.js";
import { typesIn } from "./rust-types.js";

function statementOf({ operation, value, body, member }, types) {
  const model = (folded) => {
    const found = types.find(({ name, isModel }) => isModel && name.toLowerCase() === folded);
    if (!found) throw new Error(`no type was generated for ${folded}`);
    return found;
  };
  try {
    if (operation === "read") return `downstream::read::<${pathOf(model(body))}>(${quoted(value)});`;
    const built = literal(`models::${model(body).name}`, value, { types, member: member && model(member) });
    return `downstream::write(${built});`;
  } catch ({ message }) {
    return `println!("{}", ${quoted({ error: message })});`;
  }
}

/** Only the models are compiled, since the API functions would add an HTTP client and its many crates. */
function programOf({ folder, calls }) {
  const models = join(folder, "out", "src", "models");
  const types = typesIn(filesIn(models));
  return `#![allow(warnings)]
    #[path = ${JSON.stringify(join(models, "mod.rs"))}] mod models;
    fn main() {\n${calls.map((call) => statementOf(call, types)).join("\n")}\n}`;
}

const parseLines = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The type is the last name before the fields in the debug text: `Van` in `Van(Van { load: 3 })`. */
const outcomeOf = ({ json, debug, error }) =>
  error ? { error } : { value: JSON.parse(json), type: debug?.match(/^(?:\w+\()*(\w+)/)[1] };

export const rust = {
  for: "openapi-generator:rust",
  async run(jobs, cwd) {
    for (const name of ["Cargo.toml", "Cargo.lock"]) copyFileSync(join(MANIFESTS, "rust", name), join(cwd, name));
    copyFileSync(besideDrivers("drive.rs"), join(cwd, "drive.rs"));
    await Promise.all([mustRun("cargo", ["build", "--locked"], cwd), openapiGenerator("rust", {}, jobs, cwd)]);
    // Each job is a program of one package, so they share the dependencies and fail apart.
    for (const job of jobs) write(join(cwd, "src", "bin", `${job.name}.rs`), programOf(job));
    const { stdout, log } = await run("cargo", ["build", "--locked", "--keep-going", "--message-format=json"], cwd);
    const messages = parseLines(stdout);
    const outcomes = {};
    for (const job of jobs) {
      const own = messages.filter(({ target }) => target?.name === job.name);
      if (own.length === 0) throw new Error(`cargo did not try to build ${job.name}:\n${log}`);
      const program = own.find(({ executable }) => executable)?.executable;
      outcomes[job.name] = program
        ? parseLines(await mustRun(program, [], cwd)).map(outcomeOf)
        : failed(job, own.map(({ message }) => message?.rendered).join(""));
    }
    return outcomes;
  },
};
