using Waxseal.Contracts.Game.ContractDefinition;

namespace Waxseal.Client.Games;

/// <summary>The generator writes a separate class for each contract that returns the <c>TableView</c> struct.</summary>
internal static class TableViews
{
    public static TableView ToCommon(object view)
    {
        if (view is TableView same)
            return same;

        var common = new TableView();
        foreach (var property in typeof(TableView).GetProperties())
            property.SetValue(common, view.GetType().GetProperty(property.Name)!.GetValue(view));
        return common;
    }
}
