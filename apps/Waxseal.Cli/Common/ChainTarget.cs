using Waxseal.Client.Chain;

namespace Waxseal.Cli.Common;

/// <summary>A node's URL, and the chain that it must be on if one was named.</summary>
internal sealed record ChainTarget(Uri Url, Network? Network)
{
    /// <summary>The URLs after the first, where several were given.</summary>
    public IReadOnlyList<Uri> Fallbacks { get; init; } = [];

    /// <summary>What the common options and the environment name.</summary>
    public static ChainTarget Of(Invocation run) =>
        Of(run, run.Get(CommonOptions.RpcUrl), run.Get(CommonOptions.Network));

    /// <summary>The same, with a URL or a network from somewhere else.</summary>
    public static ChainTarget Of(Invocation run, string? url, string? networkName)
    {
        var (urls, network) = ToolSettings.FindNodes(name => run.Variable(name), url, networkName, "--rpc-url");
        return new ChainTarget(urls[0], network) { Fallbacks = urls[1..] };
    }

    public override string ToString() => Url.Authority;
}
