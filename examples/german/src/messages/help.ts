import type { Messages } from "tagline";
import { inQuotes } from "./lists.js";

const PLACEHOLDERS = new Map(
  Object.entries({
    OPTIONS: "OPTIONEN",
    COMMAND: "BEFEHL",
    ARGS: "ARGUMENTE",
    TOPIC: "THEMA",
    FILE: "DATEI",
    PATH: "PFAD",
    DIRECTORY: "ORDNER",
    DURATION: "DAUER",
    DATE: "DATUM",
    LEVEL: "STUFE",
    KEY: "SCHLÜSSEL",
    VALUE: "WERT",
    "KEY=VALUE": "SCHLÜSSEL=WERT",
  }),
);

const EFFECTS = new Map(
  Object.entries({ read: "ändert nichts", write: "ändert etwas", destroy: "löscht oder überschreibt" }),
);

function someNames({ names, hasMore }: { names: readonly string[]; hasMore: boolean }): string {
  return names.join(", ") + (hasMore ? " und weitere" : "");
}

export const help = {
  "label.error": "Fehler",
  "label.warning": "Warnung",
  "label.hint": "Tipp",
  "label.cause": "Ursache",

  "heading.usage": "Aufruf",
  "heading.arguments": "Argumente",
  "heading.options": "Optionen",
  "heading.global-options": "Allgemeine Optionen",
  "heading.commands": "Befehle",
  "heading.topics": "Hilfethemen",
  "heading.examples": "Beispiele",
  "heading.arguments.of": ({ command }) => `Argumente von ${command}`,
  "heading.options.of": ({ command }) => `Optionen von ${command}`,
  "heading.aliases": "Ihre Kurzbefehle",
  "heading.files": "Dateien",
  placeholder: ({ name }) => PLACEHOLDERS.get(name) ?? name,

  "fact.aliases": ({ names }) => `Andere Namen: ${names}`,
  "fact.effect": ({ effect }) => `Wirkung: ${EFFECTS.get(effect)}`,
  "fact.deprecated": ({ advice }) => (advice ? `Veraltet: ${advice}` : "Veraltet"),

  "note.default-command": "Vorgabe",
  "note.destructive": "nicht umkehrbar",
  "note.deprecated": ({ name, advice }) => `${name ? `${name} ist ` : ""}veraltet${advice ? `: ${advice}` : ""}`,
  "note.required": "erforderlich",
  "note.required.one-of": (parts) => `erforderlich, oder eine von: ${someNames(parts)}`,
  "note.not-with": (parts) => `nicht mit: ${someNames(parts)}`,
  "note.needs": (parts) => `braucht: ${someNames(parts)}`,
  "note.opposite": ({ name }) => `Gegenteil: ${name}`,
  "note.clear": ({ name }) => `leeren mit: ${name}`,
  "note.count": ({ least, most }) => {
    if (most === Infinity) return `mindestens ${least} Werte`;
    return least === most ? `${most} Werte` : `${least} bis ${most} Werte`;
  },
  "note.separator": ({ separator }) => `getrennt durch ${inQuotes(separator)}`,
  "note.from-file": "@DATEI liest eine Datei",
  "note.choices": ({ choices }) => `zur Wahl: ${choices.join(", ")}`,
  "note.min": ({ value }) => `mindestens: ${value}`,
  "note.max": ({ value }) => `höchstens: ${value}`,
  "note.default": ({ value }) => `Vorgabe: ${value}`,
  "note.env": ({ variables }) => `Variable: ${variables.join(", ")}`,

  "advice.help": ({ command }) => `Mehr dazu mit '${command}'.`,
  "advice.command": ({ command }) => `'${command}' erklärt einen Befehl.`,
  "advice.topic": ({ command }) => `'${command}' erklärt ein Thema.`,
  "advice.listed-command": ({ name, command }) => `Hilfe zu ${name} gibt '${command}'.`,

  "description.help": "Zeigt diese Hilfe",
  "description.help-command": "Zeigt die Hilfe eines Befehls",
  "description.help-command.path": "Der Befehl, der erklärt werden soll",
  "description.version": "Zeigt die Version",
  "description.completion": `Gibt das Vervollständigungsskript einer Shell aus; "install" richtet es ein`,
  "description.completion-command": "Gibt ein Vervollständigungsskript aus oder richtet es ein",
  "description.completion-command.shell": "Die Shell, falls es nicht Ihre eigene ist",
  "description.completion-command.install": "Schreibt das Skript dorthin, wo die Shell es lädt",
  "description.completion-command.uninstall": "Entfernt das eingerichtete Skript",
  "description.completion-command.name": "Der Name, mit dem Sie das Programm starten",
  "description.config-option": "Liest die Einstellungen aus dieser Datei",
  "description.show-config": "Zeigt jede Einstellung und ihre Herkunft",
  "description.sample-config": "Gibt eine Vorlage für die Konfigurationsdatei aus",
  "description.config-command": "Liest und ändert Einstellungen",
  "description.config-get": "Gibt den Wert einer Einstellung aus",
  "description.config-set": "Speichert eine Einstellung",
  "description.config-unset": "Entfernt eine Einstellung aus der Datei",
  "description.config-edit": "Öffnet die Datei im Editor",
  "description.config-path": "Gibt den Pfad der Datei aus",
  "description.config-key": "Die Einstellung, geschrieben wie in der Datei",
  "description.config-value": "Ihr Wert. Nach einem Geheimnis wird gefragt, wenn er fehlt",
  "description.config-project": "Verwendet die Datei des Projekts",
  "description.yes": "Bestätigt ohne Rückfrage",
  "description.no-input": "Stellt keine Fragen",
  "description.read-only": "Verweigert Befehle, die etwas ändern könnten",
  "description.json": "Gibt JSON aus, wie --format json",
  "description.format": "Wie Daten ausgegeben werden",
  "description.columns": "Gibt nur diese Spalten aus",
  "description.external-commands": "Externe Befehle",
  "description.log-level": "Niedrigste Stufe im Protokoll, etwa debug oder info,db=debug",
  "description.log-format": "Wie Protokolleinträge geschrieben werden",
  "description.log-file": "Hängt das Protokoll an eine Datei an, statt es nach stderr zu schreiben",
  "description.aliases": "Ihre eigenen Namen für Befehlszeilen",
  "description.exit": "Verlässt die Konsole",
  "description.exit.code": "Der Rückgabewert der Konsole",
} satisfies Messages;
