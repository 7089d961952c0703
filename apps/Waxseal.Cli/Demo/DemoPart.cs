namespace Waxseal.Cli.Demo;

/// <summary>The steps that show one of the product's jobs.</summary>
internal sealed record DemoPart(string Title, params IDemoStep[] Steps);
