using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client.Chain;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Attestations;
using Waxseal.Primitives;

namespace Waxseal.Cli.Attestations;

/// <summary>Attests a verified reveal with the Ethereum or the BNB Attestation Service.</summary>
internal sealed class AttestCommands : ICommandModule
{
    private static readonly string[] KeyVariables = ["BAS_ATTESTER_PRIVATE_KEY"];

    private static readonly Option<Hash32?> RevealTx =
        Options.Hash("--reveal-tx", "The reveal's transaction.").Required();

    private static readonly Option<Hash32?> SchemaUid = Options.Hash(
        "--schema-uid", "The registered schema, also read from BAS_SCHEMA_UID. [default: the standard one]");

    private static readonly Option<Address?> Verifier =
        Options.Address("--verifier", "Who checked. [default: the committer]");

    private static readonly Option<Address?> Recipient =
        Options.Address("--recipient", "Whom the attestation is about. [default: the committer]");

    private static readonly Option<string?> MetadataUri = Options.Text("--metadata-uri", "Where to read more.", "uri");

    private static readonly Option<DateTimeOffset?> VerifiedAt = Options.Parsed<DateTimeOffset?>(
        "--verified-at", "When it was checked, in Unix time. [default: now]", "seconds", text => ParseTime(text));

    private static readonly Option<string?> Payload =
        Options.Text("--payload", "The file that `attest build` wrote; - for stdin.", "file").Required();

    private static readonly Option<Address?> Service = Options
        .Address("--bas-contract", "The EAS or BAS contract, also read from BAS_CONTRACT_ADDRESS.")
        .Alias("--eas-contract");

    private static readonly Option<AbiMode> Mode = Options.Parsed(
        "--abi-mode", "How the contract takes its request. [default: eas]", "eas|flat", ParseMode);

    private static readonly Option<BigInteger?> Value = Options.Parsed<BigInteger?>(
        "--value",
        "What to pay the schema's resolver, in wei.",
        "wei",
        text => JsonField.Of(text).Unsigned(bits: 256));

    private static readonly Option<bool> DryRun = Options.Flag("--dry-run", "Simulate it, and send nothing.");

    public void Register(CommandTree commands)
    {
        commands.Group("attest", "Attest a verified reveal with EAS or BAS.");
        commands.Add(
            "attest build",
            "Replay a reveal and encode the claim that it was verified. It needs no key.",
            [DecisionOptions.CommitId, RevealTx, Verifier, Recipient, SchemaUid, MetadataUri, VerifiedAt, JsonFile.Out],
            BuildAsync);
        commands.Add("attest register", "Register the standard schema, unless someone has.", [Service], RegisterAsync);
        commands.Add(
            "attest submit",
            "Send a payload's attestation.",
            [Payload, Service, SchemaUid, Mode, Recipient, Value, DryRun, JsonFile.Out],
            SubmitAsync);
    }

    private static async Task BuildAsync(Invocation run)
    {
        var (commitId, outPath) = (run.Require(DecisionOptions.CommitId), JsonFile.OutPath(run));
        var builder = new AttestationPayload
        {
            Verifier = run.Get(Verifier),
            Recipient = run.Get(Recipient),
            SchemaUid = run.Get(SchemaUid) ?? Variable(run, "BAS_SCHEMA_UID")?.AsHash(),
            MetadataUri = run.Get(MetadataUri) ?? "",
            VerifiedAt = run.Get(VerifiedAt) ?? DateTimeOffset.UtcNow,
        };
        var payload = await builder.BuildAsync(
            await run.ConnectReadOnlyAsync(), run.ContractAddress, commitId, run.Require(RevealTx), run.Cancellation);

        payload["note"] = "Send this with `waxseal attest submit`, or pass attestationRequest to attest() yourself.";
        JsonFile.Write(run, outPath, payload);
        run.Output.Result(
            payload,
            outPath is null
                ? payload.ToJsonString(CliJson.Options).Split('\n')
                : [$"Claim Digest: {payload["claimDigest"]}", $"Payload: {outPath}"]);
    }

