// Questions, and the safeguards plugin.

interface ItemParts {
  question: string;
  /** Counts from 1. */
  number: number;
  /** Whether an empty answer ends the list. */
  canFinish: boolean;
  /** For a map, what stands between a key and its value. */
  delimiter?: string;
}

export const PROMPTS = {
  /** The answers that mean yes, with commas between them. A question shows the first. */
  "prompt.yes": "y, yes",
  "prompt.no": "n, no",
  "prompt.yes-or-no": ({ yes, no }: { yes: string; no: string }): string => `answer ${yes} or ${no}`,
  "prompt.required": "a value is needed",
  /** Asks for one value of a list or a map. */
  "prompt.item": ({ question, number, canFinish, delimiter }: ItemParts): string => {
    const form = delimiter ? `, KEY${delimiter}VALUE` : "";
    const finish = canFinish ? ", empty to finish" : "";
    return `${question} (value ${number}${form}${finish})`;
  },
  /** The line under a menu. */
  "prompt.menu": ({ multiple }: { multiple: boolean }): string =>
    multiple ? "Type to filter, Space to pick, Enter to finish" : "Type to filter, Enter to pick",
  "prompt.no-match": ({ text }: { text: string }): string => `"${text}" does not name one of the choices`,
  "prompt.ignored": ({ count }: { count: number }): string =>
    `ignored ${count} more ${count === 1 ? "line" : "lines"} of input`,
  "prompt.edit-again": "Edit it again?",
};
