using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;

namespace Dias.Web;

internal static class AccountServices
{
    public const int ShortestPassword = 12, MostWrongPasswords = 5, LockoutMinutes = 15;

    /// <summary>The depot, the server's database, the key ring and the accounts: all that is needed to manage users without serving.</summary>
    public static IServiceCollection AddAccounts(this IServiceCollection services, DiasDepot depot)
    {
        services.AddLogging().AddSingleton(depot).AddSingleton<ServerDatabase>().AddScoped(provider => provider.GetRequiredService<ServerDatabase>().Connect());
        // Machines that share the depot's folder thereby accept each other's cookies, tokens and jobs.
        services.AddDataProtection().SetApplicationName("Dias").PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(depot.Path, "keys", "server")));
        services.AddScoped<ILookupNormalizer, AccountNames.Normalizer>().AddIdentityCore<UserRow>(identity =>
        {
            identity.User.AllowedUserNameCharacters = "";
            identity.Password = new PasswordOptions
            {
                RequiredLength = ShortestPassword,
                RequiredUniqueChars = 5,
                RequireDigit = false,
                RequireLowercase = false,
                RequireUppercase = false,
                RequireNonAlphanumeric = false,
            };
            identity.Lockout.MaxFailedAccessAttempts = MostWrongPasswords;
            identity.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(LockoutMinutes);
        }).AddEntityFrameworkStores<ServerContext>().AddTokenProvider<AuthenticatorTokenProvider<UserRow>>(TokenOptions.DefaultAuthenticatorProvider);
        return services.AddSingleton(provider => new UserAccounts(depot, provider.GetRequiredService<IServiceScopeFactory>())).AddSingleton<ApiClients>();
    }
}
