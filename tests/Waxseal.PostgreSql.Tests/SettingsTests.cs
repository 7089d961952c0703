namespace Waxseal.PostgreSql.Tests;

public sealed class SettingsTests : DatabaseTest
{
    [TestCase("hunter2")]
    [TestCase("Password=hunter2")]
    [TestCase("Host=127.0.0.1;Password=a;hunter2=b")]
    [TestCase("Host=127.0.0.1;Password='hunter2")]
    [TestCase("Host=127.0.0.1;Port=hunter2")]
    [TestCase("Host=127.0.0.1;SSL Mode=hunter2")]
    [TestCase("host=127.0.0.1 user=me password=hunter2")]
    [TestCase("Host=127.0.0.1;Username=me Password=hunter2")]
    [TestCase("Host=127.0.0.1;Database=db,Password=hunter2")]
    [TestCase("postgres://me:hunter2/x@127.0.0.1/db")]
    [TestCase("postgres://me:1/hunter2@127.0.0.1/db")]
    [TestCase("postgres://me:1#hunter2@127.0.0.1/db")]
    [TestCase("postgres://me@127.0.0.1/db?hunter2")]
    [TestCase("mysql://me:hunter2@127.0.0.1/db?a=b")]
    public void ConnectionString_ThatIsMalformed_IsRejectedWithoutBeingQuoted(string text) =>
        Should.Throw<ArgumentException>(() => new PostgreSqlDatabase(text)).ToString().ShouldNotContain("hunter2");

    [Test]
    public async Task Url_WithEscapes_Connects_AsAUserWhoOwnsOnlyTheSchema()
    {
        var name = await QueryAsync("""
            CREATE ROLE "app user" LOGIN PASSWORD 'p@ss:/w;rd';
            CREATE SCHEMA waxseal AUTHORIZATION "app user";
            SELECT current_database();
            """);
        var place = $"127.0.0.1:{SharedCluster.Server.Port}";
        await using var database =
            new PostgreSqlDatabase($"postgresql://app%20user:p%40ss%3A%2Fw%3Brd@{place}/{name}?sslmode=disable");

        using var lease = await database.Vault.LeaseAsync("game", Token);
        (await AddAsync(database.Vault, "key")).ShouldBeTrue();
        await (await database.Trails.OpenAsync(Loans, Token)).ScrubAsync(Token);

        database.ToString().ShouldBe($"{name} at {place}");
    }

    [TestCase("Password=hunter2", "password authentication failed")]
    [TestCase("Database=absent", "does not exist")]
    [TestCase("SSL Mode=Require", "SSL")]
    public async Task Failure_ToConnect_NamesItsCause_AndNoPassword(string setting, string cause)
    {
        await using var database = new PostgreSqlDatabase($"{ConnectionString};{setting}");

        var error = await Should.ThrowAsync<VaultException>(() => database.MigrateAsync(Token));

        error.Message.ShouldContain(cause);
        error.ToString().ShouldNotContain("hunter2");
        error.ToString().ShouldNotContain(SharedCluster.Server.Password);
    }

    [Test]
    public async Task Write_ThatTheServerRejects_QuotesNoValue()
    {
        await using var database = new PostgreSqlDatabase($"{ConnectionString};Include Error Detail=true");
        await database.MigrateAsync(Token);
        await QueryAsync("ALTER TABLE waxseal.vault ADD CHECK (length(value) < 3)");

        var error = await Should.ThrowAsync<VaultException>(() => AddAsync(database.Vault, "key", "salt"));

        error.ToString().ShouldNotContain(Convert.ToHexStringLower("salt"u8));
    }
}
