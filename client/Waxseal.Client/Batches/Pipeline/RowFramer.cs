namespace Waxseal.Client.Decisions.Batches;

/// <summary>Deals the objects of an array, or of a plain sequence such as NDJSON, into blocks.</summary>
/// <param name="scanner">Placed at the first object, or after the array's opening bracket.</param>
/// <param name="inArray">Whether the objects end at a closing bracket, rather than with the text.</param>
internal sealed class RowFramer(JsonScanner scanner, bool inArray)
{
    private bool _ended;

    /// <summary>The rows dealt so far.</summary>
    public int Count { get; private set; }

    public bool Fill(RowBlock block)
    {
        block.FirstIndex = Count;
        try
        {
            while (!block.IsFull && HasNext())
                block.AddJson(TakeRow());
        }
        catch (BatchInputException fault)
        {
            block.FaultAfterRows = fault;
            _ended = true;
        }

        return block.Count > 0 || block.FaultAfterRows != null;
    }

    /// <summary>Passes over the remaining rows without parsing them.</summary>
    public void SkipAll(CancellationToken cancellationToken)
    {
        while (HasNext())
        {
            cancellationToken.ThrowIfCancellationRequested();
            TakeRow();
        }
    }

    private bool HasNext()
    {
        if (_ended)
            return false;

        // A comma too many or too few between rows cannot change what the rows say.
        if (Count > 0)
            scanner.TryTake(',');
        if (scanner.Peek() == '{')
            return true;

        _ended = inArray ? scanner.TryTake(']') : scanner.Peek() == JsonScanner.End;
        return _ended
            ? false
            : throw scanner.Unexpected(inArray ? "a JSON object or the array's closing ]" : "a JSON object");
    }

    private JsonText TakeRow()
    {
        if (Count == int.MaxValue)
            throw scanner.Error($"a batch holds at most {int.MaxValue} rows.");
        Count++;
        return scanner.TakeValue();
    }
}
