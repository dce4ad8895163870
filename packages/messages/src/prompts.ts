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
  /** The question before a command whose effect is "destroy". */
  "prompt.destroy": ({ command }: { command: string }): string => `'${command}' cannot be undone. Continue?`,

  /** A confirmation that nobody can give. `name` is absent if the program has no option that would. */
  "missing-option.confirm": ({ question, name }: { question: string; name?: string }): string =>
    name ? `missing option ${name}, to confirm: ${question}` : `cannot ask for confirmation: ${question}`,
  "hint.no-choices": "there is nothing to choose from",
  declined: "cancelled",
  "read-only": ({ command, name }: { command: string; name: string }): string =>
    `${name} refuses '${command}', since it may change something`,
  editor: ({ editor, exitCode }: { editor: string; exitCode: number }): string =>
    `the editor "${editor}" failed with exit code ${exitCode}`,
  "hint.editor": "set VISUAL or EDITOR to the command that starts your editor",
  "hint.editor-saved": ({ path }: { path: string }): string => `your text is in ${path}`,

  "description.yes": "Confirm without being asked",
  "description.no-input": "Never ask a question",
  "description.read-only": "Refuse commands that may change something",
};
