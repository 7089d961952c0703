# Opens the review that seal-on-pull-request.yml sealed for the merged commit.
# Replace OWNER with the owner of your copy of Waxseal.
name: Reveal the review

on:
  pull_request:
    types: [closed]

permissions:
  actions: read

jobs:
  reveal:
    if: github.event.pull_request.merged && github.event.pull_request.head.repo.full_name == github.repository
    runs-on: ubuntu-latest
    steps:
      - id: vault
        name: Fetch the vault
        shell: bash
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          SHA: ${{ github.event.pull_request.head.sha }}
          PASSPHRASE: ${{ secrets.WAXSEAL_PASSPHRASE }}
        run: |
          cd "$RUNNER_TEMP"
          gh run download --name "waxseal-$SHA"
          openssl enc -d -aes-256-cbc -pbkdf2 -pass env:PASSPHRASE -in vault.enc | tar -xzf -
          echo "commit-id=$(cat vault/commit-id)" >> "$GITHUB_OUTPUT"

      - uses: OWNER/waxseal/integrations/github-action@v1
        env:
          WAXSEAL_HOME: ${{ runner.temp }}/vault
        with:
          action: reveal
          commit-id: ${{ steps.vault.outputs.commit-id }}
          contract-address: ${{ vars.WAXSEAL_CONTRACT }}
          rpc-url: ${{ secrets.WAXSEAL_RPC_URL }}
          private-key: ${{ secrets.WAXSEAL_PRIVATE_KEY }}

      - name: Report
        env:
          COMMIT_ID: ${{ steps.vault.outputs.commit-id }}
          CONTRACT: ${{ vars.WAXSEAL_CONTRACT }}
          WAXSEAL_RPC_URL: ${{ secrets.WAXSEAL_RPC_URL }}
        run: waxseal decision report --contract "$CONTRACT" --commit-id "$COMMIT_ID" >> "$GITHUB_STEP_SUMMARY"
