using Microsoft.AspNetCore.Http.Features;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Trails;

/// <summary>
/// A trail's name or an entry's id from the path. Kestrel decodes every escape but %2F, so that <c>a/b</c> and
/// <c>a%2Fb</c> would look alike in the route's value. The request line still tells them apart.
/// </summary>
internal static class PathText
{
    private const int NameSegment = 3;
    private const int IdSegment = 5;

    public static string Name(HttpContext context, string routed) => Decode(context, routed, NameSegment);

    public static string Id(HttpContext context, string routed) => Decode(context, routed, IdSegment);

    /// <summary>Refuses what no escape can put in a path, since it could never be asked for again.</summary>
    public static string RequireAddressable(string text, string subject) => text is "." or ".." || text.Contains('\0')
        ? throw ProblemException.Invalid($"{subject} cannot be . or .., or have a NUL, since no URL could name it.")
        : text;

    private static string Decode(HttpContext context, string routed, int position)
    {
        if (!routed.Contains('%'))
            return routed;

        var segments = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0].Split('/');
        return segments.Length == context.Request.Path.Value!.Split('/').Length
            ? Uri.UnescapeDataString(segments[position])
            : throw ProblemException.Invalid("Send the path alone, with no . or .. in it.");
    }
}
