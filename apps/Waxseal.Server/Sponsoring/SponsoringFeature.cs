using Microsoft.AspNetCore.Http.HttpResults;
using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Sponsoring;

/// <summary>A batch that ran.</summary>
/// <param name="Digest">The EIP-712 hash that its signers signed.</param>
/// <param name="TxHash">The transaction that carried it.</param>
/// <param name="GasUsed">What it took from the budgets.</param>
internal sealed record RelayedBatch(string Digest, string TxHash, long GasUsed);

internal static class SponsoringFeature
{
    private const int MaxCalls = 32;
    private const int MaxSignatures = 16;
    private const int MaxBodyBytes = 64 * 1024;
    private const int FileVersion = 1;

    public static IServiceCollection AddSponsoring(this IServiceCollection services) => services
        .AddSingleton(provider => SponsorSettings.Read(provider.GetRequiredService<ServerSettings>()))
        .AddSingleton<Budgets>()
        .AddSingleton<RelayPlaces>()
        .AddSingleton<Relay>();

    public static void MapSponsoring(this IEndpointRouteBuilder routes) => routes.MapPost("/v1/relay", RelayAsync)
        .Accepts<SignedBatchFile>("application/json")
        .WithBodyLimit(MaxBodyBytes)
        .RequireRateLimiting(RateLimits.Write)
        .WithName("relayBatch")
        .WithTags("Relay")
        .WithSummary("Pays the gas of an account's signed batch")
        .WithDescription(
            $"The body is the file that `waxseal account send --out` writes, with at most {MaxCalls} calls. They may "
            + "manage the account or call the deployment's contracts. The answer comes once the transaction is "
            + "confirmed, and the same batch again gets the same answer at no cost.")
        .ProducesProblem(StatusCodes.Status403Forbidden)
        .ProducesProblem(StatusCodes.Status422UnprocessableEntity)
        .ProducesProblem(StatusCodes.Status429TooManyRequests);

    private static async Task<Ok<RelayedBatch>> RelayAsync(
        HttpContext http,
        Relay relay,
        RelayPlaces places,
        Budgets budgets,
        TimeProvider time,
        IHostApplicationLifetime life)
    {
        using var body = new StreamReader(http.Request.Body, leaveOpen: true);
        var batch = Read(await body.ReadToEndAsync(http.RequestAborted));
        Relayed sent;
        try
        {
            // Not the request's token: a client that hangs up must not leave a transaction unbooked.
            sent = await places.RunAsync(
                http, () => relay.SendAsync(batch, http.Connection.RemoteIpAddress, life.ApplicationStopping));
        }
        catch (OverBudgetException over)
        {
            throw new ProblemException(429, "over-budget", over.Message)
            {
                RetryAfter = budgets.RenewsAt - time.GetUtcNow(),
            };
        }
        catch (Exception refusal) when (refusal is SponsorRefusedException or RelayRefusedException)
        {
            throw new ProblemException(403, "not-sponsored", refusal.Message);
        }
        catch (Exception refusal)
            when (refusal is ContractRefusedException or AccountException or UntrustedContractException)
        {
            throw new ProblemException(422, "batch-rejected", refusal.Message);
        }
        catch (OperationCanceledException) when (life.ApplicationStopping.IsCancellationRequested)
        {
            throw new ProblemException(503, "stopping", "The server is stopping. Send the same batch again.");
        }

        return sent.Failure is null
            ? TypedResults.Ok(new RelayedBatch($"{sent.Digest}", $"{sent.TxHash}", sent.GasUsed))
            : throw new ProblemException(422, "batch-reverted", $"Transaction {sent.TxHash} failed. {sent.Failure}");
    }

    private static SignedBatch Read(string text)
    {
        if (WaxsealJson.TryRead<Header>(text, out var header) && header.FormatVersion > FileVersion)
            throw ProblemException.Invalid($"The batch's format is newer than this server's, {FileVersion}.");
        if (header?.FormatVersion != FileVersion || !WaxsealJson.TryRead<SignedBatch>(text, out var batch, IsUsable))
            throw ProblemException.Invalid("The body is not a batch from `waxseal account send --out`.");

        return batch is { Calls.Count: <= MaxCalls, Signatures.Count: <= MaxSignatures }
            ? batch
            : throw ProblemException.Invalid($"A batch has at most {MaxCalls} calls and {MaxSignatures} signatures.");
    }

    private static bool IsUsable(SignedBatch batch) =>
        !batch.ComputeDigest().IsZero
        && batch.Signatures.All(each => each is not null && Hex.Decode(each.Signature) is { });

    private sealed record Header(long FormatVersion);
}
