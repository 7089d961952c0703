namespace Waxseal.Client;

/// <summary>
/// What the features supply to code that they are built on, and that therefore cannot name them. Features.cs sets it
/// once, as the assembly loads.
/// </summary>
internal static class Installed<T>
{
    public static IReadOnlyList<T> All { get; set; } = [];
}
