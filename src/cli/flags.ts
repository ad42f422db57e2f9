import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { failure } from "../diagnostics.js";
import { type Choices, isChoice, shownChoices, suggestionFor } from "../options/choices.js";
import { type Config, flagOf, OPTION_GROUPS, type OptionSpec } from "../options/table.js";
import { listOf } from "../support/words.js";
import { Changes } from "./changes.js";
import type { Io } from "./io.js";
import manifest from "./manifest.cjs";

export interface Syntax {
  /** `split` is the main command, which is not typed. */
  name: string;
  description: string;
  /** Whether the config file's jobs can stand in for the documents. */
  hasJobs?: boolean;
  /** If it takes one document and then names of schemas: the help for those. Otherwise each argument is a document. */
  names?: string;
  options: Record<string, OptionSpec>;
  /** Printed under the description. */
  examples: string;
}

export interface Invocation {
  documents: string[];
  /** The schemas that `explain` is asked about. */
  names: string[];
  /** Only those that were given. */
  flags: Flags;
}

export type Flags = Config & { config?: string; job?: string[]; hook?: boolean };

export const NAME_THE_DOCUMENT = "Name the document to read, as in: oas-split api.yaml -o split.yaml";

const JOB_OPTIONS: Record<string, OptionSpec> = {
  job: { type: "list", placeholder: "name", help: "take only this job from the config file" },
  hook: { type: "boolean", help: "for Git hooks: prefer the config file's jobs to the files that are passed" },
};

const CONFIG: OptionSpec = {
  type: "text",
  placeholder: "file",
  short: "c",
  help: "read options from this file instead of oas-split.config.yaml",
};

/** For other flags the last value wins. For these, that would leave a file silently unwritten or unchecked. */
const SINGLE = ["output", "baseline", "request", "response"];

function parseSuffixes(text: string, earlier: Record<string, string> | undefined): Record<string, string> {
  const pairs = text.split(",").map((pair) => {
    const [, key, suffix] = /^\s*([^=]+)=(.*)$/.exec(pair) ?? [];
    if (key === undefined) throw new InvalidArgumentError("Write pairs such as input=Request,output=Response.");
    return [key.replace("merge-patch", "mergePatch"), suffix];
  });
  return { ...earlier, ...Object.fromEntries(pairs) };
}

function once(text: string, earlier: string | undefined): string {
  if (earlier === undefined || earlier === text) return text;
  throw new InvalidArgumentError(`The option takes one value, and has "${earlier}" already.`);
}

function chosen(word: string, choices: Choices): string {
  if (isChoice(word, choices)) return word;
  throw new InvalidArgumentError(`It must be ${listOf(shownChoices(choices), "or")}.${suggestionFor(word, choices)}`);
}

/** A switch also gets its `--no-` form, so that a flag can override the config file either way. Help shows only one. */
function optionsFor(key: string, spec: OptionSpec): Option[] {
  const long = flagOf(key);
  const flag = spec.short ? `-${spec.short}, ${long}` : long;
  switch (spec.type) {
    case "boolean":
      return [
        new Option(flag, spec.help).hideHelp(spec.isOnByDefault === true),
        new Option(`--no-${long.slice(2)}`, `do not ${spec.help}`).hideHelp(!spec.isOnByDefault),
      ];
    case "choice": {
      const words = shownChoices(spec).map((word) => (word === spec.default ? `${word} (default)` : word));
      return [
        new Option(`${flag} <${spec.placeholder ?? "mode"}>`, `${spec.help}: ${listOf(words, "or")}`).argParser(
          (word) => chosen(word, spec),
        ),
      ];
    }
    case "text": {
      const option = new Option(`${flag} <${spec.placeholder}>`, spec.help);
      const off = spec.helpWhenOff ? [new Option(`--no-${long.slice(2)}`, spec.helpWhenOff)] : [];
      return [SINGLE.includes(key) ? option.argParser(once) : option, ...off];
    }
    case "list": {
      // Folder names may contain commas, so only the other lists are split at them.
      const add = (text: string, earlier: string[] = []): string[] => [
        ...earlier,
        ...(spec.placeholder === "dir" ? [text] : text.split(",")).map((word) =>
          spec.choices ? chosen(word, { choices: spec.choices }) : word,
        ),
      ];
      return [new Option(`${flag} <${spec.placeholder}>`, `${spec.help} (repeatable)`).argParser(add)];
    }
    case "suffixes":
      return [new Option(`${flag} <view=text,...>`, spec.help).argParser(parseSuffixes)];
    case "rules":
      return [];
  }
}

/** `undefined` if the arguments asked only for help or the version, which has been printed. */
export function parseArguments(args: readonly string[], syntax: Syntax, io: Io): Invocation | undefined {
  const command = new Command(syntax.name === "split" ? "oas-split" : `oas-split ${syntax.name}`)
    .description(`${syntax.description}\n\n${syntax.examples}`)
    .addHelpText("after", "\n--for sets the workarounds that a generator needs.")
    .configureOutput({
      writeOut: (text) => new Changes(io).write(undefined, text),
      writeErr: () => {},
      getOutHelpWidth: () => Math.min(io.stdout.columns ?? 80, 100),
    })
    .exitOverride();
  const documents = 'OpenAPI documents in YAML or JSON, or globs; "-" is standard input';
  if (syntax.names) {
    command.argument("<in>", 'an OpenAPI document in YAML or JSON; "-" is standard input');
    command.argument("[Schema...]", syntax.names);
  } else if (syntax.hasJobs) {
    command.argument("[in...]", `${documents}; without any, those of the config file`);
  } else {
    command.argument("<in...>", documents);
  }
  const own = { ...syntax.options, config: CONFIG, ...(syntax.hasJobs && JOB_OPTIONS) };
  const groups = { Options: own, ...OPTION_GROUPS };
  for (const [heading, table] of Object.entries(groups)) {
    command.optionsGroup(`${heading}:`);

    for (const option of Object.entries(table).flatMap(([key, spec]) => optionsFor(key, spec))) {
      command.addOption(option);
    }
  }
  command
    .optionsGroup("Options:")
    .version(manifest.version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help");
  try {
    command.parse(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    const words =
      error.code === "commander.missingArgument"
        ? `${NAME_THE_DOCUMENT}. For a job, run: oas-split --job <name>`
        : error.message;
    const sentence = words
      .replace(/^error: /, "")
      .replace(/\n\((.*)\)$/, ". $1")
      .replace(/(?<![.?])$/, ".");
    throw failure("usage", sentence.charAt(0).toUpperCase() + sentence.slice(1));
  }
  const end = syntax.names ? 1 : command.args.length;
  return { documents: command.args.slice(0, end), names: command.args.slice(end), flags: command.opts() };
}
