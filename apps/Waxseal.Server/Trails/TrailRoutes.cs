using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using Waxseal.Client.Trails;
using Waxseal.Hosting;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Trails;

/// <summary>The routes under /v1/trails. All need the token.</summary>
internal static class TrailRoutes
{
    public static IServiceCollection AddTrails(this IServiceCollection services)
    {
        services.AddSingleton<TrailDirectory>().AddSingleton<Anchoring>();
        services.AddHostedService(provider => provider.GetRequiredService<Anchoring>());
        services.AddHealthChecks().AddCheck<Anchoring>("waxseal-anchoring");
        return services;
    }

    public static void MapTrails(this IEndpointRouteBuilder routes)
    {
        var all = routes.MapGroup("/v1/trails").RequireToken().WithTags("Trails");
        ((IEndpointConventionBuilder)all).Finally(TrailProblems.Translate);

        // Resolved once, since a handler that takes a service costs each request a scope.
        var services = routes.ServiceProvider;
        var handlers = new Handlers(
            services.GetRequiredService<WaxsealConnector>(),
            services.GetRequiredService<TrailDirectory>(),
            services.GetRequiredService<Anchoring>());

        all.MapGet("", handlers.ListAsync).WithName("listTrails").WithSummary("The trails in the store");
        all.MapPut("/{name}", handlers.CreateAsync).WithName("createTrail")
            .WithSummary("Create a trail, unless it exists").ProducesProblem(409).ProducesProblem(502);

        var trail = all.MapGroup("/{name}").ProducesProblem(404).ProducesProblem(409);
        trail.MapGet("", handlers.GetStateAsync).WithName("getTrail")
            .WithSummary("A trail's size, and how much of it is anchored");
        trail.MapPost("/anchor", handlers.AnchorAsync).WithName("anchorTrail")
            .WithSummary("Anchor every waiting entry, and wait for the confirmations").ProducesProblem(502);
        trail.MapPost("/entries", handlers.AddAsync).WithName("addEntry").TakesEntry(needsId: true)
            .WithSummary("Add an entry, and answer once it is durable")
            .WithDescription("The same body again gives the same index. Other fields under that id give 409.");
        trail.MapGet("/entries/{id}", handlers.GetEntryAsync).WithName("getEntry")
            .WithSummary("An entry's latest fields");
        trail.MapDelete("/entries/{id}", handlers.EraseAsync).WithName("eraseEntry")
            .WithSummary("Remove an entry's fields for good, and record that in the trail");
        trail.MapPost("/entries/{id}/amendments", handlers.AmendAsync).WithName("amendEntry")
            .TakesEntry(needsId: false).WithSummary("Give an id new fields; the old ones stay in the trail");
        trail.MapGet("/entries/{id}/receipt", handlers.GetReceiptAsync).WithName("getReceipt").GivesReceipt()
            .WithSummary("The file that `waxseal trail verify` reads")
            .WithDescription("409 with the code not-anchored until an anchor covers the entry.");
    }

    private sealed class Handlers(WaxsealConnector connector, TrailDirectory trails, Anchoring anchoring)
    {
        public async Task<TrailList> ListAsync(CancellationToken cancellation)
        {
            var chainId = (await connector.GetConnectionAsync(cancellation)).Network.ChainId;
            return new(
            [
                .. (await trails.ListAsync(cancellation)).Select(trail => trail.Info).Select(info =>
                    new TrailSummary(info.Name, $"{info.Id}", chainId, $"{info.Contract}", $"{info.Creator}")),
            ]);
        }

        public async Task<TrailState> CreateAsync(HttpContext context, string name)
        {
            var trail = await trails.CreateAsync(PathText.Name(context, name), context.RequestAborted);
            await anchoring.TakeAsync(trail, context.RequestAborted);
            return await GetStateAsync(context, name);
        }

