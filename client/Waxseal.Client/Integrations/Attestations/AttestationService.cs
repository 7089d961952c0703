using System.Text;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Attestations;

/// <summary>An Ethereum Attestation Service contract, or a copy of it such as BNB Chain's.</summary>
/// <param name="connection">The chain, and the signer who attests.</param>
/// <param name="contract">The service's address.</param>
public sealed class AttestationService(WaxsealConnection connection, Address contract)
{
    private static readonly string Attested = $"{Keccak256.HashText("Attested(address,address,bytes32,bytes32)")}";

    private static readonly Dictionary<string, string> Causes = new()
    {
        ["InvalidSchema()"] = "The schema is not registered there. Register it, or check the UID.",
        ["InvalidExpirationTime()"] = "The request's expirationTime has passed.",
        ["Irrevocable()"] = "The schema does not allow revocable attestations.",
        ["NotFound()"] = "No attestation has the request's refUID.",
        ["NotPayable()"] = "The schema has no resolver that takes a value.",
        ["InvalidAttestation()"] = "The schema's resolver refused the attestation.",
    };

    /// <summary>The fields of a claim, as a schema registry takes them.</summary>
    public static string Schema => AttestationClaim.Schema;

    /// <summary>The UID that any registry gives the claim's schema, revocable and without a resolver.</summary>
    public static Hash32 SchemaUid { get; } =
        Keccak256.Hash([.. Encoding.UTF8.GetBytes(AttestationClaim.Schema), .. Address.Zero.AsSpan(), 1]);

    /// <summary>Registers the claim's schema unless someone has; then there is no transaction.</summary>
    public async Task<SchemaRegistration> RegisterAsync(CancellationToken cancellationToken = default)
    {
        var answer = await AskAsync(contract, CallData.Encode("getSchemaRegistry()"), cancellationToken)
            .ConfigureAwait(false);
        var registry = new Address(answer.AsSpan(Hash32.Size - Address.Size, Address.Size));

        // The answer is a struct, so its first member, the UID or zero, comes after an offset.
        var record = await AskAsync(registry, CallData.Encode("getSchema(bytes32)", SchemaUid), cancellationToken)
            .ConfigureAwait(false);
        if (record.AsSpan(Hash32.Size).StartsWith(SchemaUid.AsSpan()))
            return new(registry, null);

        var register = CallData.Encode("register(string,address,bool)", AttestationClaim.Schema, Address.Zero, true);
        var mined = await connection.SendAsync(new TransactionRequest(registry, register), cancellationToken)
            .ConfigureAwait(false);
        return new(registry, mined.Hash());
    }

    /// <summary>The UID that the request would get now. It covers the block's time, so it may yet change.</summary>
    public async Task<Hash32> SimulateAsync(
        AttestationRequest request, Hash32 schemaUid, AbiMode mode, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        var answer = await AskAsync(contract, request.ToCall(schemaUid, mode), cancellationToken, request.Value)
            .ConfigureAwait(false);
        return new Hash32(answer.AsSpan(0, Hash32.Size));
    }

    /// <summary>Attests. After an interruption the same call finishes the first transaction.</summary>
    public async Task<AttestationReceipt> AttestAsync(
        AttestationRequest request, Hash32 schemaUid, AbiMode mode, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);

        // The key has a run that was interrupted finish its transaction instead of attesting twice.
        var data = request.ToCall(schemaUid, mode);
        var call = new TransactionRequest(contract, data, request.Value)
        {
            Key = $"attest/{contract}/{Keccak256.Hash(data.AsSpan())}",
            ForgetWhenDone = true,
        };
        var mined = await connection.SendAsync(call, cancellationToken).ConfigureAwait(false);
        var logged = mined.Logs.FirstOrDefault(log =>
            contract == log.Address && log.Topics is [var topic, ..] && Attested == $"{topic}");
        return new(
            mined.Hash(), (long)mined.BlockNumber.Value, Hash32.TryParse(logged?.Data, out var uid) ? uid : null);
    }

    private async Task<byte[]> AskAsync(
        Address target, CallData data, CancellationToken cancellationToken, System.Numerics.BigInteger value = default)
    {
        var call = new CallInput($"{data}", target) { From = connection.Player, Value = new HexBigInteger(value) };
        try
        {
            var answer = await connection.Node.RequestAsync<string?>("eth_call", [call, "latest"], cancellationToken)
                .ConfigureAwait(false);
            return Hex.Decode(answer ?? "") is { Length: >= Hash32.Size } bytes
                ? bytes
                : throw new WaxsealException($"{target} is not an attestation contract on {connection.Network}.");
        }
        catch (ContractRefusedException revert)
        {
            var selector = new CallData(revert.RevertData.Span).Selector;
            var cause = selector is null
                ? "It gave no reason; check the address and the ABI mode."
                : Causes.FirstOrDefault(each => Selector.Of(each.Key) == selector).Value ?? revert.Message;
            throw new WaxsealException($"{target} reverted. {cause}", revert)
                .With(selector == Selector.Of("InvalidSchema()") ? Remedy.RegisterSchema : null);
        }
    }
}
