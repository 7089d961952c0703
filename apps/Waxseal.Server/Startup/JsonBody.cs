using System.Text.Json;
using Microsoft.AspNetCore.Http.Json;

namespace Waxseal.Server.Startup;

/// <summary>How JSON is read: whatever two programs could read differently is refused.</summary>
internal static class JsonBody
{
    public static void Configure(JsonOptions options)
    {
        var json = options.SerializerOptions;
        json.AllowDuplicateProperties = false;
        json.PropertyNameCaseInsensitive = false;
        json.NumberHandling = System.Text.Json.Serialization.JsonNumberHandling.Strict;
        json.UnmappedMemberHandling = System.Text.Json.Serialization.JsonUnmappedMemberHandling.Disallow;
        json.RespectNullableAnnotations = true;
        json.RespectRequiredConstructorParameters = true;
    }

    /// <summary>The parser's own message names C# types and quotes the input.</summary>
    public static ProblemException Malformed(JsonException error) => new(
        400,
        "invalid-json",
        $"The body is not the JSON that this route takes, at {error.Path ?? "$"}. Look for a syntax error, a wrong "
        + "type, or a property that is missing, unknown or repeated.");
}
