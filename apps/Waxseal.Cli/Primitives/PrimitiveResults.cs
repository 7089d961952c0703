using Waxseal.Primitives;

namespace Waxseal.Cli.Primitives;

// What the offline commands print under --json. The names are read by scripts, so none may change.

internal sealed record AddressResult(Address Address);

internal sealed record DigestResult(string Hash);

internal sealed record ExportedKeyResult(Address Address, string PrivateKey);

internal sealed record Sip018Result(string Signature, Hash32 Hash, string PublicKey, string Address);

internal sealed record VerifiedResult(bool Verified, Hash32 Hash);

internal sealed record HexResult(string Hex);

internal sealed record LiteralResult(string Value);

internal sealed record KeystoreResult(Address Address, string File);

internal sealed record EncodedCallResult(CallData Hex, string Signature, string Selector);

internal sealed record DecodedCallResult(
    string Signature,
    string? Selector,
    IReadOnlyList<string> Contracts,
    IReadOnlyList<object> Arguments,
    string? Trailing);

internal sealed record RecoveredResult(Address Address, PublicKey PublicKey, Hash32 Hash, bool Canonical);

internal sealed record SignatureFormsResult(
    Signature Signature, string Erc2098, string Compact, string Der, Hash32 R, Hash32 S, int? YParity);
