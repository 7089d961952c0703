using Waxseal.Client.Deployment;
using Waxseal.Client.Trails;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Trails;

/// <summary>Turns the library's refusals into answers. Their messages quote no field's value.</summary>
internal static class TrailProblems
{
    public static void Translate(EndpointBuilder endpoint)
    {
        var handle = endpoint.RequestDelegate!;
        endpoint.RequestDelegate = async context =>
        {
            try
            {
                await handle(context);
            }
            catch (Exception error) when (Of(error, context) is { } problem)
            {
                await Problems.WriteAsync(context, problem);
            }
        };
    }

    private static ProblemException? Of(Exception error, HttpContext context) => error switch
    {
        TrailException { Problem: TrailProblem.NoSuchTrail } => new(404, "no-such-trail", error.Message),
        TrailException { Problem: TrailProblem.NoSuchEntry } => new(404, "no-such-entry", error.Message),
        TrailException { Problem: TrailProblem.Conflict } => new(409, "conflict", error.Message),
        TrailException { Problem: TrailProblem.Erased } => new(409, "erased", error.Message),
        TrailException { Problem: TrailProblem.Diverged } => new(409, "diverged", error.Message),
        TrailException { Problem: TrailProblem.AmbiguousName } => new(409, "ambiguous-name", error.Message),
        TrailException { Problem: TrailProblem.NotAnchored } =>
            new(409, "not-anchored", $"{error.Message} POST to the trail's /anchor, or wait for the next one.")
            {
                RetryAfter = context.RequestServices.GetRequiredService<Anchoring>().Age,
            },
        ContractNotRecordedException => new(
            503, "not-deployed", "The deployment has no DecisionTrail. Run `waxseal deploy --only DecisionTrail`."),
        ArgumentException { ParamName: var name } => ProblemException.Invalid(
            error.Message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal)),
        _ => null,
    };
}
