import { join } from "node:path";
import { DEBUG_VARIABLE, REQUEST, WORDS_VARIABLE } from "../protocol.js";
import { code, dataHome, type Shell } from "./shell.js";

/** PowerShell also takes curly quotes for straight ones. */
function literal(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
}

// The words go in a variable, because Windows PowerShell and npm's .cmd files mangle empty and quoted arguments.
export const powershell: Shell = {
  file: (name, env) => join(dataHome(env), "powershell", "completions", `${name}.ps1`),

  advice: (file) => `Add this line to the file that $PROFILE names:\n  . ${literal(file)}`,

  script: ({ name, banner }) => code`
${banner}

Register-ArgumentCompleter -Native -CommandName ${["", ".exe", ".cmd", ".ps1"].map((end) => literal(name + end)).join(", ")} -ScriptBlock {
  param($wordToComplete, $commandAst, $cursorPosition)

  $words = @()
  $begun = $false
  foreach ($element in $commandAst.CommandElements) {
    if ($element.Extent.StartOffset -ge $cursorPosition) { break }
    $begun = $element.Extent.EndOffset -ge $cursorPosition
    if ($element -is [System.Management.Automation.Language.StringConstantExpressionAst]) {
      $words += $element.Value
    } else {
      $words += $element.Extent.Text
    }
  }
  if (-not $begun) { $words += '' }
  if ($words.Count -lt 2) { return }

  $encoding = [Console]::OutputEncoding
  try {
    [Console]::OutputEncoding = [System.Text.UTF8Encoding]::new($false)
    $env:${WORDS_VARIABLE} = ConvertTo-Json -Compress -InputObject @($words | Select-Object -Skip 1)
    if ($env:${DEBUG_VARIABLE}) {
      $lines = @(& $words[0] '${REQUEST}')
    } else {
      $lines = @(& $words[0] '${REQUEST}' 2>$null)
    }
  } catch {
    $lines = @()
  } finally {
    $env:${WORDS_VARIABLE} = $null
    [Console]::OutputEncoding = $encoding
  }

  $mark = [Array]::IndexOf($lines, '${REQUEST}')
  $count = [Array]::LastIndexOf($lines, '${REQUEST}') - $mark - 1
  # With no result at all, PowerShell would offer files.
  if ($count -lt 1) { return '' }
  foreach ($row in $lines | Select-Object -Skip ($mark + 1) -First $count) {
    $value, $ending, $group, $label, $description = $row.Split([char]9)
    $text = $value
    if ($value -notmatch '^(--?[\w-]+|[\w./\\][\w./\\:=+-]*)$') {
      $text = "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($value) + "'"
    }
    if ($ending -eq 'space') { $text += ' ' }
    if (-not $label) { $label = $value }
    if (-not $description) { $description = $label }
    [System.Management.Automation.CompletionResult]::new($text, $label, 'ParameterValue', $description)
  }
}
`,
};
