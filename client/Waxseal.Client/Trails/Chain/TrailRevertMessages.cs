using Waxseal.Client.Chain;

namespace Waxseal.Client.Trails;

/// <summary>The trail contract's errors, in sentences.</summary>
internal sealed class TrailRevertMessages : IRevertMessageProvider
{
    public string? Explain(string errorName, IReadOnlyList<object> arguments) => errorName switch
    {
        "InvalidTrailName" => $"A trail's name has 1 to {TrailInfo.MaxNameBytes} bytes, not {arguments[0]}.",
        "TrailExists" => "This account has already created a trail of that name.",
        "NotTrailOwner" => $"Only the trail's owner can do that, and {arguments[0]} is not its owner.",
        "NotTrailWriter" => $"Only the trail's owner and its writers can anchor it, and {arguments[0]} is neither.",
        "TrailNotOffered" => $"The trail's owner has not offered it to {arguments[0]}.",
        "InvalidTrailSize" =>
            $"A trail can only grow. It is anchored at {arguments[0]} entries, so {arguments[1]} is refused.",
        "InconsistentTrail" =>
            $"The new root is not shown to extend the {arguments[0]} entries that are anchored, so it is refused.",
        _ => null,
    };
}
