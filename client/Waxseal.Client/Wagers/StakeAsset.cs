using System.Globalization;
using System.Numerics;
using System.Text;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

/// <summary>ETH or an ERC-20, and how its amounts are written.</summary>
/// <param name="Token">Null for ETH. Only this tells tokens apart: any token may claim any symbol.</param>
/// <param name="Symbol">What it calls itself, cut to 16 plain characters.</param>
/// <param name="Decimals">Zero for a token that does not say, whose amounts are then in its smallest unit.</param>
public sealed record StakeAsset(Address? Token, string Symbol, int Decimals)
{
    private const int MaxSymbolLength = 16;
    private const int MaxDigits = 78;

    /// <summary>The chain's own coin.</summary>
    public static StakeAsset Ether { get; } = new(null, "ETH", 18);

    /// <summary>Asks a token for its symbol and decimals. Null is ETH.</summary>
    /// <exception cref="WaxsealException">There is no contract at that address.</exception>
    public static async Task<StakeAsset> ReadAsync(
        ChainConnection connection, Address? token, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(connection);
        if (Normalised(token) is not { } address)
            return Ether;
        if ((await connection.Node.GetCodeAsync(address, cancellationToken).ConfigureAwait(false)).Length == 0)
            throw new WaxsealException($"There is no token at {address} on {connection.Network}.");

        var answers = await Task.WhenAll(AskAsync("symbol()"), AskAsync("decimals()")).ConfigureAwait(false);
        var decimals = answers[1].Length < Hash32.Size ? 0 : new Hash32(answers[1].AsSpan(0, Hash32.Size)).ToNumber();
        return new(address, SymbolIn(answers[0]), decimals <= byte.MaxValue ? (int)decimals : 0);

        Task<byte[]> AskAsync(string signature) => TryCallAsync(connection, address, signature, [], cancellationToken);
    }

    /// <summary>Reads an amount such as <c>2.5</c> as a number of the smallest unit. Nothing is rounded.</summary>
    /// <exception cref="FormatException">It is not a plain decimal, or has too many places.</exception>
    public BigInteger Parse(string amount)
    {
        ArgumentNullException.ThrowIfNull(amount);
        var parts = amount.Trim().Split('.', 2);
        var fraction = parts.ElementAtOrDefault(1) ?? "";
        var digits = parts[0] + fraction;
        return digits.Length is > 0 and <= MaxDigits && digits.All(char.IsAsciiDigit) && fraction.Length <= Decimals
            ? BigInteger.Parse(parts[0] + fraction.PadRight(Decimals, '0'), CultureInfo.InvariantCulture)
            : throw new FormatException(
                $"An amount of {Symbol} is a plain number with at most {Decimals} decimal places.");
    }

    /// <summary>Writes an amount with its symbol, such as <c>2.5 USDC</c>.</summary>
    public string Format(BigInteger amount) => $"{Units.Format(amount, Decimals)} {Symbol}";

    /// <summary>The same with a token's address, for wherever its symbol alone could mislead.</summary>
    public string Describe(BigInteger amount) => Token is null ? Format(amount) : $"{Format(amount)} ({Token})";

    /// <summary>Null for either of the addresses that stand for ETH.</summary>
    internal static Address? Normalised(Address? token) =>
        token is { } address && (address.IsZero || address == Address.NativeAsset) ? null : token;

    /// <summary>Whether it has a view by which stETH, Aave's tokens, AMPL or OUSD give a holder's shares.</summary>
    internal static async Task<bool> CountsInSharesAsync(
        ChainConnection connection, Address? token, CancellationToken cancellationToken)
    {
        if (token is not { } address)
            return false;
        string[] views = ["sharesOf(address)", "scaledBalanceOf(address)", "creditsBalanceOf(address)"];
        var answers = await Task
            .WhenAll(views.Select(view => TryCallAsync(connection, address, view, new byte[32], cancellationToken)))
            .ConfigureAwait(false);
        return answers.Any(answer => answer.Length >= Hash32.Size);
    }

    /// <returns>Nothing, if the token lacks the function. Old ones then fail in other ways than a revert.</returns>
    private static async Task<byte[]> TryCallAsync(
        ChainConnection connection, Address token, string signature, byte[] arguments, CancellationToken cancellation)
    {
        try
        {
            byte[] data = [.. Keccak256.HashText(signature).ToArray()[..4], .. arguments];
            return await connection.Node.CallAsync(token, data, null, cancellation).ConfigureAwait(false);
        }
        catch (ContractRefusedException)
        {
            return [];
        }
        catch (NodeRefusedException error) when (IsFailureOfTheCode(error.Message))
        {
            return [];
        }

        static bool IsFailureOfTheCode(string message) => ((string[])["opcode", "jump", "out of gas"])
            .Any(word => message.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    // Old tokens answer with a bytes32, and the others with an offset, a length and the text.
    private static string SymbolIn(byte[] answer)
    {
        var bytes = answer.Skip(answer.Length > Hash32.Size ? 2 * Hash32.Size : 0)
            .Take(MaxSymbolLength)
            .TakeWhile(each => each != 0);
        var symbol = string.Concat(Encoding.UTF8.GetString([.. bytes])
            .Select(each => char.IsAsciiLetterOrDigit(each) || each is '.' or '-' or '_' or '+' or '$' ? each : '?'));
        return symbol.Length == 0 ? "tokens" : symbol;
    }
}
