using System.IO.Pipelines;
using System.Threading.Channels;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;

namespace Waxseal.Cli.Mcp;

/// <summary>
/// Goes on answering after the input has ended. The SDK's own transport drops those answers, which would leave a
/// caller that pipes its requests in without the id of a commitment that was made.
/// </summary>
internal sealed class DrainingTransport(Stream input, Stream output) : ITransport
{
    private readonly StreamServerTransport _requests = new(input, Stream.Null);
    private readonly StreamServerTransport _answers = new(new Pipe().Reader.AsStream(), output);

    public string? SessionId => null;

    public ChannelReader<JsonRpcMessage> MessageReader => _requests.MessageReader;

    public Task SendMessageAsync(JsonRpcMessage message, CancellationToken cancellationToken = default) =>
        _answers.SendMessageAsync(message, cancellationToken);

    public async ValueTask DisposeAsync()
    {
        await _requests.DisposeAsync();
        await _answers.DisposeAsync();
    }
}
