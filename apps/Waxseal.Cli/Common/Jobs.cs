namespace Waxseal.Cli.Common;

/// <summary>The product's three jobs, as the help and the demo name them.</summary>
internal static class Jobs
{
    public const string Contracts = "Build and test your own contracts from C#";

    public const string Games = "Play for stakes";

    public const string Decisions = "Keep a trail of AI decisions";
}
