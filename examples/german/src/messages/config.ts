import type { Messages } from "tagline";
import { inQuotes, oder } from "./lists.js";

const UNITS = {
  bytes: "Bytes",
  lines: "Zeilen",
  values: "Werte",
  items: "Einträge",
  levels: "Ebenen",
  aliases: "Verweise",
};
const SOURCES = { default: "Vorgabe", argument: "Argument", flag: "Option", variable: "Variable" };
const LOOKALIKES = {
  space: "ein geschütztes oder breites Leerzeichen; tippen Sie ein gewöhnliches",
  quote: "ein typografisches Anführungszeichen; tippen Sie ein gerades",
  invisible: "ein unsichtbares Zeichen; tippen Sie die Zeile neu",
};

function backslashAdvice({ hasSingleQuotes }: { hasSingleQuotes: boolean }): string {
  return hasSingleQuotes ? "setzen Sie den Text in einfache Anführungszeichen" : "verdoppeln Sie jeden Rückstrich";
}

export const config = {
  config: ({ file, line, text, hint }) => `${file}:${line}: ${text}${hint ? ` (${hint})` : ""}`,
  // `reason` is a library's text, which is in English, so it is left out.
  "config.syntax": ({ format }) => `das ist kein gültiges ${format}`,
  "config.ini-line": "erwartet wird Schlüssel=Wert oder [Abschnitt]",
  "config.quotes": "das schließende Anführungszeichen fehlt, oder es folgt noch Text",
  "config.escape": "ungültige Escape-Sequenz in einem Wert",
  "config.yaml-mark": "ungültiges YAML: der Wert beginnt mit einem reservierten Zeichen oder einem unbekannten Verweis",
  "config.yaml-pair": "erwartet wird Schlüssel: Wert, mit einem Leerzeichen nach dem Doppelpunkt",
  "config.yaml-documents": "die Datei darf nur ein YAML-Dokument enthalten; entfernen Sie das --- über dieser Zeile",
  "config.not-keys": "erwartet werden Schlüssel mit Werten",
  "config.limit": ({ unit, most }) => `die Datei hat mehr als ${most} ${UNITS[unit]}`,
  "config.memory": "das ist zu lang für den Speicher des Programms",
  "config.unknown": ({ key, isSection }) =>
    `unbekannter ${isSection ? "Abschnitt" : "Schlüssel"}${key === undefined ? "" : ` ${inQuotes(key)}`}`,
  "config.section": ({ key }) => `${inQuotes(key)} ist ein Abschnitt und enthält Schlüssel, keinen Wert`,
  "config.ambiguous": ({ key, names }) => `${inQuotes(key)} kann mehrere Optionen meinen; schreiben Sie ${oder(names)}`,
  "config.repeated": ({ key, line }) => `${inQuotes(key)} steht schon in Zeile ${line}`,
  "config.not-one-value": ({ key, found }) =>
    `${key} braucht einen Wert, hat aber ${{ list: "eine Liste", table: "Schlüssel", null: "keinen" }[found]}`,
  "config.toml-in-ini": ({ key }) =>
    `der Wert von ${key} sieht nach TOML aus, aber die Datei gilt als INI; wiederholen Sie den Schlüssel, oder nennen Sie sie .toml`,
  "config.unwritable": ({ file, reason }) => `${file} lässt sich nicht schreiben: ${reason}`,
  "config.not-a-file": "das ist keine gewöhnliche Datei",
  "config.locked": "andere Programme halten sie gesperrt",
  "config.no-home": "es gibt keinen Heimordner für die Konfiguration; setzen Sie HOME",
  "config.no-editor": ({ file }) => `ohne Terminal lässt sich ${file} nicht bearbeiten; setzen Sie EDITOR`,
  "config.shared": "dieser Wert wird über einen YAML-Anker geteilt, daher bleibt die Datei unverändert",
  "config.uneditable": "diese Änderung lässt sich hier nicht sicher schreiben, daher bleibt die Datei unverändert",
  "config.not-project": ({ key }) =>
    key ? `${key} darf nicht in der Datei eines Projekts stehen` : "dieses Programm hat keine Projektdateien",

  "hint.config-quote": "ist es Text, so setzen Sie ihn in doppelte Anführungszeichen",
  "hint.config-quote-key": "setzen Sie einen Schlüssel mit Punkt in doppelte Anführungszeichen",
  "hint.config-backslash": backslashAdvice,
  "hint.config-lookalike": ({ found }) => `die Zeile enthält ${LOOKALIKES[found]}`,
  "hint.config-key": ({ key }) =>
    key ? `der Schlüssel heißt ${key}` : "diese Option lässt sich nicht in einer Datei setzen",
  "hint.config-negative": ({ key, isBoolean }) => (isBoolean ? `setzen Sie ${key} auf false` : `lassen Sie ${key} weg`),
  "hint.config-unset-first": "nichts wurde gespeichert; entfernen Sie zuerst den anderen Schlüssel",
  "hint.config-section": ({ section }) =>
    section ? `er gehört in den Abschnitt [${section}]` : "er gehört über den ersten Abschnitt",
  "hint.config-repair": ({ commands }) =>
    `reparieren Sie die Datei mit ${oder(commands.map((command) => `'${command}'`))}`,

  "warning.config-backslash": (parts) =>
    `ein Rückstrich in diesem Pfad gilt als Escape-Sequenz; ${backslashAdvice(parts)}`,
  "warning.config-empty": ({ mark }) =>
    `der Wert ist leer; setzen Sie einen Wert, der mit ${mark} beginnt, in Anführungszeichen`,
  "warning.config-comment":
    "was wie ein Kommentar aussieht, gehört zum Wert; setzen Sie ein Leerzeichen hinter # oder ;",
  "warning.config-continued":
    "diese eingerückte Zeile setzt den Wert darüber fort; eine Option braucht Schlüssel = Wert",
  "warning.config-base": ({ written, converted }) => {
    const advice = written
      ? `schreiben Sie "${written}", wenn das gemeint ist, sonst "${converted}"`
      : "setzen Sie sie in Anführungszeichen";
    return `diese Zahl wird in der Basis der Option gelesen, nicht dezimal; ${advice}`;
  },
  "warning.config-not-toml": ({ line }) =>
    `als TOML hieße dieser Wert anders, aber wegen Zeile ${line} gilt die Datei als INI; nennen Sie sie .toml oder .ini`,
  "warning.config-project": ({ key }) =>
    `${key} wird übergangen, weil es nicht in der Datei eines Projekts stehen darf`,
  "warning.config-owner": ({ file }) => `${file} wird übergangen, weil die Datei jemand anderem gehört`,
  "warning.config-hidden": ({ file, first }) => `${file} wird nicht gelesen, weil ${first} Vorrang hat`,
  "warning.config-more": ({ file, count }) => `${file}: ${count} weitere Warnungen`,
  "warning.config-overridden": ({ key, origin }) => `${key} ist gespeichert, aber ${origin} hat Vorrang`,
  "warning.dotenv-line": "diese Zeile setzt nichts; schreiben Sie NAME=Wert",
  "warning.dotenv-cut": "der Wert endet bei #; setzen Sie ihn in einfache Anführungszeichen",
  "warning.dotenv-quote": "das Anführungszeichen gehört zum Wert, weil keines es schließt",

  "name.in-file": ({ variable, place }) => `${variable} in ${place}`,
  "label.config-file": ({ file, exists }) => (exists ? `gelesen: ${file}` : `nicht vorhanden: ${file}`),
  "label.config-source": ({ source, name }) => (name ? `${SOURCES[source]} ${name}` : SOURCES[source]),
  "label.config-unset": "(nicht gesetzt)",
  "label.config-hidden": "(verborgen)",
  "label.config-sample": ({ name, mark }) => `Einstellungen für ${name}. Entfernen Sie "${mark} ", um eine zu ändern.`,
} satisfies Messages;
