# Checks a revealed decision, and who sealed it. It needs no key.
# Replace OWNER with the owner of your copy of Waxseal.
name: Verify a decision

on:
  workflow_dispatch:
    inputs:
      commit-id:
        description: The commitment's id
        required: true
      committer:
        description: The account that should have sealed it
        required: true

permissions: {}

jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - id: check
        uses: OWNER/waxseal/integrations/github-action@v1
        with:
          action: verify
          commit-id: ${{ inputs.commit-id }}
          contract-address: ${{ vars.WAXSEAL_CONTRACT }}
          rpc-url: ${{ secrets.WAXSEAL_RPC_URL }}

      - if: steps.check.outputs.verified != 'true' || steps.check.outputs.committer != inputs.committer
        run: |
          echo "::error::The decision is not verified, or another account sealed it."
          exit 1