        public async Task<TrailState> GetStateAsync(HttpContext context, string name)
        {
            var trail = await FindAsync(context, name);
            var (info, status) = (trail.Info, await trail.GetStatusAsync(context.RequestAborted));
            return new(
                info.Name,
                $"{info.Id}",
                (await connector.GetConnectionAsync(context.RequestAborted)).Network.ChainId,
                $"{info.Contract}",
                $"{status.Owner}",
                status.Size,
                status.AnchoredSize,
                status.Anchors);
        }

        public async Task<TrailAnchored> AnchorAsync(HttpContext context, string name)
        {
            var (anchor, txHash) = await (await FindAsync(context, name)).AnchorAsync(context.RequestAborted);
            return new(anchor?.Size ?? 0, anchor?.Root.ToString(), txHash?.ToString());
        }

        public async Task<EntryAdded> AddAsync(HttpContext context, string name)
        {
            var trail = await FindAsync(context, name);
            return Answer(await trail.AddAsync(await EntryBody.ReadAsync(context), context.RequestAborted));
        }

        public async Task<EntryAdded> AmendAsync(HttpContext context, string name, string id)
        {
            var trail = await FindAsync(context, name);
            var entry = await EntryBody.ReadAsync(context, PathText.Id(context, id));
            return Answer(await trail.AmendAsync(entry, context.RequestAborted));
        }

        public async Task<EntryAdded> EraseAsync(HttpContext context, string name, string id) =>
            Answer(await (await FindAsync(context, name)).EraseAsync(PathText.Id(context, id), context.RequestAborted));

        public async Task<EntryContents> GetEntryAsync(HttpContext context, string name, string id)
        {
            id = PathText.Id(context, id);
            return await (await FindAsync(context, name)).GetHistoryAsync(id, context.RequestAborted) switch
            {
                [.., { Fields: { } fields } last] => new(id, last.Index, last.Revision, last.Time, fields),
                [.., { Kind: TrailEntryKind.Erasure }] =>
                    throw new TrailException(TrailProblem.Erased, $"The entry '{id}' was erased."),
                [_, ..] => throw new TrailException(TrailProblem.Storage, "An entry's fields are lost."),
                _ => throw new TrailException(TrailProblem.NoSuchEntry, $"The trail has no entry with the id '{id}'."),
            };
        }

        public async Task<IResult> GetReceiptAsync(
            HttpContext context,
            string name,
            string id,
            [FromQuery, Description("The fields to show, repeated or with commas. The others show only their names.")]
            string[]? only,
            [Description("By default, the latest.")] int? revision)
        {
            // A misspelt `only` would give away every field.
            if (context.Request.Query.Keys.Any(key => key is not (nameof(only) or nameof(revision))))
                throw ProblemException.Invalid("A receipt takes the parameters only and revision, and no other.");

            var trail = await FindAsync(context, name);
            id = PathText.Id(context, id);
            var shown = context.Request.Query.TryGetValue(nameof(only), out var given)
                ? await NamesAsync(trail, id, [.. given.OfType<string>()], context.RequestAborted)
                : null;
            var receipt = await trail.GetReceiptAsync(id, shown, revision, context.RequestAborted);
            return Results.Text(receipt.ToJson(), "application/json", System.Text.Encoding.UTF8);
        }

        private static EntryAdded Answer(TrailAddResult added) =>
            new(added.Index, added.Revision, added.Time, added.IsNew);

        // A comma separates names, unless it is part of one.
        private static async Task<string[]> NamesAsync(
            Trail trail, string id, string[] given, CancellationToken cancellation)
        {
            var history = await trail.GetHistoryAsync(id, cancellation);
            return
            [
                .. given.SelectMany(text => history.Any(revision => revision.Fields?.ContainsKey(text) == true)
                    ? [text]
                    : text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)),
            ];
        }

        private ValueTask<Trail> FindAsync(HttpContext context, string name) =>
            trails.GetAsync(PathText.Name(context, name), context.RequestAborted);
    }
}
