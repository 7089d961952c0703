using Nethereum.Contracts;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>Deploys and wires contracts that belong together.</summary>
internal interface IDeploymentStep
{
    /// <summary>The names that it records.</summary>
    IReadOnlyList<string> Contracts { get; }

    /// <summary>Runs on every deploy that wants one of its contracts, so wiring must check before it sends.</summary>
    Task DeployAsync(DeploymentRun run);
}

/// <summary>Waxseal's own deployment plan, as its steps see it.</summary>
internal sealed class DeploymentRun(
    WaxsealConnection connection, DeploymentPlan plan, IReadOnlyList<IDeploymentStep> steps, DeployOptions options)
{
    private readonly HashSet<IDeploymentStep> _started = [];
    private readonly HashSet<string> _setAside = [];

    /// <summary>Not for sending, nor for reading a contract of this run: a dry run has not deployed it.</summary>
    public WaxsealConnection Connection => connection;

    public CancellationToken Cancellation => plan.Cancellation;

    public bool Upgrade => options.Upgrade;

    public IReadOnlyDictionary<string, DeployedContract> Recorded => plan.Contracts;

    /// <summary>Runs the step that provides a contract, unless it has run, and returns the contract.</summary>
    public async Task<DeployedContract> RequireAsync(string name)
    {
        var step = steps.Single(each => each.Contracts.Contains(name));
        if (_started.Add(step))
            await step.DeployAsync(this).ConfigureAwait(false);
        return plan.Contracts[name];
    }

    /// <summary>
    /// Deploys a contract, unless the recorded one is on chain and none of its arguments was replaced.
    /// </summary>
    public Task<DeployedContract> DeployAsync<TDeployment>(TDeployment deployment)
        where TDeployment : ContractDeploymentMessage, new() => DeployAsync(deployment, sameArguments: false);

    /// <summary>The same, for a contract that takes the fee.</summary>
    public Task<DeployedContract> DeployWithFeeAsync<TDeployment>(Func<int, TDeployment> deployment)
        where TDeployment : ContractDeploymentMessage, new() =>
        DeployAsync(deployment(options.FeePercent ?? 0), sameArguments: options.FeePercent is not null);

    /// <summary>Reads an address from a contract, in a way that works in a dry run on any node.</summary>
    /// <param name="contract">One that this run has deployed or kept.</param>
    /// <param name="whenNew">What the getter gives straight after the constructor.</param>
    public async Task<Address> ReadAsync<TGetter>(DeployedContract contract, Address whenNew)
        where TGetter : FunctionMessage, new() =>
        plan.IsDryRun
        && (await connection.Node.GetCodeAsync(contract.Address, Cancellation).ConfigureAwait(false)).Length == 0
            ? whenNew
            : Address.Parse(await connection.QueryAsync<TGetter, string>(contract.Address, new(), Cancellation)
                .ConfigureAwait(false));

    /// <summary>Records the one contract that another's constructor created, and returns its address.</summary>
    public async Task<Address> RecordChildAsync<TGetter>(string name, DeployedContract parent, Address? whenNew = null)
        where TGetter : FunctionMessage, new()
    {
        var child = await ReadAsync<TGetter>(parent, whenNew ?? Address.FromCreate(parent.Address, 1))
            .ConfigureAwait(false);
        plan.Record(name, parent with { Address = child, ConstructorArguments = "0x" });
        return child;
    }

    /// <summary>Keeps a recorded contract as NAME-VERSION, and has this run deploy another in its place.</summary>
    public void SetAside(ContractVersion older)
    {
        plan.Record($"{older.Name}-{older.Version}", plan.Contracts[older.Name]);
        _setAside.Add(older.Name);
    }

    /// <summary>Sends a wiring call that the step has seen to be still needed.</summary>
    public Task WireAsync<TFunction>(Address contract, TFunction function)
        where TFunction : FunctionMessage =>
        plan.SendAsync(TransactionRequest.Of(contract, function), ABITypedRegistry.GetFunctionABI<TFunction>().Name);

    // Other players may be using the recorded contract, so it stays whichever release and key deployed it.
    private Task<DeployedContract> DeployAsync<TDeployment>(TDeployment deployment, bool sameArguments)
        where TDeployment : ContractDeploymentMessage, new()
    {
        var name = typeof(TDeployment).Name[..^"Deployment".Length];
        var data = TransactionRequest.Deploy(deployment).Data;
        var arguments = Hex.Encode(data.AsSpan(Hex.Decode(deployment.ByteCode).Length));
        return plan.DeployAsync(deployment, new() { KeepIf = StaysAsync });

        async Task<bool> StaysAsync(DeployedContract old) =>
            !_setAside.Contains(name)
            && (old.ConstructorArguments == arguments || !(sameArguments || NamesAnotherContract(old, arguments)))
            && await connection.Contracts.HoldsAsync(name, old.Address, Scrutiny.Construction, Cancellation)
                .ConfigureAwait(false);
    }

    // Arguments that name a recorded contract are wiring: if they have changed, the old contract is wired to another.
    private bool NamesAnotherContract(DeployedContract old, string arguments) =>
        plan.Contracts.Values.Select(contract => contract.Address.ToLowerHex()[2..]).Any(address =>
            arguments.Contains(address, StringComparison.Ordinal)
            && !old.ConstructorArguments.Contains(address, StringComparison.Ordinal));
}
