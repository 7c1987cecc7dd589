using Microsoft.AspNetCore.Identity;

namespace Dias.Web;

internal sealed class SignIns(SignInManager<UserRow> manager)
{
    public async Task<SignInResult> WithPasswordAsync(string name, string password) =>
        await manager.UserManager.FindByNameAsync(name) is { IsDisabled: false } user
            ? await manager.PasswordSignInAsync(user, password, isPersistent: false, lockoutOnFailure: true)
            : SignInResult.Failed;
}
