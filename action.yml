name: errlint
description: Finds error-handling bugs in C, with no build set-up, and annotates them
inputs:
  paths:
    description: Files and folders to lint, one on each line
    default: .
  working-directory:
    description: The folder that the other paths start from
    default: .
  config:
    description: A file to use in place of each project's .errlint.json
  select:
    description: Run only these rules, separated by commas
  extend-select:
    description: Run these rules as well
  ignore:
    description: Do not run these rules
  baseline:
    description: A baseline file, whose findings are hidden
  changed-since:
    description: Keep only findings on lines that changed since this revision
  fail-on:
    description: 'The least severity that fails the step: info, warning, error or never'
    default: info
  sarif-file:
    description: Also write a SARIF report to this file
runs:
  using: composite
  steps:
    - shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs go through the environment, so that none is ever read as shell code.
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_SELECT: ${{ inputs.select }}
        INPUT_EXTEND_SELECT: ${{ inputs.extend-select }}
        INPUT_IGNORE: ${{ inputs.ignore }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_CHANGED_SINCE: ${{ inputs.changed-since }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
      run: node "$GITHUB_ACTION_PATH/scripts/github-action.mjs"
