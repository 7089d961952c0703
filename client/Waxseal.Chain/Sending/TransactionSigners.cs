using System.Numerics;
using Nethereum.Hex.HexTypes;
using Nethereum.RLP;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.RPC.TransactionManagers;
using Newtonsoft.Json.Linq;
using Waxseal.Primitives;

namespace Waxseal.Chain;

internal interface ITransactionSigner
{
    Address Address { get; }

    /// <returns>The signed bytes, or null if the key is in a node or a wallet that signs only as it sends.</returns>
    Task<byte[]?> SignAsync(TransactionInput transaction, CancellationToken cancellationToken);
}

/// <summary>Signs legacy, EIP-1559 and EIP-7702 transactions.</summary>
internal sealed class KeySigner(ISigner key) : ITransactionSigner
{
    public ISigner Key => key;

    public Address Address => key.Address;

    public Task<byte[]?> SignAsync(TransactionInput transaction, CancellationToken cancellationToken) =>
        transaction.Type is null
            ? SignLegacyAsync(transaction, cancellationToken)
            : SignTypedAsync(transaction, cancellationToken);

    private static byte[] Number(BigInteger value) =>
        RLP.EncodeElement(value.IsZero ? [] : value.ToByteArray(isUnsigned: true, isBigEndian: true));

    private static byte[] Number(string hex) => Number(new HexBigInteger(hex).Value);

    private static byte[] Bytes(string? hex) => RLP.EncodeElement(Hex.Decode(hex ?? "0x"));

    private static byte[] Number(Hash32 word) => Number(word.ToNumber());

    private static byte[][] Body(TransactionInput transaction) =>
        [
            Number(transaction.Gas.Value),
            Bytes(transaction.To),
            Number(transaction.Value.Value),
            Bytes(transaction.Data),
        ];

    private static byte[] Encode(Authorisation tuple) => RLP.EncodeList(
        Number(tuple.ChainId.Value),
        Bytes(tuple.Address),
        Number(tuple.Nonce.Value),
        Number(tuple.YParity),
        Number(tuple.R),
        Number(tuple.S));

    private async Task<byte[]?> SignLegacyAsync(TransactionInput transaction, CancellationToken cancellationToken)
    {
        var chainId = transaction.ChainId.Value;
        byte[][] fields = [Number(transaction.Nonce.Value), Number(transaction.GasPrice.Value), .. Body(transaction)];
        var digest = Keccak256.Hash(RLP.EncodeList([.. fields, Number(chainId), Number(0), Number(0)]));
        var signature = await key.SignCheckedAsync(digest, cancellationToken).ConfigureAwait(false);
        var v = (chainId * 2) + 35 + signature.YParity!.Value;
        return RLP.EncodeList([.. fields, Number(v), Number(signature.R), Number(signature.S)]);
    }

    private async Task<byte[]?> SignTypedAsync(TransactionInput transaction, CancellationToken cancellationToken)
    {
        List<byte[]> fields =
        [
            Number(transaction.ChainId.Value),
            Number(transaction.Nonce.Value),
            Number(transaction.MaxPriorityFeePerGas.Value),
            Number(transaction.MaxFeePerGas.Value),
            .. Body(transaction),
            RLP.EncodeList(),
        ];
        if (transaction.AuthorisationList is { } tuples)
            fields.Add(RLP.EncodeList([.. tuples.Select(Encode)]));

        var type = (byte)transaction.Type.Value;
        var digest = Keccak256.Hash([type, .. RLP.EncodeList([.. fields])]);
        var signature = await key.SignCheckedAsync(digest, cancellationToken).ConfigureAwait(false);
        fields.AddRange(Number(signature.YParity!.Value), Number(signature.R), Number(signature.S));
        return [type, .. RLP.EncodeList([.. fields])];
    }
}

/// <summary>Signs with whatever account the caller gave Nethereum.</summary>
internal sealed class Web3Signer(ITransactionManager manager) : ITransactionSigner
{
    public Address Address { get; } = Address.Parse(manager.Account.Address);

    public async Task<byte[]?> SignAsync(TransactionInput transaction, CancellationToken cancellationToken)
    {
        if (manager is Nethereum.Web3.Accounts.Managed.ManagedAccountTransactionManager or TransactionManager)
            return null;

        // Nethereum changes the input as it signs.
        var copy = JToken.FromObject(transaction, RpcJson.Serializer).ToObject<TransactionInput>(RpcJson.Serializer);
        return Hex.Decode(await manager.SignTransactionAsync(copy).WaitAsync(cancellationToken).ConfigureAwait(false));
    }
}
