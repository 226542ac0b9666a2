using Microsoft.AspNetCore.Mvc;

/// <summary>For the tests, in place of waiting two weeks and of an admin site.</summary>
static class Controls
{
    public static readonly FastClock Clock = new();
    static string[] admins = [];

    public static bool IsAdmin(ClaimsPrincipal user) => admins.Contains(user.Identity?.Name);

    public static void Map(WebApplication app)
    {
        app.MapPost("/control/admins", ([FromBody] string[] names) => { admins = names; });
        app.MapPost("/control/pass-hours", ([FromBody] double hours) => { Clock.Ahead += TimeSpan.FromHours(hours); });
    }

    public class FastClock : TimeProvider
    {
        public TimeSpan Ahead { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
    }
}
