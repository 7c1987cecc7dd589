using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Dias.Web;

internal static class ApiHost
{
    public const string Prefix = "/api/v1";

    private static readonly string[] ProgramPaths = ["/api", "/openapi", "/connect", "/healthz", "/_blazor"];

    public static IServiceCollection AddApi(this IServiceCollection services) => services.AddSingleton<Uploads>()
        .ConfigureHttpJsonOptions(json => WebJson.ConfigureStrictly(json.SerializerOptions))
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
        .AddOpenApi("v1", openApi => openApi.AddDocumentTransformer(Describe).AddOperationTransformer(Describe).AddSchemaTransformer(Describe));

    public static void MapApi(this WebApplication app)
    {
        var api = app.MapGroup(Prefix).AddEndpointFilter(RefuseForgery);
        Discovery.OneOfEach<IApiRoutes>().ForEach(routes => routes.Map(api));
        app.MapOpenApi().AllowAnonymous();
    }

    /// <summary>Whether the address is one for programs, which want a status and JSON.</summary>
    public static bool IsForProgram(this HttpRequest request) => ProgramPaths.Any(path => request.Path.StartsWithSegments(path));

    /// <summary>Whether a person has followed a link here, such as to a download.</summary>
    public static bool IsBrowsing(this HttpRequest request) => request.Headers["Sec-Fetch-Mode"] == "navigate";

    /// <summary>Another site can make a browser send the cookie, but not a header of its own choosing, since the server allows no cross-origin requests.</summary>
    private static ValueTask<object?> RefuseForgery(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        var http = call.HttpContext;
        http.Response.Headers.CacheControl = "no-store";
        return HttpMethods.IsGet(http.Request.Method) || http.User.FindFirst(UserClaims.Client) is not null || http.Request.Headers.XRequestedWith.Count > 0
            ? next(call)
            : throw new RefusedException(Refusal.BadRequest, "A change that is asked for with a cookie needs the header X-Requested-With.");
    }

    private static Task Describe(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellation)
    {
        document.Info = new OpenApiInfo { Title = "Dias", Version = "1", Description = "A digital preservation depot. Long work answers 202 with a job to follow." };
        document.Servers = [new OpenApiServer { Url = "/" }];
        var flow = new OpenApiOAuthFlow { TokenUrl = new Uri(ApiTokens.Path, UriKind.Relative), Scopes = Roles.All.Names().ToDictionary(role => role, role => $"Act as {role}.") };
        document.Components ??= new OpenApiComponents();
        document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            ["token"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.OAuth2, Flows = new OpenApiOAuthFlows { ClientCredentials = flow } },
        };
        return Task.CompletedTask;
    }

    private static async Task Describe(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        var allowed = context.Description.ActionDescriptor.EndpointMetadata.OfType<AllowAttribute>().Aggregate(Roles.All, (roles, allow) => roles & allow.Allowed);
        operation.Security = [.. allowed.Names().Select(role => new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference("token", context.Document)] = [role] })];
        foreach (var parameter in operation.Parameters?.OfType<OpenApiParameter>().Where(parameter => parameter.In == ParameterLocation.Query) ?? [])
            parameter.Name = System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(parameter.Name!);
        context.Document!.AddComponent("ProblemDetails", await context.GetOrCreateSchemaAsync(typeof(Microsoft.AspNetCore.Mvc.ProblemDetails), null, cancellation));
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "A refusal or a fault.",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = new() { Schema = new OpenApiSchemaReference("ProblemDetails", context.Document) } },
        };
    }

    private static Task Describe(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellation)
    {
        var type = Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type;
        if (type == typeof(PackagePath) || type == typeof(Checksum))
            schema.Type = JsonSchemaType.String;
        return Task.CompletedTask;
    }
}
