// Questions, and the console.
import type { Messages } from "tagline";
import { inQuotes } from "./lists.js";

export const prompts = {
  "prompt.yes": "j, ja",
  "prompt.no": "n, nein",
  "prompt.yes-or-no": ({ yes, no }) => `antworten Sie mit ${yes} oder ${no}`,
  "prompt.required": "ein Wert ist nötig",
  "prompt.item": ({ question, number, canFinish, delimiter }) => {
    const form = delimiter ? `, SCHLÜSSEL${delimiter}WERT` : "";
    return `${question} (Wert ${number}${form}${canFinish ? ", leer zum Beenden" : ""})`;
  },
  "prompt.menu": ({ multiple }) =>
    multiple
      ? "Tippen filtert, die Leertaste wählt, die Eingabetaste beendet"
      : "Tippen filtert, die Eingabetaste wählt",
  "prompt.no-match": ({ text }) => `${inQuotes(text)} steht nicht zur Wahl`,
  "prompt.ignored": ({ count }) => `${count} weitere ${count === 1 ? "Zeile" : "Zeilen"} der Eingabe verworfen`,
  "prompt.edit-again": "Noch einmal bearbeiten?",
  "prompt.destroy": ({ command }) => `'${command}' lässt sich nicht rückgängig machen. Fortfahren?`,
  "missing-option.confirm": ({ question, name }) =>
    name ? `zum Bestätigen fehlt die Option ${name}: ${question}` : `niemand kann bestätigen: ${question}`,
  "hint.no-choices": "es steht nichts zur Wahl",
  declined: "abgebrochen",
  "read-only": ({ command, name }) => `${name} verweigert '${command}', weil es etwas ändern könnte`,
  editor: ({ editor, exitCode }) => `der Editor ${inQuotes(editor)} ist mit dem Rückgabewert ${exitCode} gescheitert`,
  "hint.editor": "setzen Sie VISUAL oder EDITOR auf den Befehl, der Ihren Editor startet",
  "hint.editor-saved": ({ path }) => `Ihr Text liegt in ${path}`,

  "console.absent": "dieser Befehl geht nur in einer Konsole",
  "console.unavailable": ({ command }) =>
    command ? `${inQuotes(command)} geht gerade nicht` : "diese Konsole läuft schon",
  "console.line-failed": ({ line, exitCode }) => `Zeile ${line} ist mit dem Rückgabewert ${exitCode} gescheitert`,
  "console.unknown-name": ({ name }) => `unbekannter Name${name ? ` ${inQuotes(name)}` : ""}`,
  "console.more": ({ count }) => `… und ${count} weitere`,
  "name.line": ({ line }) => `Zeile ${line}`,
  "hint.plain-prefix": ({ prefix }) =>
    `für ein bloßes ${prefix} schreiben Sie \\${prefix} oder einfache Anführungszeichen`,
  "warning.history": ({ reason }) => `der Verlauf wird nicht gespeichert: ${reason}`,
} satisfies Messages;
