using System.Data.Common;
using Microsoft.AspNetCore.Components;
using Waxseal.Client;
using Waxseal.Client.Indexing;
using Waxseal.Server.Games;

namespace Waxseal.Server.Pages.Lists;

/// <summary>A component that shows what the index holds, and says so if it cannot be read.</summary>
public abstract class ListComponent : ComponentBase
{
    /// <summary>Null if the index could not be read.</summary>
    protected IndexStatus? Status { get; private set; }

    [Inject] private GameIndexSource Source { get; set; } = null!;

    [Inject] private ILogger<ListComponent> Logger { get; set; } = null!;

    [CascadingParameter] private HttpContext Http { get; set; } = null!;

    protected abstract Task ReadAsync(GameIndex index, CancellationToken cancellationToken);

    protected override async Task OnInitializedAsync()
    {
        try
        {
            var index = await Source.GetAsync(Http.RequestAborted);
            var status = await index.GetStatusAsync(Http.RequestAborted);
            await ReadAsync(index, Http.RequestAborted);
            Status = status;
        }
        catch (Exception error) when (error is WaxsealException or DbException or IOException)
        {
            // The indexer reports the same fault, and every open page would repeat it.
            Logger.LogDebug(error, "The game index could not be read.");
        }
    }
}
