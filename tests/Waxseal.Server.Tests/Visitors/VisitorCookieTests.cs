using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using Waxseal.Server.Visitors;

namespace Waxseal.Server.Tests.Visitors;

internal sealed class VisitorCookieTests
{
    [TestCase("http", "visitor")]
    [TestCase("https", "__Host-visitor")]
    public void Ensure_GivesASecretThatScriptsCannotRead_AndWhoseHashIsTheVisitor(string scheme, string name)
    {
        var first = Request(scheme, cookie: null);

        var id = VisitorCookie.Ensure(first);

        var cookie = SetCookieHeaderValue.Parse(first.Response.Headers.SetCookie.ShouldHaveSingleItem());
        (cookie.Name.Value, cookie.HttpOnly, cookie.Secure).ShouldBe((name, true, scheme == "https"));
        cookie.SameSite.ShouldBe(Microsoft.Net.Http.Headers.SameSiteMode.Lax);
        id.Hash.ShouldBe(Convert.ToHexStringLower(SHA256.HashData(Base64Url.DecodeFromChars(cookie.Value))));
        VisitorCookie.Read(Request(scheme, $"{name}={cookie.Value}")).ShouldBe(id);
        VisitorCookie.Ensure(Request(scheme, cookie: null)).ShouldNotBe(id);

        // What the vault holds is no cookie.
        var stolen = Base64Url.EncodeToString(Convert.FromHexString(id.Hash));
        VisitorCookie.Read(Request(scheme, $"{name}={stolen}")).ShouldNotBe(id);
    }

    [TestCase("visitor=")]
    [TestCase("visitor=short")]
    [TestCase("visitor=!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!")]
    [TestCase("visitor=AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAB")]
    public void Read_OfAMalformedCookie_FindsNobody(string cookie) =>
        VisitorCookie.Read(Request("http", cookie)).ShouldBeNull();

    private static DefaultHttpContext Request(string scheme, string? cookie) =>
        new() { Request = { Scheme = scheme, Headers = { Cookie = cookie } } };
}
