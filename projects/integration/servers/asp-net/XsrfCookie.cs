using Microsoft.AspNetCore.Antiforgery;

static class XsrfCookie
{
    public static Task Issue(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path != "/api/me") return next(context);
        var tokens = context.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(context);
        context.Response.Cookies.Append("XSRF-TOKEN", tokens.RequestToken!);
        return next(context);
    }
}
