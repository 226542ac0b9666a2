using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Routing;

/// <summary>Cookie authentication and antiforgery, with no option set.</summary>
static class CookieLogin
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddAuthentication().AddCookie();
        services.AddAntiforgery();
    }

    public static void Map(WebApplication app, RouteGroupBuilder api, bool hasPages)
    {
        api.AddEndpointFilter(RequireXsrfToken);
        api.MapGet("/me", (ClaimsPrincipal user) => new
        {
            id = user.Identity!.Name,
            roles = Controls.IsAdmin(user) ? new[] { "admin" } : [],
        }).RequireAuthorization();

        if (hasPages)
        {
            MapPages(app.MapGroup("/Account").AddEndpointFilter(RequireXsrfToken));
            return;
        }
        api.MapPost("/login", async (HttpContext context, Credentials given) =>
            await SignIn(context, given) ? Results.NoContent() : Results.Unauthorized());
        api.MapPost("/logout", () => Results.SignOut()).RequireAuthorization();
    }

    static void MapPages(RouteGroupBuilder account)
    {
        account.MapGet("/Login", (HttpContext context) => LoginPage(context));
        account.MapPost("/Login", async (HttpContext context, string? returnUrl) =>
        {
            var form = context.Request.Form;
            return await SignIn(context, new(form["username"]!, form["password"]!))
                ? Results.LocalRedirect(returnUrl ?? "/app/")
                : LoginPage(context);
        });
        account.MapGet("/AccessDenied", () => Results.Content("<h1>Access denied</h1>", "text/html"));
        account.MapPost("/Logout", async (HttpRequest request) =>
        {
            await request.HttpContext.SignOutAsync();
            return Results.LocalRedirect("/app/");
        });
    }

    static IResult LoginPage(HttpContext context)
    {
        var tokens = AntiforgeryOf(context).GetAndStoreTokens(context);
        var field = $"""<input type="hidden" name="{tokens.FormFieldName}" value="{tokens.RequestToken}">""";
        var page = File.ReadAllText(Environment.GetEnvironmentVariable("FORM")!);
        return Results.Content(page.Replace("<button>", field + "<button>"), "text/html");
    }

    static async Task<bool> SignIn(HttpContext context, Credentials given)
    {
        if (given.Password != $"{given.Username}-password") return false;
        await context.SignInAsync(new(new ClaimsIdentity([new(ClaimTypes.Name, given.Username)], "password")));
        return true;
    }

    /// <summary>Answers as MVC's [AutoValidateAntiforgeryToken] does.</summary>
    static async ValueTask<object?> RequireXsrfToken(EndpointFilterInvocationContext call, EndpointFilterDelegate next) =>
        await AntiforgeryOf(call.HttpContext).IsRequestValidAsync(call.HttpContext)
            ? await next(call)
            : Results.BadRequest();

    static IAntiforgery AntiforgeryOf(HttpContext context) =>
        context.RequestServices.GetRequiredService<IAntiforgery>();

    record Credentials(string Username, string Password);
}
