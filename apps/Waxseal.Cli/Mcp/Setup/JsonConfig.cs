using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Waxseal.Cli.Common;

namespace Waxseal.Cli.Mcp.Setup;

/// <summary>Edits someone's JSON in place, so that its comments, order and layout stay as they were.</summary>
internal static partial class JsonConfig
{
    private static readonly JsonReaderOptions Lenient =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    /// <exception cref="FormatException">It is not one JSON object. The message quotes none of it.</exception>
    public static JsonObject Parse(string text)
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                CommentHandling = Lenient.CommentHandling,
                AllowTrailingCommas = true,
                AllowDuplicateProperties = false,
            };
            return JsonNode.Parse(text, documentOptions: options) as JsonObject
                ?? throw new FormatException("It is not a JSON object.");
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            var place = error is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : ", or repeats a key";
            throw new FormatException($"It is not valid JSON{place}.");
        }
    }

    /// <summary>Sets one member of text that <see cref="Parse"/> accepts, adding the objects on the way.</summary>
    public static string Set(string text, string[] path, JsonNode value)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var newLine = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        var indent = FirstIndent().Match(text) is { Success: true } found ? found.Groups[1].Value : "  ";
        var reader = new Utf8JsonReader(bytes, Lenient);
        reader.Read();
        for (var depth = 1; ; depth++)
        {
            var afterBrace = (int)reader.BytesConsumed;
            var isEmpty = true;
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName
                && !reader.ValueTextEquals(path[depth - 1]))
            {
                isEmpty = false;
                reader.Skip();
            }

            // A new member goes first, where no comma or comment of the others is in its way.
            if (reader.TokenType == JsonTokenType.EndObject)
            {
                var member = $"{Break(depth)}\"{path[depth - 1]}\": {Write(depth)}";
                return Splice(afterBrace, afterBrace, member + (isEmpty ? Break(depth - 1) : ","));
            }

            reader.Read();
            if (depth == path.Length || reader.TokenType == JsonTokenType.Null)
            {
                var start = (int)reader.TokenStartIndex;
                reader.Skip();
                return Splice(start, (int)reader.BytesConsumed, Write(depth));
            }

            if (reader.TokenType != JsonTokenType.StartObject)
                throw new FormatException($"Its \"{path[depth - 1]}\" is not an object.");
        }

        string Break(int depth) => newLine + string.Concat(Enumerable.Repeat(indent, depth));

        string Write(int depth) => path[depth..].Reverse()
            .Aggregate(value.DeepClone(), (inner, key) => new JsonObject { [key] = inner })
            .ToJsonString(new(CliJson.Options) { IndentCharacter = indent[0], IndentSize = indent.Length })
            .Replace("\n", Break(depth));

        string Splice(int start, int end, string inserted) =>
            Encoding.UTF8.GetString(bytes[..start]) + inserted + Encoding.UTF8.GetString(bytes[end..]);
    }

    [GeneratedRegex("\n( {1,8}|\t)\"")]
    private static partial Regex FirstIndent();
}
