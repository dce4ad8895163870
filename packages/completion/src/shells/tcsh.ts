import { existsSync } from "node:fs";
import { join } from "node:path";
import { homeDirectory, xdgFolder } from "@tagline/core";
import { DEBUG_VARIABLE, REQUEST } from "../protocol.js";
import { code, type Shell } from "./shell.js";

/** The last word of a line that is completed. Each needs a rule of its own. */
const MOST_WORDS = 64;

function literal(text: string): string {
  if (/^[\w./-]+$/.test(text)) return text;
  return `'${text.replaceAll("'", `'\\''`).replace(/[!\n]/g, "\\$&")}'`;
}

// tcsh hands over the line with its quotes removed, and splits the answer at white space. So its own count of the words
// is passed too, and a line that splits into another number gets nothing. The work is done in sh, where the line is
// only ever a variable's value.
const ASK = code`
set -f; count=$1 endings=; set -- $COMMAND_LINE;
case $COMMAND_LINE in *" ") set -- "$@" "" ;; esac;
[ $# = $((count + 1)) ] || exit;
for word do :; done;
case $word in *\$*) exit ;; esac;
program=$1; shift;
case $program in "~/"*) program=$HOME\${program#?} ;; esac;
if [ -n "$${DEBUG_VARIABLE}" ]; then exec 2>/dev/tty; else exec 2>/dev/null; fi;
"$program" ${REQUEST} "$@" </dev/null | {
  while read -r row && [ "$row" != ${REQUEST} ]; do :; done;
  while IFS=$(printf "\t") read -r value ending rest && [ "$value" != ${REQUEST} ]; do
    case $value in *[[:space:]{]*) continue ;; esac;
    printf "\f%s\n" "$value";
    endings=$endings$ending last=$value;
  done;
  case $endings in more) printf "\f%s\n" "$last" ;; esac;
}`.replace(/\n\s*/g, " ");

export const tcsh: Shell = {
  file: (name, env) => join(xdgFolder("data", env), "tcsh", "completions", `${name}.tcsh`),

  startupLine(script, env) {
    // tcsh reads .cshrc only where there is no .tcshrc.
    const startup = [".tcshrc", ".cshrc"].find((each) => existsSync(join(homeDirectory(env), each))) ?? ".tcshrc";
    return { line: `source ${literal(script)}`, file: `~/${startup}` };
  },

  script({ name, id, banner }) {
    const rules = Array.from(
      { length: MOST_WORDS },
      (_, at) => `'p@${at + 1}@\`sh -c $${id}:q sh ${at + 1} |& grep $${id}_mark:q\`@'`,
    );
    return code`
${banner}
# A form feed before each word tells it from a warning of sh, and keeps tcsh from expanding a tilde in it.
# A lone word is given twice to get no space after it.
set ${id}_mark = '${"\f"}'
set ${id} = ${literal(ASK)}

# tcsh would quote the variable in a word that it got from the program, so it completes such a path itself.
complete ${literal(`{,*/}${name}`)} 'C@$*/*@f@' \
  ${rules.join(" \\\n  ")} \
  'p@*@n@'
`;
  },
};
