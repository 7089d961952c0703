using System.Text.Json;

namespace Waxseal.Chain;

/// <summary>Etherscan's v2 API: docs.etherscan.io/contract-verification/verify-with-api.</summary>
internal sealed class Etherscan(ChainConnection chain, ExplorerOptions options) : Explorer(chain, options)
{
    protected override string Name => "Etherscan";

    protected override HttpRequestMessage Request(ContractSource source, string? job)
    {
        if (job is not null)
            return new(HttpMethod.Get, UrlOf($"checkverifystatus&guid={Uri.EscapeDataString(job)}"));

        return new(HttpMethod.Post, UrlOf("verifysourcecode"))
        {
            Content = new FormUrlEncodedContent(new Dictionary<string, string>
            {
                ["contractaddress"] = source.Contract.Address,
                ["sourceCode"] = source.Input,
                ["codeformat"] = "solidity-standard-json-input",
                ["contractname"] = source.Identifier,
                ["compilerversion"] = $"v{source.CompilerVersion}",
                ["constructorArguments"] = source.Arguments,
                // The first version's spelling, for servers that copy it.
                ["constructorArguements"] = source.Arguments,
            }),
        };
    }

    // The status is 0 for "wait" and "done before" as well as for "no", so only the words tell them apart.
    protected override Answer? Read(JsonElement body, bool hasJob)
    {
        if (Text(body, "status") is not { } status || (Text(body, "result") ?? Text(body, "message")) is not { } result)
            return null;

        return status switch
        {
            _ when Says("already verified") => new(State.Verified, result),
            _ when Says("unable to locate contractcode") => new(State.Resubmit, result),
            _ when Says("pending in queue") || (Says("rate limit") && !Says("daily")) => new(State.Wait, result),
            "1" when !hasJob => new(State.Wait, "It is submitted.", result),
            "1" when result.StartsWith("Pass", StringComparison.Ordinal) => new(State.Verified, result),
            _ => new(State.Refused, result),
        };

        bool Says(string words) => result.Contains(words, StringComparison.OrdinalIgnoreCase);
    }

    private Uri UrlOf(string action)
    {
        var url = new UriBuilder(Options.EtherscanUrl ?? new Uri("https://api.etherscan.io/v2/api"));
        var key = Uri.EscapeDataString(Options.EtherscanApiKey ?? "");
        url.Query = $"{url.Query}&chainid={ChainId}&module=contract&action={action}&apikey={key}".TrimStart('?', '&');
        return url.Uri;
    }
}
