namespace Waxseal.Server.Visitors;

/// <summary>A visitor, as the hash of the secret in their cookie. It gives no power over the visitor.</summary>
internal readonly record struct VisitorId(string Hash)
{
    public override string ToString() => Hash;
}
