# Seals a model's review of each push, reveals it at once, and comments with the links that prove it.
# The prompt and the review become public for ever.
# Replace OWNER with the owner of your copy of Waxseal, and ./review with what asks your model.
name: Publish the review

on: pull_request

permissions:
  contents: read
  pull-requests: write

jobs:
  comment:
    # A fork's pull request gets no secrets.
    if: github.event.pull_request.head.repo.full_name == github.repository
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false

      - name: Ask the model
        env:
          TITLE: ${{ github.event.pull_request.title }}
          SHA: ${{ github.event.pull_request.head.sha }}
        run: |
          printf 'Review commit %s: %s' "$SHA" "$TITLE" > "$RUNNER_TEMP/prompt"
          ./review < "$RUNNER_TEMP/prompt" > "$RUNNER_TEMP/output"

      - uses: OWNER/waxseal/integrations/github-action@v1
        with:
          action: install

      - name: Seal, reveal and comment
        env:
          PR: ${{ github.event.pull_request.number }}
          GITHUB_TOKEN: ${{ github.token }}
          CONTRACT: ${{ vars.WAXSEAL_CONTRACT }}
          WAXSEAL_RPC_URL: ${{ secrets.WAXSEAL_RPC_URL }}
          WAXSEAL_PRIVATE_KEY: ${{ secrets.WAXSEAL_PRIVATE_KEY }}
        run: |
          cd "$RUNNER_TEMP"
          waxseal decision cycle --prompt-file prompt --output-file output --model-version reviewer-1 \
            --contract "$CONTRACT" --links-include-prompt --post-gh-pr "$PR"
