namespace Waxseal.Client.Decisions.OpenClaw;

/// <summary>Which CI run a verdict is about. Each text is one line.</summary>
/// <param name="Workflow">The workflow's name.</param>
/// <param name="Repository">Such as owner/name.</param>
/// <param name="Ref">The git ref.</param>
/// <param name="Sha">The commit.</param>
/// <param name="Actor">Who started the run.</param>
/// <param name="RunId">The run's id.</param>
/// <param name="RunUrl">The run's page.</param>
public sealed record RunContext(
    string Workflow,
    string Repository,
    string Ref = "",
    string Sha = "",
    string Actor = "",
    string RunId = "",
    string RunUrl = "");

/// <summary>One check of a CI run.</summary>
/// <param name="Name">One line, unique in the run.</param>
/// <param name="Passed">Whether it passed.</param>
/// <param name="Required">Whether its failure rejects the run.</param>
/// <param name="Details">What it reported.</param>
public sealed record RunValidation(string Name, bool Passed, bool Required = true, string Details = "");
