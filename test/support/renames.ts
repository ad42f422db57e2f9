// Reads the warnings of `--baseline` as their reader would.
import YAML from "yaml";

export function renamesIn({ diagnostics }) {
  return diagnostics
    .filter(({ code }) => code === "renamed")
    .map(({ message }) => {
      const [, oldName, newName] = message.match(/^(\S+) is now (\S+) /);
      const remedies = [...message.matchAll(/set (names: \{.*?\} \}|keep: \[.*?\])/g)];
      return { pair: `${oldName} > ${newName}`, message, remedies: remedies.map(([, words]) => YAML.parse(words)) };
    });
}

/** The options, with a remedy added to those that they have. */
export function following(options, { names, keep = [] }) {
  const merged = Object.entries(names ?? {}).map(([schema, own]) => [schema, { ...options.names?.[schema], ...own }]);
  return {
    ...options,
    names: { ...options.names, ...Object.fromEntries(merged) },
    keep: [...(options.keep ?? []), ...keep],
  };
}
