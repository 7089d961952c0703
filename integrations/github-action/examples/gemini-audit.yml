# Has Gemini audit each push to a pull request, seals its answer with its settings, and comments with the hash.
# Use it in place of seal-on-pull-request.yml; reveal-on-merge.yml then publishes the last audit, diff included.
# Replace OWNER with the owner of your copy of Waxseal. Set the variable GEMINI_MODEL and the secret GEMINI_API_KEY.
name: Audit with Gemini

on: pull_request

permissions:
  contents: read
  pull-requests: write

env:
  PR: ${{ github.event.pull_request.number }}
  MODEL: ${{ vars.GEMINI_MODEL }}
  CONTRACT: ${{ vars.WAXSEAL_CONTRACT }}

defaults:
  run:
    shell: bash

jobs:
  audit:
    # A fork's pull request gets no secrets.
    if: github.event.pull_request.head.repo.full_name == github.repository
    runs-on: ubuntu-latest
    steps:
      - uses: OWNER/waxseal/integrations/github-action@v1
        with:
          action: install

      # The diff is cut so that the reveal fits in one transaction. It can also tell the model what to answer.
      - name: Ask Gemini
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          GEMINI_API_KEY: ${{ secrets.GEMINI_API_KEY }}
        run: |
          cd "$RUNNER_TEMP"
          gh pr diff "$PR" > diff
          echo '{"temperature": 0.1, "topP": 0.9}' > config.json
          node -p 'const diff = [...fs.readFileSync("diff", "utf8")];
            const cut = diff.length > 8000 ? "\n[The rest of the diff was left out.]" : "";
            const text = `List the security faults in this diff, in 200 words.\n\n${diff.slice(0, 8000).join("")}${cut}`;
            fs.writeFileSync("prompt", text);
            JSON.stringify({ contents: [{ parts: [{ text }] }], generationConfig: require("./config.json") })' > request.json
          echo "x-goog-api-key: $GEMINI_API_KEY" | curl --silent --show-error --fail --header @- --json @request.json \
            "https://generativelanguage.googleapis.com/v1beta/models/$MODEL:generateContent" > response.json
          node -e 'const parts = require("./response.json").candidates?.[0]?.content?.parts ?? [];
            const text = parts.map((part) => part.text).join("");
            if (!text) throw new Error("Gemini gave no answer.");
            fs.writeFileSync("output", text)'

      - id: seal
        env:
          PASSPHRASE: ${{ secrets.WAXSEAL_PASSPHRASE }}
          WAXSEAL_HOME: ${{ runner.temp }}/vault
          WAXSEAL_RPC_URL: ${{ secrets.WAXSEAL_RPC_URL }}
          WAXSEAL_PRIVATE_KEY: ${{ secrets.WAXSEAL_PRIVATE_KEY }}
        run: |
          : "${PASSPHRASE:?Set the secret WAXSEAL_PASSPHRASE to a long random value.}"
          cd "$RUNNER_TEMP"
          waxseal gemini commit --prompt-file prompt --output-file output --model-version "$MODEL" \
            --generation-config config.json --contract "$CONTRACT" --json > commit.json
          node -p '`${require("./commit.json").commitId}`' > vault/commit-id

      # The runner is thrown away, and anyone who can read the repository can download an artifact.
      - name: Encrypt the vault
        if: always() && steps.seal.outcome != 'skipped'
        env:
          PASSPHRASE: ${{ secrets.WAXSEAL_PASSPHRASE }}
        run: |
          cd "$RUNNER_TEMP"
          tar -czf - vault | openssl enc -aes-256-cbc -pbkdf2 -pass env:PASSPHRASE -out vault.enc

      - uses: actions/upload-artifact@v4
        if: always() && steps.seal.outcome != 'skipped'
        with:
          name: waxseal-${{ github.event.pull_request.head.sha }}
          path: ${{ runner.temp }}/vault.enc
          overwrite: true

      - name: Comment
        env:
          GITHUB_TOKEN: ${{ github.token }}
          WAXSEAL_RPC_URL: ${{ secrets.WAXSEAL_RPC_URL }}
        run: |
          waxseal decision report --commit-id "$(cat "$RUNNER_TEMP/vault/commit-id")" --contract "$CONTRACT" \
            --title "Gemini audit" --post-gh-pr "$PR"
