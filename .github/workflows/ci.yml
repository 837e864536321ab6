# The real mission files that some tests read are other people's work, and are not in the repository.
# Put the address of a .tar.gz of them, with data, cases and bursts at its top, in the secret
# BAYESBLOCKS_DATA_URL: then .ci/run runs, and no test may skip. Without the secret, as in a pull
# request from a fork, the same checks run with skips allowed, and the run carries a warning.
name: CI

on:
  pull_request:
  workflow_call:
    inputs:
      require-data:
        type: boolean
        default: false
    secrets:
      BAYESBLOCKS_DATA_URL:
        required: false

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/install uses Debian's packages, and conda-forge's ruff.
    container: node:20-bookworm
    timeout-minutes: 20
    env:
      BAYESBLOCKS_DATA: /tmp/real/data
    steps:
      - uses: actions/checkout@v4
        with:
          # One test clones this checkout.
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'

      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none

      - name: Fetch the real data
        id: data
        env:
          ARCHIVE: ${{ secrets.BAYESBLOCKS_DATA_URL }}
        run: |
          [ -n "$ARCHIVE" ] || exit 0
          mkdir -p "$BAYESBLOCKS_DATA"
          curl --fail --silent --show-error --location --output /tmp/data.tar.gz "$ARCHIVE"
          tar -xzf /tmp/data.tar.gz -C "$BAYESBLOCKS_DATA/.."
          echo present=true >> "$GITHUB_OUTPUT"

      - name: Run every test
        if: steps.data.outputs.present || inputs.require-data
        run: .ci/run

      - name: Run the tests that need no real data
        if: ${{ !steps.data.outputs.present && !inputs.require-data }}
        run: |
          echo "::warning::BAYESBLOCKS_DATA_URL is not set, so the tests on real data are skipped."
          source .ci/install
          env -u CI npm test
        shell: bash
