// Value files, argument files, aliases, logs, and installing completion.
import type { Messages } from "tagline";
import { inQuotes, oder } from "./lists.js";

const REFUSALS = new Map(
  Object.entries({
    EISDIR: "das ist ein Ordner",
    EACCES: "keine Berechtigung",
    EPERM: "keine Berechtigung",
    ENOSPC: "der Datenträger ist voll",
  }),
);

const UNITS = {
  files: "Dateien",
  aliases: "Kurzbefehle",
  words: "Wörter",
  "quoted parts": "Teile in Anführungszeichen",
  references: "Verweise",
  lines: "Zeilen",
  MiB: "MiB",
};

const RESULTS = {
  installed: "ist eingerichtet",
  updated: "ist erneuert",
  unchanged: "war schon eingerichtet",
  removed: "ist entfernt",
  absent: "ist nicht eingerichtet",
};

export const files = {
  "invalid-value.file": ({ file, name, reason }) => `${file}${name ? ` für ${name}` : ""} ist nicht lesbar: ${reason}`,
  "name.file": ({ path }) => (path === undefined ? "die Datei hinter @" : inQuotes(path)),
  "name.named-by": ({ file, origin }) => `${file}, genannt von ${origin}`,
  "hint.literal-at": "für einen Wert, der mit @ beginnt, schreiben Sie @@",
  "hint.encoding": "speichern Sie die Datei als UTF-8",
  "file.missing": "die Datei gibt es nicht",
  "file.missing-directory": "den Ordner gibt es nicht",
  "file.no-path": "hinter @ fehlt der Pfad",
  "file.refused": ({ code }) => REFUSALS.get(code) ?? `das System lehnt ab (${code})`,
  "file.too-large": ({ megabytes }) => `sie ist größer als ${megabytes} MB`,
  "file.taken": "sie lässt sich nur einmal lesen, und ein anderer Wert hat sie schon",
  "file.encoding": ({ encoding }) =>
    `das ist weder UTF-8 noch UTF-16, sondern ${encoding ?? "vielleicht Windows-1252"}`,
  "file.binary": "das ist weder UTF-8 noch UTF-16: die Datei enthält ein Nullbyte",
  "file.unclosed": ({ mark }) =>
    mark === "\\" ? "hinter einem Rückstrich steht nichts" : `ein ${mark} wird nie geschlossen`,
  "file.loop": ({ names }) => `sie verweist auf sich selbst: ${names.join(" -> ")}`,
  "file.limit": ({ unit, most }) => `die Befehlszeile hätte mehr als ${most} ${UNITS[unit]}`,

  "warning.list-blanks": ({ file, line }) =>
    `Zeile ${line} von ${file} ist leer oder hat Leerzeichen am Rand und wird so übernommen`,
  "hint.argument-file": "@DATEI ist eine Argumentdatei; für ein Argument, das mit @ beginnt, schreiben Sie @@",
  "warning.backslash": ({ origin }) =>
    `${origin ? `${origin}: ` : ""}hier entfällt ein Rückstrich; setzen Sie einen Windows-Pfad in einfache Anführungszeichen`,
  "name.alias": ({ name }) => `der Kurzbefehl ${inQuotes(name)}`,
  "config.alias": ({ name, reason }) => `der Kurzbefehl ${inQuotes(name)} aus der Konfiguration geht nicht: ${reason}`,
  "warning.alias-placeholder": ({ name, placeholder }) =>
    `der Kurzbefehl ${inQuotes(name)} gibt ${placeholder} als Text weiter, denn Argumente werden nur angehängt; ` +
    "ist das gewollt, so setzen Sie es in einfache Anführungszeichen",

  "log-file": ({ file }) => `die Protokolldatei ${inQuotes(file)} lässt sich nicht öffnen`,
  "warning.log-file": ({ reason }) => `das Protokoll geht nach stderr, weil die Datei versagt hat: ${reason}`,

  "missing-argument.shell": ({ login }) =>
    `die Shell ist nicht bekannt: SHELL ist ${login ? `${inQuotes(login)}, wofür es kein Skript gibt` : "nicht gesetzt"}`,
  "hint.shell": ({ names, takesName }) =>
    takesName ? `nennen Sie ${oder(names)}` : `setzen Sie SHELL auf ${oder(names)}`,
  "completion.result": ({ result, shell, file }) => `Die Vervollständigung für ${shell} ${RESULTS[result]}: ${file}`,
  "completion.load": ({ line, file, unless }) => {
    if (!line) return "Sie wirkt in neuen Shells.";
    const condition = unless ? `, falls ${unless} das Skript nicht schon lädt` : "";
    return `Fügen Sie diese Zeile am Ende von ${file} ein${condition}:\n  ${line}`;
  },
  "completion.unload": "Falls eine Ihrer Startdateien das Skript lädt, entfernen Sie auch diese Zeile.",
  "completion.failed": ({ action, file }) =>
    `${file} lässt sich nicht ${{ read: "lesen", write: "schreiben", remove: "entfernen" }[action]}`,
  "completion.foreign": ({ file, name }) =>
    `${file} stammt nicht von ${name} und bleibt unverändert; entfernen Sie die Datei selbst`,
} satisfies Messages;
