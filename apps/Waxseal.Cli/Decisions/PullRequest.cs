using System.Text.RegularExpressions;
using Octokit;
using Waxseal.Cli.Common;
using Waxseal.Client;

namespace Waxseal.Cli.Decisions;

/// <summary>A pull request to comment on, reached with the variables that GitHub Actions sets.</summary>
internal sealed partial class PullRequest
{
    private readonly GitHubClient _github;
    private readonly string _owner;
    private readonly string _repository;
    private readonly long _number;

    /// <summary>Checks everything that can be checked without asking GitHub.</summary>
    public PullRequest(Invocation run, long number, string? repository, string repositoryOption)
    {
        var name = RepositoryName().Match(repository ?? run.Variable("GITHUB_REPOSITORY") ?? "");
        if (!name.Success)
            throw new ArgumentException(
                $"Name the repository as OWNER/NAME, with {repositoryOption} or GITHUB_REPOSITORY.");

        var token = run.Variable("GH_TOKEN", "GITHUB_TOKEN")
            ?? throw new ArgumentException("Commenting on a pull request needs a token in GITHUB_TOKEN or GH_TOKEN.");
        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
            throw new ArgumentException("The GitHub token has a space or a character that no token has.");

        // Given a connection, Octokit keeps the URL as it is; given only a URL, it would append /api/v3.
        var connection = new Connection(new ProductHeaderValue("waxseal"), ApiOf(run)) { Credentials = new(token) };
        (_github, _owner, _repository, _number) =
            (new GitHubClient(connection), name.Groups["owner"].Value, name.Groups["name"].Value, number);
    }

    /// <returns>The comment's URL.</returns>
    public async Task<string?> CommentAsync(string markdown, CancellationToken cancellationToken)
    {
        try
        {
            var comment = await _github.Issue.Comment.Create(_owner, _repository, _number, markdown)
                .WaitAsync(cancellationToken);
            return comment?.HtmlUrl;
        }
        catch (ApiException error)
        {
            throw new WaxsealException(
                $"GitHub refused the comment on {_owner}/{_repository}#{_number} ({(int)error.StatusCode}: "
                + $"{error.Message.ReplaceLineEndings(" ")}). The token needs write access to pull requests.", error);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException
            && !cancellationToken.IsCancellationRequested)
        {
            throw new WaxsealException(
                $"GitHub could not be reached, so no comment was confirmed: {error.Message}", error);
        }
    }

    private static Uri ApiOf(Invocation run)
    {
        if (run.Variable("GITHUB_API_URL") is not { } text)
            return GitHubClient.GitHubApiUrl;

        return Uri.TryCreate(text.TrimEnd('/') + "/", UriKind.Absolute, out var url)
            && (url.Scheme == Uri.UriSchemeHttps || (url.Scheme == Uri.UriSchemeHttp && url.IsLoopback))
                ? url
                : throw new ArgumentException("GITHUB_API_URL must be an https URL, as the token is sent to it.");
    }

    [GeneratedRegex(@"^(?<owner>[A-Za-z0-9_-]+)/(?!\.+\z)(?<name>[A-Za-z0-9_.-]+)\z")]
    private static partial Regex RepositoryName();
}
