import type { Messages } from "tagline";
import { inQuotes, oder, shown, und, werte } from "./lists.js";

function tooFew({ name, least, count }: { name: string; least: number; count: number }): string {
  return `${name} braucht mindestens ${werte(least)}, hat aber ${count}`;
}

function commandLines(commands: readonly string[]): string[] {
  return commands.slice(0, 3).map((command) => `'${command}'`);
}

export const usage = {
  "unknown-option": ({ name }) => `unbekannte Option ${inQuotes(name)}`,
  "unknown-option.secret": "unbekannte Option (nicht gezeigt, da sie ein Geheimnis sein könnte)",
  "ambiguous-option": ({ name }) => `mehrdeutige Option ${inQuotes(name)}`,
  "ambiguous-option.secret": "mehrdeutige Option (nicht gezeigt, da sie ein Geheimnis sein könnte)",
  "unknown-command": ({ name }) => `unbekannter Befehl ${inQuotes(name)}`,
  "unknown-command.topic": ({ name }) => `${inQuotes(name)} ist weder ein Befehl noch ein Thema`,
  "unknown-command.in-topic": ({ topic, name }) => `zum Thema ${inQuotes(topic)} gibt es kein ${inQuotes(name)}`,
  "missing-command": "ein Befehl fehlt",
  "missing-value": ({ name }) => `${name} braucht einen Wert`,
  "missing-value.several": ({ name, least, isExact, count }) =>
    `${name} braucht ${isExact ? "" : "mindestens "}${werte(least)}, hat aber ${count}`,
  "unexpected-value": ({ name }) => `${name} nimmt keinen Wert`,
  "invalid-value": ({ value, name, reason }) => `ungültiger Wert ${shown(value)}für ${name}: ${reason}`,
  "invalid-value.too-many": ({ name, limit }) =>
    `zu viele ${name ? `Werte für ${name}` : "Optionen"}: höchstens ${limit}`,
  "invalid-choice": ({ value, name, choices }) =>
    `ungültiger Wert ${shown(value)}für ${name}: erwartet wird ${oder(choices)}`,
  "invalid-choice.column": ({ name }) => `unbekannte Spalte ${inQuotes(name)} bei --columns`,
  "missing-option": ({ name }) => `die Option ${name} fehlt`,
  "missing-option.several": ({ names }) => `es fehlen ${und(names)}`,
  "missing-option.one-of": ({ names }) => `es fehlt ${oder(names)}`,
  "missing-option.emptied": ({ name, negative }) => `${name} braucht einen Wert, aber ${negative} leert ihn`,
  "missing-option.partner": ({ name, others }) => `${name} braucht auch ${und(others)}`,
  "missing-option.too-few": tooFew,
  "missing-argument": ({ name }) => `das Argument ${name} fehlt`,
  "missing-argument.several": ({ names }) => `es fehlen ${und(names)}`,
  "missing-argument.too-few": tooFew,
  "extra-argument": ({ value }) => `unerwartetes Argument ${shown(value)}`.trimEnd(),
  "extra-argument.too-many": ({ name, most, count }) => `${name} nimmt höchstens ${werte(most)}, hat aber ${count}`,
  conflict: ({ first, second }) => `${first} geht nicht zusammen mit ${second}`,

  "name.from": ({ name, origin }) => `${name} (aus ${origin})`,
  "name.required": ({ name, least, afterDashes }) =>
    `${name}${afterDashes ? " nach --" : ""}${least > 1 ? ` (mindestens ${werte(least)})` : ""}`,
  "name.one-of": ({ names }) => `(${oder(names)})`,

  "hint.did-you-mean": ({ name }) => `meinten Sie ${name}?`,
  "hint.could-be": ({ names }) => `gemeint sein kann ${oder(names)}`,
  "hint.commands": ({ names }) => `zur Wahl stehen ${und(names)}`,
  "hint.other-commands": ({ commands }) => `meinten Sie ${oder(commandLines(commands))}?`,
  "hint.option-of": ({ name, commands }) => `${name} ist eine Option von ${und(commandLines(commands))}`,
  "hint.move-option": ({ name, command, next, isAfter }) =>
    `${name} ist eine Option von '${command}' und gehört ${isAfter ? "hinter" : "vor"} ${next}`,
  "hint.attach": ({ argument }) => `ist das nächste Wort der Wert, so hängen Sie es an: ${inQuotes(argument)}`,
  "hint.dashes-first": ({ name }) =>
    `ist das Wort ${name ? `der Wert von ${name}` : "keine Option"}, so setzen Sie -- davor`,
  "hint.dashes-before": ({ name }) => `setzen Sie -- vor ${name}`,
  "hint.at-most": ({ name, most }) => `${name} nimmt höchstens ${werte(most)}`,
  "hint.variable": ({ name, variables }) =>
    `${name ?? "der Wert"} kann auch aus der Variablen ${oder(variables)} kommen`,
  "hint.flag-value": ({ name, value }) => `ein Wert für ${name} wird angehängt: ${name}=${value}`,
  "hint.columns": ({ names }) => `zur Wahl stehen ${und(names)}`,

  "warning.long-dash": ({ name }) => `ein Argument mit langem Strich ist keine Option; die Option heißt ${name}`,
  "warning.invisible-space": ({ name }) =>
    `vor ${name} steht ein unsichtbares Zeichen, daher gilt es nicht als Option; tippen Sie es neu`,
  "warning.one-dash": ({ short, name }) =>
    `nach nur einem Strich ist alles hinter ${short} der Wert; die lange Option heißt ${name}`,
  "warning.curly-quotes": `typografische Anführungszeichen halten Wörter nicht zusammen; nehmen Sie " oder '`,
  "warning.deprecated": ({ name, advice, current }) => {
    if (advice) return `${name} ist veraltet: ${advice}`;
    return current ? `${name} ist veraltet: nehmen Sie ${current}` : `${name} ist veraltet`;
  },
  "warning.rounded": ({ name }) => `die Zahl für ${name} hat zu viele Stellen und wird gerundet`,
  "warning.plugin": ({ name, reason }) =>
    name ? `das Plugin ${name} lässt sich nicht laden: ${reason}` : `die Liste der Plugins ist nicht lesbar: ${reason}`,
  "warning.empty-column": ({ names, available }) =>
    `keine Zeile hat ${oder(names.map(inQuotes))} aus --columns; es gibt ${und(available)}`,
  "warning.late-column": ({ names }) =>
    `im CSV fehlt ${und(names.map(inQuotes))}, weil die ersten Zeilen es nicht haben; nehmen Sie --columns oder --format jsonl`,
  "warning.pager": ({ command, variable }) =>
    `der Pager ${inQuotes(command)} ist gescheitert; setzen Sie ${variable} auf einen anderen, oder auf "" für keinen`,

  "expected.integer": ({ base, least, most }) => {
    const noun = base === 10 ? "eine ganze Zahl" : `eine ganze Zahl zur Basis ${base}`;
    return least === undefined ? `erwartet wird ${noun}` : `erwartet wird ${noun} von ${least} bis ${most}`;
  },
  "expected.number": "erwartet wird eine Zahl",
  "expected.exact-number": "diese Zahl hat zu viele Stellen, um genau zu bleiben",
  "expected.exact-json": "eine ganze Zahl hat zu viele Stellen; setzen Sie sie in doppelte Anführungszeichen",
  "expected.boolean": "erwartet wird true oder false",
  "expected.duration": "erwartet wird eine Dauer mit Einheit, etwa 500ms, 30s oder 1h30m",
  "expected.bytes": "erwartet wird eine Größe unter 8PiB, etwa 512, 64KB oder 10MiB",
  "expected.date": "erwartet wird ein Datum wie 2030-01-31 oder 2030-01-31T09:30:00Z",
  "expected.url": "erwartet wird eine URL wie https://example.org",
  "expected.ip": "erwartet wird eine IPv4- oder IPv6-Adresse",
  "expected.hex": "erwartet werden Paare von Hexadezimalziffern",
  "expected.path": "erwartet wird ein Pfad",
  "expected.file": "erwartet wird eine Datei, kein Ordner",
  "expected.directory": "erwartet wird ein Ordner, keine Datei",
  "expected.csv": `erwartet wird eine CSV-Zeile wie a,"b, c"`,
  "expected.pair": ({ delimiter = "=" }) => `erwartet wird SCHLÜSSEL${delimiter}WERT`,
  "expected.pattern": ({ pattern }) => `erwartet wird Text, der zu ${pattern} passt`,
  "expected.range": ({ least, most }) => {
    if (least && most) return `erwartet wird ein Wert von ${least} bis ${most}`;
    return least ? `erwartet wird mindestens ${least}` : `erwartet wird höchstens ${most}`;
  },
  "expected.log-level": ({ levels }) => `erwartet wird ${oder(levels)}, oder eine Liste wie info,db=debug`,
  "expected.allowed": "dieser Wert ist nicht erlaubt",
  "expected.type": ({ type }) => `das passt nicht zum Typ ${type}`,
  "expected.alias": "erwartet wird ein Befehl dieses Programms; ein Kurzbefehl startet nie eine Shell",
  "expected.command-name": "erwartet wird der Name eines Befehls, ohne Ordner",
} satisfies Messages;
