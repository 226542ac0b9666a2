using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

/// <summary>Identity's own endpoints, which give a cookie or bearer tokens, with no option set.</summary>
static class IdentityLogin
{
    public static void AddTo(IServiceCollection services) =>
        services.AddIdentityApiEndpoints<Account>().AddUserStore<Accounts>();

    public static void Map(WebApplication app)
    {
        app.MapIdentityApi<Account>();
        // Identity has no logout. The usual one wants a JSON body, which no other site's form can send.
        app.MapPost("/logout", async (SignInManager<Account> manager, [FromBody] object? body) =>
        {
            if (body is null) return Results.Unauthorized();
            await manager.SignOutAsync();
            return Results.Ok();
        }).RequireAuthorization();
    }
}

class Account
{
    public string Name { get; init; } = "";
}

/// <summary>Two accounts that never change. Entity Framework is no part of the shared framework.</summary>
class Accounts : IUserPasswordStore<Account>, IUserEmailStore<Account>
{
    static readonly Account[] All = [new() { Name = "ada" }, new() { Name = "bo" }];

    static Task<Account?> Find(string name) =>
        Task.FromResult(All.FirstOrDefault(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));

    static Task<string?> NameOf(Account account) => Task.FromResult<string?>(account.Name);

    public Task<Account?> FindByIdAsync(string id, CancellationToken _) => Find(id);
    public Task<Account?> FindByNameAsync(string name, CancellationToken _) => Find(name);
    public Task<Account?> FindByEmailAsync(string email, CancellationToken _) => Find(email);
    public Task<string> GetUserIdAsync(Account account, CancellationToken _) => Task.FromResult(account.Name);
    public Task<string?> GetUserNameAsync(Account account, CancellationToken _) => NameOf(account);
    public Task<string?> GetNormalizedUserNameAsync(Account account, CancellationToken _) => NameOf(account);
    public Task<string?> GetEmailAsync(Account account, CancellationToken _) => NameOf(account);
    public Task<string?> GetNormalizedEmailAsync(Account account, CancellationToken _) => NameOf(account);
    public Task<bool> GetEmailConfirmedAsync(Account account, CancellationToken _) => Task.FromResult(true);
    public Task<bool> HasPasswordAsync(Account account, CancellationToken _) => Task.FromResult(true);
    public Task<string?> GetPasswordHashAsync(Account account, CancellationToken _) =>
        Task.FromResult<string?>(new PasswordHasher<Account>().HashPassword(account, $"{account.Name}-password"));
    public void Dispose() { }

    static NotSupportedException Fixed => new("The accounts cannot be changed.");
    public Task<IdentityResult> CreateAsync(Account account, CancellationToken _) => throw Fixed;
    public Task<IdentityResult> UpdateAsync(Account account, CancellationToken _) => throw Fixed;
    public Task<IdentityResult> DeleteAsync(Account account, CancellationToken _) => throw Fixed;
    public Task SetUserNameAsync(Account account, string? name, CancellationToken _) => throw Fixed;
    public Task SetNormalizedUserNameAsync(Account account, string? name, CancellationToken _) => throw Fixed;
    public Task SetEmailAsync(Account account, string? email, CancellationToken _) => throw Fixed;
    public Task SetNormalizedEmailAsync(Account account, string? email, CancellationToken _) => throw Fixed;
    public Task SetEmailConfirmedAsync(Account account, bool isConfirmed, CancellationToken _) => throw Fixed;
    public Task SetPasswordHashAsync(Account account, string? hash, CancellationToken _) => throw Fixed;
}
