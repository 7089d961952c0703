using System.Text.RegularExpressions;

namespace Waxseal.Contracts.Tests;

public sealed partial class NatSpecTests
{
    [Test]
    public void EveryFunctionEventAndError_HasANotice()
    {
        var root = Repository.PathOf("contracts");
        var declarations = (
            from file in Directory.GetFiles(root, "*.sol", SearchOption.AllDirectories)
            let name = Path.GetRelativePath(root, file)
            where !name.StartsWith("mocks", StringComparison.Ordinal)
            from declaration in DeclarationsIn(File.ReadAllText(file))
            select (Text: $"{name}: {declaration.Text}", declaration.IsDocumented)).ToList();

        declarations.Count.ShouldBeGreaterThan(250);
        declarations.Where(each => !each.IsDocumented).Select(each => each.Text)
            .ShouldBeEmpty("Give each of these a /// @notice, or an @inheritdoc.");
    }

    [TestCase("error Late(uint256 deadline);", false)]
    [TestCase("/// @param who The payee.\nevent Paid(\n    address who\n);", false)]
    [TestCase("/// @notice Counts.\nuint256 private _n;\nuint256 public total;", false)]
    [TestCase("function pay(\n    address to\n) external {", false)]
    [TestCase("/// @notice Pays.\n// solhint-disable-next-line\nfunction pay() external {", true)]
    [TestCase("/// @inheritdoc IPayouts\nmapping(address who => uint256) public owed;", true)]
    public void TheCheck_SeesEachKindOfDeclaration(string source, bool isDocumented) =>
        DeclarationsIn(source).ShouldHaveSingleItem().IsDocumented.ShouldBe(isDocumented);

    private static IEnumerable<(string Text, bool IsDocumented)> DeclarationsIn(string source) =>
        from match in Declaration().Matches(source)
        let comment = match.Groups["comment"].Value
        select (
            match.Groups["head"].Value,
            comment.Contains("/// @notice ", StringComparison.Ordinal)
                || comment.Contains("/// @inheritdoc ", StringComparison.Ordinal));

    // Prettier starts each declaration on a line of its own. A public variable is a function too.
    [GeneratedRegex(
        @"^(?<comment>( *//.*\n)*) *(?<head>(event|error) \w+"
            + @"|(function \w+|receive|fallback)\([^;{]*\b(external|public)\b"
            + @"|(?!function |constructor)\w[^;{/\n]* public [\w ]+)",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