    private static async Task RegisterAsync(Invocation run)
    {
        var contract = ServiceOf(run);
        var service = new AttestationService(await run.ConnectAsync(keyVariables: KeyVariables), contract);
        var (registry, txHash) = await service.RegisterAsync(run.Cancellation);
        run.Output.Result(
            new RegisterResult(AttestationService.SchemaUid, AttestationService.Schema, registry, txHash),
            $"Schema UID: {AttestationService.SchemaUid}",
            $"Registry: {registry}",
            txHash is null ? "It was registered already." : $"Register Tx: {txHash}");
    }

    private static async Task SubmitAsync(Invocation run)
    {
        var (contract, mode, dryRun) = (ServiceOf(run), run.Get(Mode), run.Get(DryRun));
        var outPath = JsonFile.OutPath(run, Payload);
        var payload = await JsonFile.ReadAsync(run, run.Require(Payload));
        var request = AttestationRequest.Read(payload.Value);
        if (!request.Value.IsZero && run.Get(Value) is null)
            throw new ArgumentException($"The payload asks to pay {request.Value} wei. Give --value to agree.");
        request = request with { Recipient = run.Get(Recipient) ?? request.Recipient, Value = run.Get(Value) ?? 0 };
        var schemaUid = SchemaOf(run, payload["schemaUid"]);

        // A dry run only calls, so the guard on writes is not for it.
        var connection = await run.ConnectAsync(
            adjust: options => dryRun ? options with { AllowMainnetWrites = true } : options,
            keyVariables: KeyVariables);
        var network = connection.Network;
        if (payload["network"].OptionalText() is { } builtOn && !network.Aliases.Append(network.Name).Contains(builtOn))
            run.Output.Warn($"The payload was built on another network than {network}, and a claim names no chain.");

        var service = new AttestationService(connection, contract);
        var staticUid = await service.SimulateAsync(request, schemaUid, mode, run.Cancellation);
        var mined = dryRun ? null : await service.AttestAsync(request, schemaUid, mode, run.Cancellation);

        var txHash = mined?.TxHash;
        var result = new SubmitResult(
            Success: true,
            dryRun,
            network.Name,
            network.ChainId,
            contract,
            schemaUid,
            mode,
            connection.Player,
            txHash,
            txHash is { } sent ? network.TransactionUrl(sent) : null,
            mined?.BlockNumber,
            staticUid,
            EventUid: mined?.Uid,
            AttestationUid: mined is null ? null : mined.Uid ?? staticUid,
            request.Value,
            request.ToJson());

        // Printed first, so that a file that cannot be written does not hide a transaction.
        run.Output.Result(
            result,
            $"Attester: {result.Attester}",
            $"Schema UID: {schemaUid}",
            dryRun ? "The contract would accept it. Nothing was sent." : $"Attest Tx: {txHash}",
            dryRun ? null : $"Attestation UID: {result.AttestationUid}");
        JsonFile.Write(run, outPath, ResultJson.Merge(result));
    }

    private static Hash32 SchemaOf(Invocation run, JsonField recorded) =>
        run.Get(SchemaUid)
        ?? (recorded.IsAbsent ? Variable(run, "BAS_SCHEMA_UID")?.AsHash() : recorded.AsHash())
        ?? AttestationService.SchemaUid;

    private static Address ServiceOf(Invocation run) =>
        run.Get(Service) ?? Variable(run, "BAS_CONTRACT_ADDRESS")?.AsAddress()
        ?? throw new ArgumentException("Name the attestation contract with --bas-contract or BAS_CONTRACT_ADDRESS.");

    private static JsonField? Variable(Invocation run, string name) =>
        run.Variable(name) is { } text ? JsonField.Of(text, name) : null;

    private static AbiMode ParseMode(string text) => text.ToUpperInvariant() switch
    {
        "EAS" => AbiMode.Eas,
        "FLAT" => AbiMode.Flat,
        _ => throw new FormatException("It is eas or flat."),
    };

    private static DateTimeOffset ParseTime(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds)
        && seconds <= DateTimeOffset.MaxValue.ToUnixTimeSeconds()
            ? DateTimeOffset.FromUnixTimeSeconds(seconds)
            : throw new FormatException("It is a whole number of seconds since 1970, before the year 10000.");
}
