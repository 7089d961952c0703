using System.Reflection;

namespace Waxseal.Client;

/// <summary>Finds the classes through which a feature joins shared machinery, so that no list names them all.</summary>
internal static class Plugins
{
    /// <summary>One instance of each class that implements <typeparamref name="T"/>, in order of full name.</summary>
    public static IReadOnlyList<T> In<T>(Assembly assembly) =>
    [
        .. assembly.GetTypes()
            .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(T)))
            .OrderBy(type => type.FullName, StringComparer.Ordinal)
            .Select(type => (T)Activator.CreateInstance(type)!),
    ];

    /// <summary>The implementations in the client itself.</summary>
    public static IReadOnlyList<T> Of<T>() => In<T>(typeof(Plugins).Assembly);
}
