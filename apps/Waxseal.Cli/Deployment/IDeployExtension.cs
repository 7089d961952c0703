using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client;

namespace Waxseal.Cli.Deployment;

/// <summary>Adds options to <c>deploy</c>, and work after it.</summary>
internal interface IDeployExtension
{
    IEnumerable<Option> Options { get; }

    /// <returns>A key and value for the JSON result, and lines for people; null if it was not asked for.</returns>
    Task<(string Key, object Json, string[] Lines)?> AfterDeployAsync(Invocation run, WaxsealConnection connection);
}
