# Seals a model's review of each push to a pull request. reveal-on-merge.yml opens the last one.
# Replace OWNER with the owner of your copy of Waxseal, and ./review with what asks your model.
name: Seal the review

on: pull_request

permissions:
  contents: read

jobs:
  seal:
    # A fork's pull request gets no secrets.
    if: github.event.pull_request.head.repo.full_name == github.repository
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4

      - name: Ask the model
        env:
          TITLE: ${{ github.event.pull_request.title }}
          SHA: ${{ github.event.pull_request.head.sha }}
          PASSPHRASE: ${{ secrets.WAXSEAL_PASSPHRASE }}
        run: |
          : "${PASSPHRASE:?Set the secret WAXSEAL_PASSPHRASE to a long random value.}"
          printf 'Review commit %s: %s' "$SHA" "$TITLE" > "$RUNNER_TEMP/prompt"
          env -u PASSPHRASE ./review < "$RUNNER_TEMP/prompt" > "$RUNNER_TEMP/output"

      - id: seal
        uses: OWNER/waxseal/integrations/github-action@v1
        env:
          WAXSEAL_HOME: ${{ runner.temp }}/vault
        with:
          action: commit
          prompt-file: ${{ runner.temp }}/prompt
          output-file: ${{ runner.temp }}/output
          model-version: reviewer-1
          contract-address: ${{ vars.WAXSEAL_CONTRACT }}
          rpc-url: ${{ secrets.WAXSEAL_RPC_URL }}
          private-key: ${{ secrets.WAXSEAL_PRIVATE_KEY }}

      # The runner is thrown away, and anyone who can read the repository can download an artifact.
      - name: Encrypt the vault
        if: always() && steps.seal.outcome != 'skipped'
        shell: bash
        env:
          COMMIT_ID: ${{ steps.seal.outputs.commit-id }}
          PASSPHRASE: ${{ secrets.WAXSEAL_PASSPHRASE }}
        run: |
          cd "$RUNNER_TEMP"
          echo "$COMMIT_ID" > vault/commit-id
          tar -czf - vault | openssl enc -aes-256-cbc -pbkdf2 -pass env:PASSPHRASE -out vault.enc

      - uses: actions/upload-artifact@v4
        if: always() && steps.seal.outcome != 'skipped'
        with:
          name: waxseal-${{ github.event.pull_request.head.sha }}
          path: ${{ runner.temp }}/vault.enc
          overwrite: true
