using System.Globalization;
using Microsoft.Extensions.Logging;

namespace Waxseal.Client.Decisions;

/// <summary>Refuses a decision that must not, or cannot, be published on this contract and chain.</summary>
internal sealed class DecisionCheck(WaxsealConnection connection, DecisionContract target)
{
    // The selector, the id, and an offset, a length and padding for each text.
    private const int Framing = 4 + 32 + (4 * 95);

    // Any chain that takes the commit can keep this much, so most commits need not ask for its limits.
    private const int AlwaysFits = 512;

    /// <param name="decision">What is about to be sealed.</param>
    /// <param name="toLog">How it will be revealed; null if that is not known yet.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    public async Task BeforeCommitAsync(Decision decision, bool? toLog, CancellationToken cancellationToken)
    {
        RequirePublishable(decision, toLog ?? target.CanLog);
        var size = decision.Size();
        if (size <= AlwaysFits)
            return;

        var limits = await RevealLimits.LearnAsync(connection, target.CanLog, cancellationToken).ConfigureAwait(false);
        var kept = limits.Largest(Framing, toLog: false);
        RequireFit(size, toLog ?? target.CanLog, kept, limits.Largest(Framing, toLog: true));
        if (toLog is null && size > kept)
        {
            connection.Logger.LogWarning(
                "This decision is too large to keep on chain; reveal it to the log.");
        }
    }

    /// <summary>What holds on any chain. Once a decision is sealed, the node has the last word on the rest.</summary>
    public void RequirePublishable(Decision decision, bool toLog)
    {
        ArgumentNullException.ThrowIfNull(decision);
        if (toLog && !target.CanLog)
            throw new WaxsealException(
                $"{target.Address} has ClawCommit's calls alone, so it cannot reveal to the log.");

        RequireFit(
            decision.Size(),
            toLog,
            RevealLimits.Ceiling(target.CanLog, toLog: false),
            RevealLimits.Ceiling(target.CanLog, toLog: true));
        var signingKey = SigningKeyCheck.For(connection);
        foreach (var (name, text) in decision.Fields())
        {
            if (signingKey.IsIn(text))
                throw SigningKeyCheck.FoundIn($"The {name}");
        }
    }

    private void RequireFit(long size, bool toLog, int kept, int inAnyWay)
    {
        if (size > inAnyWay)
        {
            throw new ArgumentException(string.Create(
                CultureInfo.InvariantCulture,
                $"The decision has {size:N0} bytes of text and one transaction can reveal at most {inAnyWay:N0} on "
                + $"{connection.Network}. Seal a hash of the long text instead, and publish the text elsewhere."));
        }

        if (!toLog && size > kept)
        {
            throw new ArgumentException(
                $"One transaction can keep at most {kept} bytes of text on chain, and this decision has {size}. "
                + "Reveal it to the log instead.").With(Remedy.RevealToLog);
        }
    }
}
