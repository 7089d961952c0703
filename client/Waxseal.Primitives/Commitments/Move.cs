namespace Waxseal.Primitives;

/// <summary>A move, numbered as the contracts number it. Their 0, "not revealed", is not a move.</summary>
public enum Move : byte
{
    /// <summary>Beats scissors.</summary>
    Rock = 1,

    /// <summary>Beats rock.</summary>
    Paper = 2,

    /// <summary>Beats paper.</summary>
    Scissors = 3,
}
