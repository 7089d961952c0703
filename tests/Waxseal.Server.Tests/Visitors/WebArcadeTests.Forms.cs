using System.Net;
using System.Text.RegularExpressions;

namespace Waxseal.Server.Tests.Visitors;

internal sealed partial class WebArcadeTests
{
    [Test]
    public async Task Form_WithTheTokenAndAntiforgeryCookieOfAnotherVisitor_DoesNothing()
    {
        var server = await ServeAsync();
        using var handler = new HttpClientHandler { UseCookies = false, AllowAutoRedirect = false };
        using var browser = new HttpClient(handler) { BaseAddress = server.Api.BaseAddress };
        var (own, other) = (await OpenAsync(), await OpenAsync());

        (await StartAsync(own.Visitor, other.Antiforgery, other.Token)).ShouldBe(HttpStatusCode.BadRequest);
        (await StartAsync(own.Visitor, own.Antiforgery, own.Token)).ShouldBe(HttpStatusCode.Redirect);

        async Task<(string Visitor, string Antiforgery, string Token)> OpenAsync()
        {
            using var page = await browser.GetAsync("/");
            var cookies = page.Headers.GetValues("Set-Cookie").Select(each => each.Split(';')[0])
                .ToLookup(each => each.Split('=')[0]);
            var token = TokenField().Match(await page.Content.ReadAsStringAsync()).Groups[1].Value;
            return (cookies["visitor"].Single(), cookies["antiforgery"].Single(), token);
        }

        async Task<HttpStatusCode> StartAsync(string visitor, string antiforgery, string token)
        {
            using var post = new HttpRequestMessage(HttpMethod.Post, "/");
            post.Headers.Add("Cookie", $"{visitor}; {antiforgery}");
            post.Content = new StringContent(
                $"do=start&background=0&head=0&torso=0&legs=0&__RequestVerificationToken={token}",
                null,
                "application/x-www-form-urlencoded");
            using var answer = await browser.SendAsync(post);
            return answer.StatusCode;
        }
    }

    [GeneratedRegex("name=\"__RequestVerificationToken\" value=\"([^\"]+)\"")]
    private static partial Regex TokenField();
}
