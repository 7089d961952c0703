# Seals the verdict of a pull request's checks, and opens it on merge.
# Replace OWNER with the owner of your copy of Waxseal, and ./test with your checks.
name: OpenClaw

on:
  pull_request:
    types: [opened, synchronize, reopened, closed]

permissions:
  contents: read
  actions: read

env:
  PR: ${{ github.event.pull_request.number }}
  SHA: ${{ github.event.pull_request.head.sha }}

defaults:
  run:
    shell: bash

jobs:
  seal:
    # A fork's pull request gets no secrets.
    if: github.event.action != 'closed' && github.event.pull_request.head.repo.full_name == github.repository
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - id: tests
        run: ./test
        continue-on-error: true

      - uses: OWNER/waxseal/integrations/github-action@v1
        with:
          action: install

      - name: Seal the verdict, and encrypt its record
        env:
          TESTS: ${{ steps.tests.outcome }}
          CONTRACT: ${{ vars.WAXSEAL_CONTRACT }}
          PASSPHRASE: ${{ secrets.WAXSEAL_PASSPHRASE }}
          WAXSEAL_RPC_URL: ${{ secrets.WAXSEAL_RPC_URL }}
          WAXSEAL_PRIVATE_KEY: ${{ secrets.WAXSEAL_PRIVATE_KEY }}
        run: |
          : "${PASSPHRASE:?Set the secret WAXSEAL_PASSPHRASE to a long random value.}"
          cd "$RUNNER_TEMP"
          node -p 'const { env } = process; JSON.stringify({
            modelVersion: "openclaw-agent-v1",
            context: { workflow: env.GITHUB_WORKFLOW, repository: env.GITHUB_REPOSITORY, sha: env.SHA },
            validations: [{ name: "tests", passed: env.TESTS === "success" }],
          })' | waxseal openclaw commit --input - --pr "$PR" --record-dir . --contract "$CONTRACT"
          openssl enc -aes-256-cbc -pbkdf2 -pass env:PASSPHRASE -in "pr-$PR-latest.json" -out record.enc

      - uses: actions/upload-artifact@v4
        with:
          name: openclaw-${{ github.event.pull_request.head.sha }}
          path: ${{ runner.temp }}/record.enc
          overwrite: true

  reveal:
    if: github.event.pull_request.merged && github.event.pull_request.head.repo.full_name == github.repository
    runs-on: ubuntu-latest
    steps:
      - uses: OWNER/waxseal/integrations/github-action@v1
        with:
          action: install

      - name: Reveal the verdict
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          CONTRACT: ${{ vars.WAXSEAL_CONTRACT }}
          PASSPHRASE: ${{ secrets.WAXSEAL_PASSPHRASE }}
          WAXSEAL_RPC_URL: ${{ secrets.WAXSEAL_RPC_URL }}
          WAXSEAL_PRIVATE_KEY: ${{ secrets.WAXSEAL_PRIVATE_KEY }}
        run: |
          cd "$RUNNER_TEMP"
          gh run download --name "openclaw-$SHA"
          openssl enc -d -aes-256-cbc -pbkdf2 -pass env:PASSPHRASE -in record.enc -out "pr-$PR-latest.json"
          waxseal openclaw reveal --pr "$PR" --record-dir . --contract "$CONTRACT"
          waxseal decision report --artifact "pr-$PR-revealed.json" >> "$GITHUB_STEP_SUMMARY"
