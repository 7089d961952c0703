using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.OpenApi;

namespace Waxseal.Server.Startup;

/// <summary>Adds to the OpenAPI document what routes have in common: the token, and their errors.</summary>
internal static class ApiDescription
{
    private const string Bearer = "bearer";

    public static void Configure(OpenApiOptions options) =>
        options.AddOperationTransformer(DescribeAsync).AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new()
            {
                Title = "Waxseal",
                Version = typeof(ApiDescription).Assembly.GetName().Version!.ToString(3),
                Description = "Trails of decisions that an outsider can check, and commit-reveal games.",
            };

            // Behind a proxy, the request's own scheme and host may not be the client's.
            document.Servers = [new() { Url = "/" }];
            document.Components!.Schemas!.Remove("ProblemDetails");
            document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
            {
                [Bearer] = new OpenApiSecurityScheme
                {
                    Type = SecuritySchemeType.Http,
                    Scheme = Bearer,
                    Description = "The server's WAXSEAL_API_TOKEN.",
                },
            };
            return Task.CompletedTask;
        });

    private static async Task DescribeAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        var document = context.Document!;
        document.AddComponent(
            nameof(Problem), await context.GetOrCreateSchemaAsync(typeof(Problem), null, cancellationToken));

        List<int> statuses = [429];
        if (context.Description.RelativePath?.StartsWith("v1/", StringComparison.Ordinal) == true)
            statuses.AddRange([400, 503]);
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        if (operation.RequestBody is not null || metadata.OfType<HasBody>().Any())
            statuses.AddRange([413, 415]);
        var needsToken = metadata.OfType<Guards.NeedsToken>().Any();
        operation.Security = needsToken ? [new() { [new(Bearer, document)] = [] }] : [];
        if (needsToken)
            statuses.Add(401);

        var responses = operation.Responses!;
        statuses.AddRange(responses.Where(each => each.Value.Content?.ContainsKey(Problems.ContentType) == true)
            .Select(each => int.Parse(each.Key, null)));
        foreach (var status in statuses)
        {
            responses[$"{status}"] = new OpenApiResponse
            {
                Description = ReasonPhrases.GetReasonPhrase(status),
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    [Problems.ContentType] = new() { Schema = new OpenApiSchemaReference(nameof(Problem), document) },
                },
            };
        }
    }

    /// <summary>Marks a route that reads its body itself.</summary>
    public sealed record HasBody;
}
