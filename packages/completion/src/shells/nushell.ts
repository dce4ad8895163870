import { join } from "node:path";
import { userFolder } from "@tagline/core";
import { DEBUG_VARIABLE, REQUEST, WORDS_VARIABLE } from "../protocol.js";
import { code, type Shell } from "./shell.js";

// The completers of an `extern` are not asked about words that start with a dash, so this joins the external completer.
export const nushell: Shell = {
  file: (name, env) => join(userFolder("config", env), "nushell", "autoload", `${name}-completion.nu`),

  script: ({ name, id, banner }) => code`
${banner}

def ${id}_unquote [span: string] {
  $span
  | parse --regex r#'"(?<double>(?:\\.|[^"\\])*)\\?"?|'(?<single>[^']*)'?|\x60(?<tick>[^\x60]*)\x60?|(?<bare>[^"'\x60]+)'#
  | each {|piece|
    let double = $piece.double | default ''
    let text = try { ['"' $double '"'] | str join | from json } catch { $double }
    [$text $piece.single $piece.tick $piece.bare] | compact | str join
  }
  | str join
}

def ${id} [spans: list<string>] {
  let words = $spans | each {|span| ${id}_unquote $span }
  let program = if ($words.0 | str starts-with '~/') { $words.0 | path expand --no-symlink } else { $words.0 }
  let reply = try {
    with-env { ${WORDS_VARIABLE}: ($words | skip 1 | to json --raw) } { '' | ^$program ${REQUEST} | complete }
  } catch { { stdout: '', stderr: '' } }
  if ($env.${DEBUG_VARIABLE}? | is-not-empty) { print --stderr --no-newline $reply.stderr }
  $reply.stdout | lines | skip until {|line| $line == '${REQUEST}' } | skip 1
  | take until {|line| $line == '${REQUEST}' } | each {|row|
    let fields = $row | split row "\t"
    let text = if $fields.0 =~ '^(~/)?[\w./:=,@%+-]*$' { $fields.0 } else { $fields.0 | to json }
    { value: (if $fields.1 == 'space' { $text + ' ' } else { $text }), description: $fields.4 }
  }
}

# Calls another completer as nushell would. From 0.116 on, each parameter gets the input of its own name.
def ${id}_forward [completer: closure, inputs: record] {
  let names = view source $completer | parse --regex r#'^\{\s*\|(?<list>[^|]*)\|'# | get list | str join
  | str replace --all --regex r#':\s*\w+(<[^>]*>+)?'# '' | parse --regex r#'(?<name>\w+)'# | get name
  let values = $names | enumerate | each --keep-empty {|it|
    if $it.item in $inputs { $inputs | get $it.item } else if $it.index == 0 { $inputs.place.command }
  }
  do $completer ...$values
}

export-env {
  let others = $env.config.completions.external.completer?
  # Before 0.116 the first parameter gets the list of words, whatever its name, and the others are not set.
  $env.config.completions.external.completer = {|place, token?, buffer?|
    let is_named = $place | describe | str starts-with record
    let spans = if $is_named { $place.command } else { $place }
    if (${id}_unquote $spans.0 | path basename | str replace --regex '\.(exe|cmd)$' '') == ${JSON.stringify(name)} {
      ${id} $spans
    } else if $others == null {
      null
    } else if $is_named {
      ${id}_forward $others { place: $place, token: $token, buffer: $buffer }
    } else {
      do $others $spans
    }
  }
}
`,
};
