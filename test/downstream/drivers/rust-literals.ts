// Writes a value as the Rust expression that a user would, and throws if its type cannot hold it. Deserializing the
// value instead would choose the first variant that fits, and fail wherever a type can be written but not read.
const SCALARS = { String: "string", bool: "boolean", i32: "number", i64: "number", f32: "number", f64: "number" };

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
export const quoted = (value) => `r###"${JSON.stringify(value)}"###`;
export const pathOf = ({ module, name }) => `models::${module}::${name}`;

function refuse(value, type) {
  throw new Error(`${JSON.stringify(value)} is no ${type}`);
}

/** `scope` has all `types`, the `module` that names this type, and perhaps the `member` and the `tag` of an enum around it. */
export function literal(type, value, scope) {
  const [, container, item] = type.match(/^(?:\w+::)*(\w+)<(?:String, )?(.+)>$/) ?? [];
  const inner = (each) => literal(item, each, scope);
  if (container === "Box") return `Box::new(${inner(value)})`;
  if (container === "Option") return value === null && !item.startsWith("Option<") ? "None" : `Some(${inner(value)})`;
  if (container === "HashMap") {
    if (!isObject(value)) refuse(value, type);
    return `[${Object.entries(value).map(([key, each]) => `(${JSON.stringify(key)}.into(), ${inner(each)})`)}].into()`;
  }
  if (container) return Array.isArray(value) ? `[${value.map(inner)}].into()` : refuse(value, type);

  const declared = declarationOf(type, scope);
  if (!declared) {
    if (scope.member || (type in SCALARS && SCALARS[type] !== typeof value)) refuse(value, type);
    return `serde_json::from_str(${quoted(value)}).unwrap()`;
  }
  const within = { ...scope, module: declared.module, member: scope.member === declared ? undefined : scope.member };
  if (declared.variants) return variant(declared, value, { ...within, member: scope.member });
  // An `anyOf` can be one struct with the fields of all its branches.
  const has = ({ key }) => declared.fields.some((field) => field.key === key);
  if (within.member && !within.member.fields?.every(has)) throw new Error(`${within.member.name} is no ${type}`);
  return struct(pathOf(declared), declared.fields, value, within);
}

function declarationOf(type, { types, module }) {
  return types.find((each) =>
    type.startsWith("models::")
      ? each.isModel && `models::${each.name}` === type
      : each.module === module && each.name === type,
  );
}

function struct(path, fields, value, { types, module, tag }) {
  if (!isObject(value)) refuse(value, path);
  const unknown = Object.keys(value).find((key) => key !== tag && !fields.some((field) => field.key === key));
  if (unknown) throw new Error(`${path} has no ${unknown}`);
  const entries = fields.map(({ name, type, key, canBeLeftOut }) => {
    // Users leave the discriminator to the enum if they can. Otherwise it is written twice, and the test reads the last.
    if (key === tag && canBeLeftOut) return `${name}: Default::default()`;
    if (key in value) return `${name}: ${literal(type, value[key], { types, module })}`;
    if (type.startsWith("Option<")) return `${name}: None`;
    throw new Error(`${path} requires ${key}`);
  });
  return `${path} { ${entries.join(", ")} }`;
}

function variant(declared, value, scope) {
  const { member } = scope;
  const holdsMember = ({ name, type }) => (type?.match(/(\w+)>?$/)[1] ?? name) === member?.name;
  const isNamed = ({ key }) => key === undefined || key === String(declared.tag ? value?.[declared.tag] : value);
  const own = declared.variants.filter(holdsMember);
  // A mapping can give one schema several variants.
  const candidates = own.length === 1 ? own : (own.length > 0 ? own : declared.variants).filter(isNamed);
  const isFound = own.length > 0 || member === declared;
  const within = { ...scope, tag: declared.tag ?? scope.tag, member: isFound ? undefined : member };
  const errors = [];
  for (const { name, type, fields } of candidates) {
    const path = `${pathOf(declared)}::${name}`;
    try {
      if (type) return `${path}(${literal(type, value, within)})`;
      if (within.member) throw new Error(`${member.name} is no ${path}`);
      return fields ? struct(path, fields, value, within) : path;
    } catch (unfit) {
      errors.push(unfit.message);
    }
  }
  throw new Error(`no variant of ${declared.name} takes ${JSON.stringify(value)}: ${errors.join("; ")}`);
}
