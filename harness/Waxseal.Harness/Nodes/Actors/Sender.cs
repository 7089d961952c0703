using System.Numerics;
using Nethereum.Hex.HexTypes;
using Nethereum.JsonRpc.Client.RpcMessages;
using Nethereum.RPC.Accounts;
using Nethereum.RPC.AccountSigning;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.RPC.NonceServices;
using Nethereum.RPC.TransactionManagers;
using Nethereum.Util;
using Nethereum.Web3;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Rpc;

namespace Waxseal.Harness;

/// <summary>What Nethereum sees of an actor: its account and its transaction manager in one.</summary>
internal abstract class Sender : TransactionManagerBase, IContractServiceConfigurableAccount
{
    // Fixed fees save asking for them. The base fee starts at 1 gwei and falls while blocks are under half full.
    private const long Tip = 1_000_000_000;
    private const long MaxFee = 20 * Tip;

    protected Sender(Actor actor)
    {
        Actor = actor;
        Account = this;
        ChainId = actor.Node.ChainId;
        Receipts = new ReceiptWaiter(actor.Node, this);
        TransactionReceiptService = Receipts;
    }

    public ReceiptWaiter Receipts { get; }

    public override BigInteger DefaultGas { get; set; }

    public string Address => Actor.Address;

    public ITransactionManager TransactionManager => this;

    /// <summary>Unused: the node is asked for each nonce, so no refusal, restore or other client can skew it.</summary>
    public INonceService? NonceService { get; set; }

    public virtual IAccountSigningService? AccountSigningService => null;

    protected Actor Actor { get; }

    protected DevNode Node => Actor.Node;

    public void ConfigureContractHandler<T>(T contractService)
        where T : ContractWeb3ServiceBase =>
        Node.Names.Introduce(contractService);

    public override Task<HexBigInteger> EstimateGasAsync(CallInput callInput)
    {
        callInput.From ??= Address;
        return Client.SendRequestAsync<HexBigInteger>("eth_estimateGas", null, callInput, "pending");
    }

    public override Task<string> SignTransactionAsync(TransactionInput transaction) => throw NoKey();

    public override Task<Authorisation> SignAuthorisationAsync(Authorisation authorisation) => throw NoKey();

    /// <summary>
    /// A copy with the sender and the fees filled in. A legacy gas price becomes fees that cost the same.
    /// </summary>
    protected TransactionInput WithDefaults(TransactionInput input)
    {
        if (input.From is not null && !input.From.IsTheSameAddress(Address))
        {
            throw new ArgumentException(
                $"The transaction is from {Node.Names.Of(input.From)}, but {Actor.Name} is sending it. " +
                "Nethereum writes the sender into a message, so make a new message for each sender.");
        }

        var maxFee = (input.MaxFeePerGas ?? input.GasPrice)?.Value;
        var tip = (input.MaxPriorityFeePerGas ?? input.GasPrice)?.Value ?? BigInteger.Min(Tip, maxFee ?? Tip);
        return new TransactionInput
        {
            From = Address,
            To = input.To,
            Value = input.Value,
            Data = input.Data,
            Gas = input.Gas,
            Nonce = input.Nonce,
            AccessList = input.AccessList,
            AuthorisationList = input.AuthorisationList,
            MaxFeePerGas = new HexBigInteger(maxFee ?? MaxFee - Tip + tip),
            MaxPriorityFeePerGas = new HexBigInteger(tip),
        };
    }

    /// <summary>
    /// Anvil answers a plain send before it mines. Its synchronous form returns the receipt in the same round trip,
    /// but would hang on a transaction that has to wait.
    /// </summary>
    protected async Task<string> SubmitAsync(TransactionInput transaction, string? signed, bool minedAtOnce)
    {
        // A transaction with gas of its own choosing has not been estimated, and may use it all.
        var call = NodeClient.Describe(transaction, "pending");
        await Node.InspectAsync(call, call.To is null ? null : Revert.Halted).ConfigureAwait(false);

        var method = signed is null ? "eth_sendTransaction" : "eth_sendRawTransaction";
        var withReceipt = Node.Kind == NodeKind.Anvil && minedAtOnce;
        var answer = await Node.Rpc.CallAsync(withReceipt ? $"{method}Sync" : method, (object?)signed ?? transaction)
            .ConfigureAwait(false);
        var hash = (string)(withReceipt ? answer["transactionHash"] : answer)!;
        Node.GasMeter.Sent(hash, transaction);
        if (withReceipt)
            Receipts.Offer(MinedReceipt.Parse(Node, answer));
        return hash;
    }

    /// <summary>The nonce to use, and whether a transaction with it is mined at once, in one round trip.</summary>
    protected async Task<(BigInteger Nonce, bool MinedAtOnce)> ChooseNonceAsync(BigInteger? wanted)
    {
        RpcRequestMessage[] questions =
        [
            new(0, "eth_getTransactionCount", Address, "pending"),
            new(1, "hardhat_getAutomine", Array.Empty<object>()),
            new(2, "eth_getTransactionCount", Address, "latest"),
        ];
        var answers = (await Node.Rpc.PostAsync<JArray>(questions).ConfigureAwait(false)).ToDictionary(
            answer => (int)answer["id"]!,
            answer => answer["result"] ?? throw new NodeException($"{Node.Kind} refused: {answer["error"]}"));

        // Until Anvil has cleared a mined transaction from its pool, it misses the nonces that its authorisations used.
        var next = BigInteger.Max(Hex.ToNumber(answers[0]), Hex.ToNumber(answers[2]));
        return (wanted ?? next, (bool)answers[1] && (wanted ?? next) == next);
    }

    private NotSupportedException NoKey() => new($"{Actor.Name} has no private key, so it cannot sign.");
}
