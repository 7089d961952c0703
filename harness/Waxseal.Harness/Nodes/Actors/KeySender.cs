using System.Numerics;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.AccountSigning;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Harness.Decoding;
using static Nethereum.RLP.RLP;

namespace Waxseal.Harness;

/// <summary>Signs EIP-1559 and EIP-7702 transactions with a test account's key.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "No wait handle is ever made.")]
internal sealed class KeySender(TestAccount account, TestKey key) : Sender(account)
{
    private const byte FeeMarketType = 2;
    private const byte SetCodeType = 4;
    private const byte AuthorisationMagic = 5;

    /// <summary>Concurrent sends take turns from reading the nonce until the node has the transaction.</summary>
    private readonly SemaphoreSlim turn = new(1);
    private BigInteger lastEstimate;

    public override IAccountSigningService AccountSigningService =>
        new Nethereum.Web3.Accounts.Account(key.Secret, ChainId).AccountSigningService;

    public override async Task<HexBigInteger> EstimateGasAsync(CallInput callInput)
    {
        var estimate = await base.EstimateGasAsync(callInput).ConfigureAwait(false);
        lastEstimate = estimate.Value;
        return estimate;
    }

    public override async Task<string> SendTransactionAsync(TransactionInput transactionInput)
    {
        await turn.WaitAsync().ConfigureAwait(false);
        try
        {
            var (nonce, minedAtOnce) = await ChooseNonceAsync(transactionInput.Nonce?.Value).ConfigureAwait(false);
            var transaction = await CompleteAsync(transactionInput, nonce).ConfigureAwait(false);
            return await SubmitAsync(transaction, Sign(transaction, nonce), minedAtOnce).ConfigureAwait(false);
        }
        finally
        {
            turn.Release();
        }
    }

    public override async Task<string> SignTransactionAsync(TransactionInput transaction)
    {
        var (nonce, _) = await ChooseNonceAsync(transaction.Nonce?.Value).ConfigureAwait(false);
        return Sign(await CompleteAsync(transaction, nonce).ConfigureAwait(false), nonce);
    }

    /// <summary>Signs for someone else to send, so the default nonce is the account's next one.</summary>
    public override async Task<Authorisation> SignAuthorisationAsync(Authorisation authorisation) =>
        Authorise(authorisation, (await ChooseNonceAsync(authorisation.Nonce?.Value).ConfigureAwait(false)).Nonce);

    private static byte[] Number(BigInteger value) =>
        EncodeElement(value.IsZero ? [] : value.ToByteArray(isUnsigned: true, isBigEndian: true));

    private static byte[] Bytes(string? hex) => EncodeElement(Hex.ToBytes(hex));

    private static byte[] Encode(AccessList entry) =>
        EncodeList(Bytes(entry.Address), EncodeList([.. (entry.StorageKeys ?? []).Select(Bytes)]));

    private static byte[] Encode(Authorisation signed) => EncodeList(
        Number(signed.ChainId.Value),
        Bytes(signed.Address),
        Number(signed.Nonce.Value),
        Number(Hex.ToNumber(signed.YParity)),
        Number(Hex.ToNumber(signed.R)),
        Number(Hex.ToNumber(signed.S)));

    /// <summary>A copy with its fees, its signed authorisations and its gas.</summary>
    private async Task<TransactionInput> CompleteAsync(TransactionInput input, BigInteger nonce)
    {
        var transaction = WithDefaults(input);
        // The transaction uses its nonce before the authorisations are checked, and each of ours uses one more.
        List<Authorisation> authorisations =
        [
            .. (input.AuthorisationList ?? []).Concat(NextRequest7022Authorisations)
                .Select(each => each.R is null ? Authorise(each, each.Nonce?.Value ?? ++nonce) : each),
        ];
        NextRequest7022Authorisations.Clear();
        transaction.AuthorisationList = authorisations.Count > 0 ? authorisations : null;

        // A generated service has estimated the call without its authorisations.
        if (transaction.Gas is null || (authorisations.Count > 0 && transaction.Gas.Value == lastEstimate))
        {
            transaction.Gas = await base.EstimateGasAsync(new TransactionInput
            {
                To = transaction.To,
                Value = transaction.Value,
                Data = transaction.Data,
                AccessList = transaction.AccessList,
                AuthorisationList = transaction.AuthorisationList,
            }).ConfigureAwait(false);
        }

        return transaction;
    }

    private string Sign(TransactionInput transaction, BigInteger nonce)
    {
        List<byte[]> fields =
        [
            Number(Node.ChainId), Number(nonce), Number(transaction.MaxPriorityFeePerGas.Value),
            Number(transaction.MaxFeePerGas.Value), Number(transaction.Gas.Value), Bytes(transaction.To),
            Number(transaction.Value?.Value ?? 0), Bytes(transaction.Data),
            EncodeList([.. (transaction.AccessList ?? []).Select(Encode)]),
        ];
        if (transaction.AuthorisationList is { } authorisations)
            fields.Add(EncodeList([.. authorisations.Select(Encode)]));

        var type = transaction.AuthorisationList is null ? FeeMarketType : SetCodeType;
        var (parity, r, s) = Sign(type, [.. fields]);
        byte[] raw = [type, .. EncodeList([.. fields, Number(parity), Number(r), Number(s)])];
        return $"0x{Convert.ToHexStringLower(raw)}";
    }

    private Authorisation Authorise(Authorisation unsigned, BigInteger nonce)
    {
        var chainId = unsigned.ChainId?.Value ?? Node.ChainId;
        var (parity, r, s) = Sign(AuthorisationMagic, [Number(chainId), Bytes(unsigned.Address), Number(nonce)]);
        return new Authorisation
        {
            ChainId = new HexBigInteger(chainId),
            Address = unsigned.Address,
            Nonce = new HexBigInteger(nonce),
            YParity = Hex.Quantity(parity),
            R = Hex.Quantity(r),
            S = Hex.Quantity(s),
        };
    }

    private (byte Parity, BigInteger R, BigInteger S) Sign(byte prefix, byte[][] fields)
    {
        byte[] message = [prefix, .. EncodeList(fields)];
        var (signature, parity) = key.Sign(Sha3Keccack.Current.CalculateHash(message));
        return (
            parity,
            new BigInteger(signature.AsSpan(0, 32), isUnsigned: true, isBigEndian: true),
            new BigInteger(signature.AsSpan(32), isUnsigned: true, isBigEndian: true));
    }
}
