name: noticecheck
description: Check TAIFEX Contract Adjustment Notices, with each finding on its line and all of them in the job summary.

inputs:
  paths:
    description: Files and folders to check, one to a line.
    default: notices
  changed-since:
    description: Report only on what the branch touches since this ref, on a pull request HEAD^1. Needs a checkout with fetch-depth 0.
    default: ""
  fail-on:
    description: The lowest severity that fails, error or warning. By default the settings decide.
    default: ""
  references:
    description: The exchange's tables, one to a line.
    default: ""
  rules:
    description: Folders of house rules, one to a line.
    default: ""
  python-version:
    description: The Python that runs the checker. The job's own Python is left as it is.
    default: "3.13"

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: ${{ inputs.python-version }}
        update-environment: false

    - name: Install noticecheck
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      # -I keeps Python from importing anything out of the pull request's own files.
      run: |
        # setup-python was told to leave the environment alone, and in a container its Python needs this.
        libraries="${PYTHON:+$(dirname "$PYTHON")/../lib}"
        export LD_LIBRARY_PATH="$libraries${libraries:+${LD_LIBRARY_PATH:+:}}${LD_LIBRARY_PATH:-}"
        "${PYTHON:-python3}" -I -m venv "$RUNNER_TEMP/noticecheck"
        printf %s "$LD_LIBRARY_PATH" > "$RUNNER_TEMP/noticecheck/libraries"
        PATH="$RUNNER_TEMP/noticecheck/bin:$RUNNER_TEMP/noticecheck/Scripts:$PATH"
        python -I -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"

    - name: Check the notices
      shell: bash
      # Inputs reach the script as variables, never as part of its text.
      env:
        PATHS: ${{ inputs.paths }}
        CHANGED_SINCE: ${{ inputs.changed-since }}
        FAIL_ON: ${{ inputs.fail-on }}
        REFERENCES: ${{ inputs.references }}
        RULES: ${{ inputs.rules }}
      run: |
        PATH="$RUNNER_TEMP/noticecheck/bin:$RUNNER_TEMP/noticecheck/Scripts:$PATH"
        LD_LIBRARY_PATH="$(cat "$RUNNER_TEMP/noticecheck/libraries")"
        export LD_LIBRARY_PATH
        # In a container the checkout belongs to another user, and git would refuse it.
        n="${GIT_CONFIG_COUNT:-0}"
        export GIT_CONFIG_COUNT=$((n + 1)) "GIT_CONFIG_KEY_$n=safe.directory" "GIT_CONFIG_VALUE_$n=$PWD"
        arguments=(--format github)
        add() {
          while IFS= read -r line; do
            if [ -n "$line" ]; then arguments+=("$1$line"); fi
          done <<< "$2"
        }
        add --changed-since= "$CHANGED_SINCE"
        add --fail-on= "$FAIL_ON"
        add --reference= "$REFERENCES"
        add --rules= "$RULES"
        arguments+=(--)
        add "" "$PATHS"
        noticecheck check "${arguments[@]}"
