using System.Numerics;
using Nethereum.ABI;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Util;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Harness;

namespace Waxseal.Contracts.Tests.Accounts;

/// <summary>A batch and its terms, encoded as ERC-7821 says.</summary>
internal sealed record Batch(string Account, params AccountCall[] Calls)
{
    public const long Forever = 4_000_000_000;

    private const string CallType = "Call(address to,uint256 value,bytes data)";
    private const string BatchType =
        "Batch(Call[] calls,address session,address relayer,uint256 lane,uint256 sequence,uint256 epoch,"
        + "uint256 expiry,uint256 minGas)" + CallType;

    public static byte[] PlainMode => Mode("01");

    public static byte[] SignedMode => Mode("01000000000078210001");

    public string Session { get; init; } = AddressUtil.ZERO_ADDRESS;

    public string Relayer { get; init; } = AddressUtil.ZERO_ADDRESS;

    public long Lane { get; init; }

    public long Sequence { get; init; }

    public long Epoch { get; init; }

    public BigInteger Expiry { get; init; } = Forever;

    public long MinGas { get; init; }

    public long ChainId { get; init; } = TypedData.ChainId;

    public byte[] Plain => Encode(new PlainData { Calls = [.. Calls] });

    public static byte[] Mode(string start) => start.PadRight(64, '0').HexToByteArray();

    public byte[] Digest()
    {
        var calls = TypedData.Hash(
            [.. Calls.SelectMany(call => TypedData.Struct(CallType, call.To, call.Value, TypedData.Hash(call.Data)))]);
        var message = TypedData.Struct(BatchType, calls, Session, Relayer, Lane, Sequence, Epoch, Expiry, MinGas);
        return TypedData.Digest("PlayerAccount", Account, message, ChainId);
    }

    public byte[] SignedBy(params TestAccount[] signers) => With(TypedData.Sign(Digest(), signers));

    public byte[] With(byte[] signature)
    {
        // A struct of fixed-size fields is encoded in place, as if they stood alone.
        ABIValue[] opData =
        [
            new("address", Session),
            new("address", Relayer),
            .. new[] { Lane, Sequence, Epoch, Expiry, MinGas }.Select(number => new ABIValue("uint256", number)),
            new("bytes", signature),
        ];
        return WithOpData(new ABIEncode().GetABIEncoded(opData));
    }

    public byte[] WithOpData(byte[] opData) => Encode(new SignedData { Calls = [.. Calls], OpData = opData });

    private static byte[] Encode<T>(T parameters) => new ABIEncode().GetABIParamsEncoded(parameters);

    private class PlainData
    {
        [Parameter("tuple[]", 1)]
        public List<AccountCall> Calls { get; set; } = [];
    }

    private sealed class SignedData : PlainData
    {
        [Parameter("bytes", 2)]
        public byte[] OpData { get; set; } = [];
    }
}
