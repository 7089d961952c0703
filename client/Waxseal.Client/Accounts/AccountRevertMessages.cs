using System.Buffers.Binary;
using System.Numerics;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>The errors of accounts, their links and the relay, in sentences.</summary>
internal sealed class AccountRevertMessages : IRevertMessageProvider
{
    public string? Explain(string errorName, IReadOnlyList<object> arguments) =>
        (errorName, arguments) switch
        {
            ("NotAccountAuthority", [string caller]) =>
                $"{Show(caller)} cannot do that for this account: it takes the owners.",
            ("NotAClone", _) =>
                "A delegating key always keeps full power, so only a clone can be handed over or have guardians.",
            ("StoreWordRefused", _) =>
                "No batch may call storeWord on the links: only the account's own code writes its state there.",
            ("NotAnAccount", _) =>
                "That is the code that accounts share, not an account. ETH sent there would be lost.",
            ("AlreadySetUp", _) => "That account already has owners.",
            ("UnsupportedExecutionMode", _) =>
                "The account supports only ERC-7821's single batch, with or without opData.",
            ("AccountSignatureInvalid", _) =>
                "The signatures are too few, are not the right signers', or were made for something else.",
            ("AccountSignatureExpired" or "ConsentExpired", [BigInteger expiry]) =>
                $"The signature expired at {Show(expiry)}. Have it signed again.",
            ("WrongRelayer", [string relayer]) => $"Only {Show(relayer)} may submit that batch, and only by itself.",
            ("StaleEpoch", _) => "The account has changed hands, or revoked everything, since that batch was signed.",
            ("StaleSequence", _) =>
                "That batch has run, was cancelled, or must wait for an earlier one with its nonce key.",
            ("BatchStarved", [BigInteger gas]) =>
                $"The batch's signer requires {gas} gas for its calls, and less was left.",
            ("RelayStarved", _) => "The transaction has too little gas for the batches that it carries.",
            ("InvalidSigner", [string signer]) =>
                $"{Show(signer)} cannot be a signer: it is repeated, the zero address, or the account itself.",
            ("InvalidThreshold", [BigInteger threshold, BigInteger signers]) =>
                $"{threshold} of {signers} is not allowed. There are at most 16 signers, and a threshold from 1 "
                    + "to their number.",
            ("NoOwnershipOffer", _) =>
                "The account is not on offer. Its owners must hand it over first.",
            ("SessionInactive", [string key]) =>
                $"{Show(key)} is not an owner of the account, and has no session: none was granted, or it has "
                    + "expired or been revoked.",
            ("SessionCallRefused", [string target, byte[] selector]) =>
                $"The session key may not call {Name(selector)} on {Show(target)}, or has used up its calls.",
            ("SessionLimitExceeded", [string token, BigInteger left]) =>
                $"That is over the session key's daily limit. It has {Amount(token, left)} left until midnight UTC.",
            ("SessionLimitMissing", [string token]) =>
                $"The session needs a daily limit for {Asset(token)} in order to spend it.",
            ("TooManySessionLimits", [BigInteger most]) => $"A session has at most {most} spending limits.",
            ("UnsafePermission", [string target, byte[] selector]) =>
                $"No session key may call {Name(selector)} on {Show(target)}: it could "
                    + "widen its rights, or get round a limit. On a token that has a limit, only "
                    + "transfers are allowed.",
            ("RecoveryDelayTooShort", _) => "A recovery delay is an hour or more.",
            ("NoRecoveryPending", _) => "No recovery is under way.",
            ("RecoveryLocked", [BigInteger readyAt]) => $"The recovery cannot be completed before {Show(readyAt)}.",
            ("InvalidParent", _) => "A parent cannot be the zero address or the account itself.",
            ("InvalidReach", _) => "A reach lists at most 32 contracts, and none when it is everything.",
            ("NotAChildAccount", [string caller]) => $"{Show(caller)} is not an account, so it cannot have a parent.",
            ("NoLinkOffered", [string child, string parent]) => $"{Show(child)} has no open offer for {Show(parent)}.",
            ("NotLinked", [string child, string parent]) => $"{Show(child)} is not linked to {Show(parent)}.",
            ("NotPartyToLink", _) => "Only the account or its parent can end a link.",
            ("ConsentInvalid", _) => "The parent's consent is used, withdrawn or not its own. Have it signed again.",
            ("OutOfReach", [string target]) => $"The account does not let this parent reach {Asset(target)}.",
            ("ApprovalLeftStanding", [string token]) =>
                $"A parent may not leave an approval on {Show(token)}. End the calls by approving zero, or "
                    + "transfer instead.",
            _ => null,
        };

    private static string Show(string address) => Address.Parse(address).ToString();

    private static string Show(BigInteger time) => AccountCode.TimeOf(time).ToString("u");

    private static string Asset(string token) => Address.NativeAsset == token ? "ETH" : Show(token);

    private static string Amount(string token, BigInteger amount) =>
        Address.NativeAsset == token ? $"{Ether.Format(amount)} ETH" : $"{amount} of {Show(token)}";

    private static string Name(byte[] selector) =>
        KnownFunctions.NameOf(new Selector(BinaryPrimitives.ReadUInt32BigEndian(selector)));
}
