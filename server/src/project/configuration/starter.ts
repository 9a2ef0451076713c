/** A new `.errlint.json`. It changes nothing until the user takes an example out of its comment. */
export const STARTER_CONFIGURATION = `// errlint's configuration. The folder that holds it is the root of the project.
{
  // The level of a rule: "off", "on", "info", "warning" or "error". \`errlint explain\` lists the rules.
  "rules": {
    // "partial-io": "on",
  },

  // Files that are not linted, as .gitignore patterns.
  "exclude": [
    // "vendor/",
  ],

  // Other levels for some files.
  "overrides": [
    // { "files": ["/tools/"], "rules": { "stdout-unchecked": "off" } },
  ],

  // How functions that errlint cannot see behave.
  "functions": [
    // { "names": ["curl_easy_perform"], "result": "zero-or-code" },
  ]
}
`;
