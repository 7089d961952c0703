using System.Globalization;
using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Server.Visitors;

/// <summary>
/// The EIP-712 message by which a wallet agrees to a link or a take-over. The contracts check it too. It names the
/// account, and a counter that rises when it is used, so it serves no other visitor and works once.
/// </summary>
/// <param name="Kind"><see cref="ActionKind.Link"/> or <see cref="ActionKind.TakeOver"/>.</param>
/// <param name="ChainId">The one chain on which it holds.</param>
/// <param name="Verifier">The links, or the account.</param>
/// <param name="Account">The visitor's account.</param>
/// <param name="Wallet">Who signs.</param>
/// <param name="Counter">The link's round, or the account's epoch.</param>
/// <param name="Expiry">By the chain's clock.</param>
internal sealed record WalletRequest(
    ActionKind Kind,
    long ChainId,
    Address Verifier,
    Address Account,
    Address Wallet,
    long Counter,
    DateTimeOffset Expiry)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    private string DomainName => Kind == ActionKind.Link ? "AccountLinks" : "PlayerAccount";

    private string TypeName => Kind == ActionKind.Link ? "Link" : "Ownership";

    private (string Name, object Value)[] Fields => Kind == ActionKind.Link
        ? [("child", Account), ("parent", Wallet), ("round", Counter), ("expiry", Expiry.ToUnixTimeSeconds())]
        : [("owner", Wallet), ("epoch", Counter), ("expiry", Expiry.ToUnixTimeSeconds())];

    public Hash32 ComputeDigest() => new Eip712Domain(DomainName, "1", ChainId, Verifier).Hash(
        $"{TypeName}({string.Join(',', Fields.Select(each => $"{TypeOf(each.Value)} {each.Name}"))})",
        [.. Fields.Select(each => each.Value)]);

    /// <summary>The argument of <c>eth_signTypedData_v4</c>.</summary>
    public string ToTypedData() => JsonSerializer.Serialize(new
    {
        types = new Dictionary<string, object>
        {
            ["EIP712Domain"] = new[]
            {
                new { name = "name", type = "string" },
                new { name = "version", type = "string" },
                new { name = "chainId", type = "uint256" },
                new { name = "verifyingContract", type = "address" },
            },
            [TypeName] = Fields.Select(each => new { name = each.Name, type = TypeOf(each.Value) }),
        },
        primaryType = TypeName,
        domain = new { name = DomainName, version = "1", chainId = ChainId, verifyingContract = Verifier.ToString() },
        message = Fields.ToDictionary(
            each => each.Name, each => Convert.ToString(each.Value, CultureInfo.InvariantCulture)),
    });

    private static string TypeOf(object value) => value is Address ? "address" : "uint256";
}
