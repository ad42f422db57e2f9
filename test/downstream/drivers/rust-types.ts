// Rust has no reflection, so the driver reads the declarations of the generated models from their source.
import { readFileSync } from "node:fs";
import { basename } from "node:path";

const DECLARATION = /^((?:#\[.*\n)*)pub (struct|enum) (\w+) \{\n([\s\S]*?)^\}/gm;
const FIELD = /#\[serde\((.*)\)\]\s+(?:pub )?([\w#]+): (.+),/g;
const VARIANT = /^ {4}(?:#\[serde\((.*)\)\]\s+)?(\w+)(?:\((.+)\)| \{([\s\S]*?)^ {4}\}| = (.+))?,/gm;

const renamed = (attributes) => attributes?.match(/rename ?= ?"(.*?)"/)?.[1];

const fieldsOf = (text) =>
  [...text.matchAll(FIELD)].map(([, attributes, name, type]) => ({
    name,
    type,
    key: renamed(attributes),
    canBeLeftOut: attributes.includes("skip_serializing_if"),
  }));

/** A variant holds a value of a `type`, or `fields` of its own, or nothing. `key` stands for it in JSON. */
const variantsOf = (text) =>
  [...text.matchAll(VARIANT)].map(([, attributes, name, type, fields, number]) => ({
    name,
    type,
    fields: fields === undefined ? undefined : fieldsOf(fields),
    key: renamed(attributes) ?? number,
  }));

/** Each struct, with its `fields`, and each enum, with its `variants` and its discriminator property as `tag`. */
export const typesIn = (files) =>
  files.flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(DECLARATION)].map(([, attributes, keyword, name, text], index) => ({
      name,
      module: basename(file, ".rs"),
      // The later ones in a file are the enums of the model's properties.
      isModel: index === 0,
      tag: attributes.match(/tag = "(.*?)"/)?.[1],
      ...(keyword === "struct" ? { fields: fieldsOf(text) } : { variants: variantsOf(text) }),
    })),
  );
