using Microsoft.AspNetCore.Antiforgery;

namespace Waxseal.Server.Visitors;

/// <summary>
/// Ties a form's token to its visitor. A page on a neighbouring subdomain, or another port, can plant an antiforgery
/// cookie whose token it knows, and the browser sends the visitor's cookie with its forms.
/// </summary>
internal sealed class FormBinding : IAntiforgeryAdditionalDataProvider
{
    public string GetAdditionalData(HttpContext context) => VisitorCookie.Current(context)?.Hash ?? "";

    public bool ValidateAdditionalData(HttpContext context, string additionalData) =>
        VisitorCookie.Read(context)?.Hash == additionalData;
}
