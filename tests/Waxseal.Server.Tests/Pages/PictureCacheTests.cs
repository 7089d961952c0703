using Waxseal.Server.Pages.Art;

namespace Waxseal.Server.Tests.Pages;

internal sealed class PictureCacheTests
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    [Test]
    public async Task GetAsync_AFlood_ReadsEachOnceAndRefusesWhatCannotWait()
    {
        using var cache = new PictureCache();
        var node = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        var reads = 0;
        var asked = Enumerable.Range(0, 200).Select(each => cache.GetAsync(each / 2, Hour, _ =>
        {
            Interlocked.Increment(ref reads);
            return node.Task;
        })).ToList();

        Volatile.Read(ref reads).ShouldBeLessThanOrEqualTo(2);
        node.SetResult("<svg/>");

        (await Task.WhenAll(asked)).Count(picture => picture is not null).ShouldBe(2 * 66);
        reads.ShouldBe(66);
        (await cache.GetAsync(0, Hour, _ => Task.FromResult("again"))).ShouldBe("<svg/>");
        (await cache.GetAsync(99, Hour, _ => Task.FromResult("at last"))).ShouldBe("at last");
    }

    [Test]
    public async Task GetAsync_AfterAFailure_ReadsAgain()
    {
        using var cache = new PictureCache();

        await Should.ThrowAsync<IOException>(cache.GetAsync(1, Hour, _ => throw new IOException()));

        (await cache.GetAsync(1, Hour, _ => Task.FromResult("<svg/>"))).ShouldBe("<svg/>");
    }
}
