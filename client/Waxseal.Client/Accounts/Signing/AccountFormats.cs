using System.Text.Json;
using Nethereum.ABI;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Waxseal.Primitives;
using Abi = Waxseal.Contracts.PlayerAccount.ContractDefinition;

namespace Waxseal.Client.Accounts;

/// <summary>ERC-7821's encodings, the account's EIP-712 domain, and the files that carry signatures.</summary>
internal static class AccountFormats
{
    public const int FileVersion = 1;

    // More than any transaction can carry, in hex.
    private const int MaxFileBytes = 1 << 20;

    private static readonly Hash32 PlainMode = Hash32.Parse("0x01".PadRight(66, '0'));
    private static readonly Hash32 SignedMode = Hash32.Parse("0x01000000000078210001".PadRight(66, '0'));

    public static Eip712Domain DomainOf(long chainId, Address account) => new("PlayerAccount", "1", chainId, account);

    /// <summary>A batch that the account takes on the word of whoever sends it.</summary>
    public static TransactionRequest Plain(Address account, IReadOnlyList<AccountCall> calls) => TransactionRequest.Of(
        account,
        new Abi.ExecuteFunction { Mode = PlainMode, ExecutionData = Encode(new PlainData { Calls = ToAbi(calls) }) });

    public static TransactionRequest Signed(SignedBatch batch) =>
        TransactionRequest.Of(
            batch.Account, new Abi.ExecuteFunction { Mode = SignedMode, ExecutionData = ExecutionData(batch) });

    public static byte[] ExecutionData(SignedBatch batch)
    {
        var terms = new Abi.BatchTerms
        {
            Session = batch.Session ?? Address.Zero,
            Relayer = batch.Relayer ?? Address.Zero,
            Lane = batch.Lane,
            Sequence = batch.Sequence,
            Epoch = batch.Epoch,
            Expiry = batch.Expiry.ToUnixTimeSeconds(),
            MinGas = batch.MinGas,
        };
        var signature = batch.Session is { } session
            ? batch.Signatures.FirstOrDefault(each => each.Signer == session)?.ToBytes() ?? []
            : Endorsement.Pack(batch.Signatures, batch.ComputeDigest());
        var opData = Encode(new OpData { Terms = terms, Signature = signature });
        return Encode(new SignedData { Calls = ToAbi(batch.Calls), OpData = opData });
    }

    /// <param name="path">The file.</param>
    /// <param name="what">Its kind, for messages.</param>
    /// <param name="check">Throws if a value is out of range.</param>
    public static T Load<T>(string path, string what, Action<T> check)
    {
        var loaded = WaxsealJson.ReadVersioned<T>(path, what, FileVersion, MaxFileBytes);
        try
        {
            check(loaded);
            return loaded;
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            throw new InvalidDataException($"{path} is not a {what}. {error.Message}");
        }
    }

    public static void Save<T>(string path, T content, bool overwrite) =>
        AtomicFile.WriteAllText(path, JsonSerializer.Serialize(content, WaxsealJson.Indented) + "\n", overwrite);

    public static void CheckSignatures(IReadOnlyList<Endorsement> signatures)
    {
        foreach (var signature in signatures)
            (signature ?? throw new ArgumentException("A signature is null.")).ToBytes();
    }

    private static List<Abi.AccountCall> ToAbi(IReadOnlyList<AccountCall> calls)
    {
        AccountCall.Check(calls);
        return [.. calls.Select(call => new Abi.AccountCall { To = call.To, Value = call.Value, Data = call.Data })];
    }

    private static byte[] Encode<T>(T parameters) => new ABIEncode().GetABIParamsEncoded(parameters);

    private sealed class PlainData
    {
        [Parameter("tuple[]", 1)]
        public List<Abi.AccountCall> Calls { get; set; } = [];
    }

    private sealed class SignedData
    {
        [Parameter("tuple[]", 1)]
        public List<Abi.AccountCall> Calls { get; set; } = [];

        [Parameter("bytes", 2)]
        public byte[] OpData { get; set; } = [];
    }

    private sealed class OpData
    {
        [Parameter("tuple", 1)]
        public Abi.BatchTerms Terms { get; set; } = new();

        [Parameter("bytes", 2)]
        public byte[] Signature { get; set; } = [];
    }
}
