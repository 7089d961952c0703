using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Client.Indexing;
using Waxseal.Client.Trails;
using Waxseal.Client.Vault;

namespace Waxseal.Server.Startup;

/// <summary>Ends a request with problem details.</summary>
/// <param name="status">The HTTP status.</param>
/// <param name="code">A stable name for programs, such as <c>no-such-trail</c>.</param>
/// <param name="detail">The cause and what to do, for people. The client sees it, and it is not logged.</param>
internal sealed class ProblemException(int status, string code, string detail) : Exception(detail)
{
    public int Status => status;

    public string Code => code;

    public TimeSpan? RetryAfter { get; init; }

    public static ProblemException Invalid(string detail) => new(400, "invalid-request", detail);
}

/// <summary>An error, in the form of RFC 9457.</summary>
internal sealed record Problem(string Type, string Title, int Status, string Detail, string Code);

/// <summary>Gives every error the same form, whether it was thrown or is a bare status.</summary>
internal static class Problems
{
    public const string ContentType = "application/problem+json";

    private static readonly JsonSerializerOptions Readable =
        new(JsonSerializerOptions.Web) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static async Task HandleAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400, ContentType: null })
                await WriteAsync(context, OfStatus(context, context.Response.StatusCode));
        }
        catch (Exception error) when (context.RequestAborted.IsCancellationRequested
            && error is OperationCanceledException or IOException)
        {
            context.Abort();
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            var problem = Of(context, error);
            if (problem.Status >= 500 && error is not ProblemException)
            {
                context.RequestServices.GetRequiredService<ILogger<Problem>>()
                    .LogError(error, "{Route} failed.", context.GetEndpoint()?.DisplayName);
            }

            await WriteAsync(context, problem);
        }
    }

    public static Task WriteAsync(HttpContext context, ProblemException problem)
    {
        var response = context.Response;
        (response.StatusCode, response.ContentLength) = (problem.Status, null);
        response.Headers.CacheControl = "no-store";
        if (problem.RetryAfter is { } wait)
            response.Headers.RetryAfter = $"{(long)Math.Max(1, Math.Ceiling(wait.TotalSeconds))}";

        var title = ReasonPhrases.GetReasonPhrase(problem.Status);
        if (IsForAPerson(context.Request))
        {
            if (problem.RetryAfter is not null && HttpMethods.IsGet(context.Request.Method))
                response.Headers["Refresh"] = "5";
            response.ContentType = "text/html; charset=utf-8";
            return response.WriteAsync(PageOf(title, problem.Message));
        }

        // Quotes stay readable in a terminal, and a user's text still cannot be markup.
        response.ContentType = ContentType;
        return response.WriteAsync(JsonSerializer
            .Serialize(new Problem("about:blank", title, problem.Status, problem.Message, problem.Code), Readable)
            .Replace("<", @"\u003C", StringComparison.Ordinal)
            .Replace(">", @"\u003E", StringComparison.Ordinal));
    }

    public static ProblemException OfStatus(HttpContext context, int status) => status switch
    {
        400 => ProblemException.Invalid("The request cannot be read."),
        404 => new(status, "not-found", "There is nothing at this path. /openapi/v1.json lists the routes."),
        405 => new(status, "method-not-allowed", $"This path takes {context.Response.Headers.Allow}."),
        413 => new(status, "too-large", $"The body may have at most {BodyLimitOf(context)} bytes."),
        415 => new(status, "unsupported-media-type", "The API takes Content-Type: application/json, in UTF-8."),
        _ => new(status, "error", $"{ReasonPhrases.GetReasonPhrase(status)}."),
    };

    private static bool IsForAPerson(HttpRequest request) => !request.Path.StartsWithSegments("/v1")
        && request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase);

    private static string PageOf(string title, string detail) => $"""
        <!doctype html>
        <html lang="en">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="color-scheme" content="dark light">
        <title>{title} · Waxseal</title>
        <h1>{title}</h1>
        <p>{HtmlEncoder.Default.Encode(detail)}</p>
        <p><a href="/">Back to the arcade</a></p>
        </html>
        """;

    private static long? BodyLimitOf(HttpContext context) =>
        context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize;

    // What went wrong with the node or a store names hosts and paths, so it goes only to the log.
    private static ProblemException Of(HttpContext context, Exception error) => error switch
    {
        ProblemException problem => problem,
        BadHttpRequestException { InnerException: JsonException json } => JsonBody.Malformed(json),
        BadHttpRequestException { StatusCode: 400 } bad => ProblemException.Invalid(bad.Message),
        BadHttpRequestException bad => OfStatus(context, bad.StatusCode),
        NodeUnreachableException or TransactionPendingException =>
            Unavailable("chain-unavailable", "The chain has not answered in time. Try again."),
        VaultException or LeaseLostException or GameIndexException
            or TrailException { Problem: TrailProblem.Storage } =>
            Unavailable("storage-unavailable", "The server's storage cannot be used just now. Try again."),
        WaxsealException => new(502, "chain-rejected", "The server could not do this on chain. Its log says why."),
        _ => new(500, "internal-error", "The server failed. Its log says where."),
    };

    private static ProblemException Unavailable(string code, string detail) =>
        new(503, code, detail) { RetryAfter = TimeSpan.FromSeconds(1) };
}
