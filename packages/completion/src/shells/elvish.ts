import { join } from "node:path";
import { xdgFolder } from "@tagline/core";
import { DEBUG_VARIABLE, PROTOCOL_VARIABLE, REQUEST } from "../protocol.js";
import { code, type Shell } from "./shell.js";

function literal(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

// elvish itself reads quotes, variables and a tilde, filters the candidates by its matcher, and quotes the chosen one.
export const elvish: Shell = {
  file: (name, env) => join(xdgFolder("data", env), "elvish", "completions", `${name}.elv`),

  startupLine: (script, env) => ({
    line: `eval (slurp < ${literal(script)})`,
    file: join(xdgFolder("config", env), "elvish", "rc.elv"),
  }),

  script: ({ name, banner }) => code`
${banner}

use str

set edit:completion:arg-completer[${literal(name)}] = {|program @words|
  var inside = $false
  var rows = []
  fn ask {
    tmp E:${PROTOCOL_VARIABLE} = 2
    if (eq $E:${DEBUG_VARIABLE} '') {
      (external $program) ${REQUEST} $@words </dev/null 2>/dev/null
    } else {
      (external $program) ${REQUEST} $@words </dev/null
    }
  }
  try { set rows = [(ask | from-lines)] } catch { }
  for row $rows {
    var fields = [(str:split "\t" $row)]
    if (eq $row ${REQUEST}) {
      set inside = (not $inside)
    } elif (not $inside) {
      continue
    } elif (eq $fields[0] '') {
      if (not-eq $fields[2] '') { edit:notify $fields[2] }
    } else {
      var value ending _ label description = $@fields
      if (not-eq $description '') { set label = $label' -- '$description }
      edit:complex-candidate $value &display=$label &code-suffix=(if (eq $ending space) { put ' ' } else { put '' })
    }
  }
}
`,
};
