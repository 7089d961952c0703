using System.Text.Json;
using Waxseal.Client;

namespace Waxseal.Cli.Common;

/// <summary>How results are written: camel-case keys and enum words, and big integers as decimal strings.</summary>
internal static class CliJson
{
    public static JsonSerializerOptions Options => WaxsealJson.Indented;
}
