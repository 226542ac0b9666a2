// One API behind three ways to sign in. LOGIN chooses one: "json", "pages" or "identity".
global using System;
global using System.IO;
global using System.Linq;
global using System.Security.Claims;
global using System.Threading;
global using System.Threading.Tasks;
global using Microsoft.AspNetCore.Builder;
global using Microsoft.AspNetCore.Http;
global using Microsoft.Extensions.DependencyInjection;
using System.Text.Json;

var login = Environment.GetEnvironmentVariable("LOGIN");
var builder = WebApplication.CreateBuilder(
    new WebApplicationOptions { WebRootPath = Environment.GetEnvironmentVariable("APP") });
builder.Services.AddSingleton<TimeProvider>(Controls.Clock);
builder.Services.AddAuthorization();
if (login == "identity") IdentityLogin.AddTo(builder.Services);
else CookieLogin.AddTo(builder.Services);

var app = builder.Build();
app.UseStaticFiles("/app");
app.UseRouting();
app.UseAuthentication();
if (login != "identity") app.Use(XsrfCookie.Issue);
app.UseAuthorization();

var api = app.MapGroup("/api");
if (login == "identity") IdentityLogin.Map(app);
else CookieLogin.Map(app, api, hasPages: login == "pages");

string[] methods = ["GET", "POST", "PUT"];
api.MapMethods("/notes", methods, HandleNote).RequireAuthorization();
api.MapMethods("/admin-notes", methods, HandleNote)
    .RequireAuthorization(policy => policy.RequireAssertion(c => Controls.IsAdmin(c.User)));
api.MapGet("/slow-notes", async (HttpRequest request) =>
{
    await Task.Delay(1500);
    return await HandleNote(request);
}).RequireAuthorization();

app.MapFallbackToFile("/app/{*path:nonfile}", "index.html");
Controls.Map(app);
app.Run(Environment.GetEnvironmentVariable("ORIGIN"));

static async Task<object> HandleNote(HttpRequest request)
{
    var user = request.HttpContext.User.Identity!.Name;
    if (request.Method != "GET")
    {
        var note = new { user, text = (await request.ReadFromJsonAsync<Note>())!.Text };
        var file = Path.Join(Environment.GetEnvironmentVariable("DATA"), "notes.jsonl");
        await File.AppendAllLinesAsync(file, [JsonSerializer.Serialize(note)]);
    }
    return new { owner = user };
}

record Note(string Text);
