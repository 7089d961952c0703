using System.Globalization;
using System.Numerics;
using Nethereum.Contracts.Standards.ERC20.ContractDefinition;
using Nethereum.Util;
using Waxseal.Chain;
using Waxseal.Primitives;

namespace SealedBidAuction;

/// <summary>What an auction is held in: a token, or ETH for the zero address.</summary>
internal sealed record Money(Address Token, int Decimals)
{
    public static async Task<Money> OfAsync(ChainConnection chain, Address token) =>
        new(token, token.IsZero ? 18 : await chain.QueryAsync<DecimalsFunction, byte>(token, new()));

    public BigInteger Parse(string amount) =>
        UnitConversion.Convert.ToWei(decimal.Parse(amount, CultureInfo.InvariantCulture), Decimals);

    public string Format(BigInteger amount) =>
        $"{UnitConversion.Convert.FromWeiToBigDecimal(amount, Decimals)} {(Token.IsZero ? "ETH" : $"of {Token}")}";

    /// <summary>Lets a contract take an amount, and returns the ETH to send with the call that does.</summary>
    public async Task<BigInteger> OfferAsync(ChainConnection chain, Address contract, BigInteger amount)
    {
        if (Token.IsZero)
            return amount;
        var approve = TransactionRequest.Of(Token, new ApproveFunction { Spender = contract, Value = amount });
        await chain.SendAsync(approve with { IsIdempotent = true });
        return 0;
    }
}
