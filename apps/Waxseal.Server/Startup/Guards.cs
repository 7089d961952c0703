using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace Waxseal.Server.Startup;

/// <summary>What is checked of a request before its body is read, and the headers that every answer has.</summary>
internal static class Guards
{
    /// <summary>The most bytes in a body, unless its route says otherwise.</summary>
    public const int BodyLimit = 64 * 1024;

    public static T RequireToken<T>(this T route)
        where T : IEndpointConventionBuilder => route.WithMetadata(new NeedsToken());

    public static T WithBodyLimit<T>(this T route, long bytes)
        where T : IEndpointConventionBuilder => route.WithMetadata(new SizeLimit(bytes));

    /// <summary>Sets the strictest headers, which a page may then replace, and checks the host's name.</summary>
    public static void UseSecurityHeaders(this WebApplication app)
    {
        var listening = app.Services.GetRequiredService<ServerSettings>().Listening;
        app.Use((context, next) =>
        {
            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy = "default-src 'none'; frame-ancestors 'none'";
            headers.XContentTypeOptions = "nosniff";
            headers.XFrameOptions = "DENY";
            headers["Referrer-Policy"] = "same-origin";
            if (context.Request.IsHttps)
                headers.StrictTransportSecurity = "max-age=31536000";
            if (context.Request.Path.StartsWithSegments("/v1"))
                headers.CacheControl = "no-store";

            return listening.AnswersTo(context.Request.Host.Host)
                ? next(context)
                : Problems.WriteAsync(
                    context, new(400, "unknown-host", "This host name is not in the server's WAXSEAL_ALLOWED_HOSTS."));
        });
    }

    public static void UseRouteGuards(this WebApplication app)
    {
        var token = app.Services.GetRequiredService<ApiToken>();
        app.Use((context, next) =>
        {
            if (context.GetEndpoint()?.Metadata.GetMetadata<NeedsToken>() is not null
                && token.Refusal(context) is { } refusal)
                return Problems.WriteAsync(context, refusal);

            var body = context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>();
            if (!(context.Request.ContentLength > body.MaxRequestBodySize))
                return next(context);

            // Many clients send the whole body before they read, and would see only a broken connection. With the
            // limit lifted, Kestrel discards what arrives in the next five seconds.
            var problem = Problems.OfStatus(context, StatusCodes.Status413PayloadTooLarge);
            body.MaxRequestBodySize = null;
            return Problems.WriteAsync(context, problem);
        });
    }

    /// <summary>Marks a route that needs the bearer token.</summary>
    public sealed record NeedsToken;

    private sealed record SizeLimit(long? MaxRequestBodySize) : IRequestSizeLimitMetadata;
}
