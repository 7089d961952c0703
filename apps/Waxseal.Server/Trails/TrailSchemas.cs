using Microsoft.OpenApi;
using Waxseal.Client.Trails;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Trails;

/// <summary>Describes the two bodies that no C# type binds.</summary>
internal static class TrailSchemas
{
    private static readonly OpenApiSchema Text = new() { Type = JsonSchemaType.String };
    private static readonly OpenApiSchema Whole = new() { Type = JsonSchemaType.Integer, Format = "int64" };
    private static readonly OpenApiSchema Time = new() { Type = JsonSchemaType.String, Format = "date-time" };
    private static readonly OpenApiSchema Texts = new() { Type = JsonSchemaType.Object, AdditionalProperties = Text };

    public static RouteHandlerBuilder TakesEntry(this RouteHandlerBuilder route, bool needsId) =>
        route.WithBodyLimit(EntryBody.MaxBytes).WithMetadata(new ApiDescription.HasBody())
            .AddOpenApiOperationTransformer((operation, context, _) =>
            {
                var fields = new OpenApiSchema
                {
                    Type = JsonSchemaType.Object,
                    Description = "Named text. A number or a boolean is sealed as it is written.",
                    AdditionalProperties = new OpenApiSchema
                    {
                        Type = JsonSchemaType.String | JsonSchemaType.Number | JsonSchemaType.Boolean,
                    },
                    MinProperties = 1,
                    MaxProperties = TrailEntry.MaxFields,
                };
                var entry = Record(("id", Text), ("fields", fields), ("time", Time));
                entry.Required = needsId ? new HashSet<string> { "id", "fields" } : ["fields"];
                operation.RequestBody = new OpenApiRequestBody
                {
                    Required = true,
                    Content = Json(context.Document!, needsId ? "Entry" : "Amendment", entry),
                };
                return Task.CompletedTask;
            });

    public static RouteHandlerBuilder GivesReceipt(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer((operation, context, _) =>
        {
            var receipt = Record(
                ("format", Text),
                ("formatVersion", Whole),
                ("chainId", Whole),
                ("contract", Text),
                ("trail", Record(("id", Text), ("name", Text), ("creator", Text))),
                ("owner", Text),
                ("entry", Record(("index", Whole), ("id", Text), ("time", Time), ("kind", Text), ("revision", Whole))),
                ("fields", Texts),
                ("salts", Texts),
                ("withheld", Texts),
                ("anchor", Record(("size", Whole), ("root", Text), ("time", Time))),
                ("proof", new() { Type = JsonSchemaType.Array, Items = Text }));
            operation.Responses!["200"] =
                new OpenApiResponse { Description = "OK", Content = Json(context.Document!, "Receipt", receipt) };
            return Task.CompletedTask;
        });

    private static OpenApiSchema Record(params (string Name, OpenApiSchema Schema)[] properties) => new()
    {
        Type = JsonSchemaType.Object,
        Properties = properties.ToDictionary(each => each.Name, IOpenApiSchema (each) => each.Schema),
        Required = properties.Select(each => each.Name).ToHashSet(),
        AdditionalPropertiesAllowed = false,
    };

    private static Dictionary<string, OpenApiMediaType> Json(OpenApiDocument document, string name, OpenApiSchema body)
    {
        document.AddComponent(name, body);
        return new() { ["application/json"] = new() { Schema = new OpenApiSchemaReference(name, document) } };
    }
}
