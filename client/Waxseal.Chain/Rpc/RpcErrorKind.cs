namespace Waxseal.Chain;

/// <summary>What a node's error means, whichever node it is and however it words it.</summary>
internal enum RpcErrorKind
{
    Unknown,

    /// <summary>The fee is too low to be taken. The limit is the lowest tip, in wei.</summary>
    Underpriced,

    /// <summary>The node holds another transaction with this nonce, and this one does not outbid it.</summary>
    ReplacementUnderpriced,

    InsufficientFunds,

    NonceTooLow,

    NonceTooHigh,

    AlreadyKnown,

    /// <summary>The pool has no room for now, in all or for this account.</summary>
    PoolFull,

    /// <summary>The limit is the most wei that one transaction may offer for its gas.</summary>
    FeeCapExceeded,

    /// <summary>The limit is in bytes.</summary>
    Oversized,

    /// <summary>It has or needs more gas than a transaction may. The limit is in gas.</summary>
    GasLimitExceeded,

    OutOfGas,

    /// <summary>Its gas does not cover the cost of starting it.</summary>
    GasTooLow,

    /// <summary>The node no longer has the block, its logs or its state.</summary>
    Pruned,

    /// <summary>The node does not know the transaction, and has not finished indexing old ones.</summary>
    Indexing,

    Unsupported,

    /// <summary>A log search is too wide, or finds too much. The limit is in blocks.</summary>
    TooManyLogs,

    /// <summary>The node or a gateway failed, perhaps after acting on the request.</summary>
    Transient,

    RateLimited,

    /// <summary>The node that answered has yet to see a block that another has.</summary>
    Lagging,
}
