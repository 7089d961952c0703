name: Waxseal
description: Seal a decision on an EVM chain, reveal it, or verify it.
branding:
  icon: lock
  color: red

inputs:
  action:
    description: commit, reveal or verify; or install, which only puts the waxseal tool on the PATH.
    required: true
  contract-address:
    description: The DecisionCommitment or ClawCommit contract. Needed by all but install.
  prompt:
    description: What the model was asked. It is trimmed, and the runner prints it in the log.
  prompt-file:
    description: A file with the prompt, which is sealed exactly as it is and stays out of the log.
  output:
    description: What the model answered. It is trimmed, and the runner prints it in the log.
  output-file:
    description: A file with the output, which is sealed exactly as it is and stays out of the log.
  model-version:
    description: Which model answered.
  nonce:
    description: The secret that hides the rest. By default commit makes a random one, and reveal reads the vault.
  commit-id:
    description: The commitment to reveal or verify.
  private-key:
    description: The key that signs a commit or a reveal. Pass it from a secret.
  rpc-url:
    description: The node. With neither this nor network, it is BNB Smart Chain's public one.
  network:
    description: A network by name, such as bscTestnet. With rpc-url, the chain that the node must be on.
  to-log:
    description: Have reveal only log the text, at a fraction of the cost of keeping it in the contract.
    default: "false"
  allow-mainnet-writes:
    description: Allow writing to a chain that is not a known dev or test network.
    default: "false"
  log-sensitive:
    description: Print the nonce instead of masking it.
    default: "false"

outputs:
  commit-id:
    description: The commitment's id.
    value: ${{ steps.waxseal.outputs.commit-id }}
  hash:
    description: The committed hash.
    value: ${{ steps.waxseal.outputs.hash }}
  committer:
    description: The account that committed it.
    value: ${{ steps.waxseal.outputs.committer }}
  tx-hash:
    description: The transaction of a commit or a reveal.
    value: ${{ steps.waxseal.outputs.tx-hash }}
  nonce:
    description: The nonce of a commit. It is masked, so it reaches later steps but not other jobs.
    value: ${{ steps.waxseal.outputs.nonce }}
  verified:
    description: true or false, after a reveal or verify. False does not fail the step.
    value: ${{ steps.waxseal.outputs.verified }}

runs:
  using: composite
  steps:
    - id: tool
      shell: bash
      run: command -v waxseal > /dev/null || echo "missing=true" >> "$GITHUB_OUTPUT"

    - if: steps.tool.outputs.missing == 'true'
      uses: actions/setup-dotnet@v4
      with:
        dotnet-version: 10.0.x

    # Built from the revision that the workflow names, so pinning the action pins the tool.
    - if: steps.tool.outputs.missing == 'true'
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH/../.."
        dotnet publish apps/Waxseal.Cli -c Release -o "$RUNNER_TEMP/waxseal-tool" -v quiet --disable-build-servers
        echo "$RUNNER_TEMP/waxseal-tool" >> "$GITHUB_PATH"

    # Inputs travel in variables. No script holds one, so no shell can run one.
    - id: waxseal
      if: inputs.action != 'install'
      shell: bash
      run: waxseal github-action
      env:
        INPUT_ACTION: ${{ inputs.action }}
        INPUT_CONTRACT_ADDRESS: ${{ inputs.contract-address }}
        INPUT_PROMPT: ${{ inputs.prompt }}
        INPUT_PROMPT_FILE: ${{ inputs.prompt-file }}
        INPUT_OUTPUT: ${{ inputs.output }}
        INPUT_OUTPUT_FILE: ${{ inputs.output-file }}
        INPUT_MODEL_VERSION: ${{ inputs.model-version }}
        INPUT_NONCE: ${{ inputs.nonce }}
        INPUT_COMMIT_ID: ${{ inputs.commit-id }}
        INPUT_PRIVATE_KEY: ${{ inputs.private-key }}
        INPUT_RPC_URL: ${{ inputs.rpc-url }}
        INPUT_NETWORK: ${{ inputs.network }}
        INPUT_TO_LOG: ${{ inputs.to-log }}
        INPUT_ALLOW_MAINNET_WRITES: ${{ inputs.allow-mainnet-writes }}
        INPUT_LOG_SENSITIVE: ${{ inputs.log-sensitive }}
