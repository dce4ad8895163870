import { decodeFile, gatherSettings, parseFile } from "@tagline/config-read";
import { generate } from "tagline";
import { declare } from "../../core/test/declare.js";
import { resolveKey } from "../src/config-key.js";
import { editFile } from "../src/edit/edit-file.js";

const root = generate(
  declare({
    options: {
      name: { type: "string" },
      port: { type: "uint16" },
      dryRun: { type: "boolean" },
      peer: { type: ["string"] },
      tag: { type: ["string"], separator: "," },
      row: { type: ["string"], csv: true },
      label: { type: { map: "string" } },
      extra: { type: "json" },
    },
    groups: {
      db: {
        tags: { title: "Database", namespace: "db" },
        options: { host: { type: "string" }, user: { type: "string" } },
      },
    },
    commands: { remote: { commands: { add: { options: { fetch: { type: "boolean" } }, execute() {} } } } },
  }),
).find();

/** A file's bytes after one key is set, or removed if there is no value. */
export async function edit(file, bytes, key, value?) {
  return editFile(file, Buffer.from(bytes), { key: await resolveKey(root, key), value });
}

/** The texts that a file has for a key, as the program would read them. A map's are `key=value`, sorted. */
export async function readKey(file, bytes, name) {
  const { keys, option } = await resolveKey(root, name);
  const fail = (error) => {
    throw typeof error === "function" ? error() : error;
  };
  const policy = { onUnknownKey: fail, onBadKey: fail, onWarning() {}, allows: () => true };
  const values = gatherSettings(await parseFile(file, decodeFile(bytes)), keys, policy).get(option)?.values;
  if (option.shape !== "map") return values?.map(({ text }) => text);
  return values?.map(({ key, text }) => (key === undefined ? text.replace(":", "=") : `${key}=${text}`)).sort();
}
