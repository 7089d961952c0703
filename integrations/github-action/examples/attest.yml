# Replays a reveal, and attests with EAS or BAS that it was verified. Run `waxseal attest register` once beforehand.
# Replace OWNER with the owner of your copy of Waxseal, and set the variable EAS_CONTRACT.
name: Attest a decision

on:
  workflow_dispatch:
    inputs:
      commit-id:
        description: The commitment's id
        required: true
      reveal-tx:
        description: The transaction that revealed it
        required: true

permissions: {}

jobs:
  attest:
    runs-on: ubuntu-latest
    steps:
      - uses: OWNER/waxseal/integrations/github-action@v1
        with:
          action: install

      - name: Replay and attest
        shell: bash
        env:
          COMMIT_ID: ${{ inputs.commit-id }}
          REVEAL_TX: ${{ inputs.reveal-tx }}
          CONTRACT: ${{ vars.WAXSEAL_CONTRACT }}
          EAS_CONTRACT: ${{ vars.EAS_CONTRACT }}
          WAXSEAL_RPC_URL: ${{ secrets.WAXSEAL_RPC_URL }}
          WAXSEAL_PRIVATE_KEY: ${{ secrets.WAXSEAL_PRIVATE_KEY }}
        run: |
          cd "$RUNNER_TEMP"
          waxseal attest build --commit-id "$COMMIT_ID" --reveal-tx "$REVEAL_TX" --contract "$CONTRACT" --out payload.json
          waxseal attest submit --payload payload.json --eas-contract "$EAS_CONTRACT" | tee -a "$GITHUB_STEP_SUMMARY"
