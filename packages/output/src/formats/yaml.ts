import { printable } from "tagline";
import type { Format } from "./format.js";

/** Some readers of YAML refuse these where they are not escaped. */
const NONCHARACTERS = /[\ufeff\ufffe\uffff]/g;

function escaped(text: string): string {
  return printable(text).replace(NONCHARACTERS, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

export async function loadYaml(): Promise<Format> {
  const { Document, visit } = await import("yaml");
  const yamlOf = (data: unknown): string => {
    // Readers of YAML 1.1 would take a bare `no` for false, and 2030-01-31 for a date.
    const document = new Document(data, { compat: "yaml-1.1", aliasDuplicateObjects: false });
    visit(document, {
      Scalar(_, node) {
        const { value } = node;
        // Only double quotes have escapes. `<<` and `=` mean something in YAML 1.1.
        if (typeof value === "string" && (escaped(value) !== value || /^(<<|=|\s+)$|\t/.test(value)))
          node.type = "QUOTE_DOUBLE";
      },
    });
    return escaped(document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }));
  };
  return ({ isList, head }) => ({
    rows: (rows) => yamlOf(isList ? rows : rows[0]),
    end: () => (head.length ? "" : "[]\n"),
  });
}
