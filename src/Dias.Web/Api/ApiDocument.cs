using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Dias.Web;

/// <summary>What the OpenAPI document needs beyond the routes' signatures: tokens, roles, problem details, and types that are written as text.</summary>
internal static class ApiDocument
{
    public static void Configure(OpenApiOptions openApi) =>
        openApi.AddDocumentTransformer(Describe).AddOperationTransformer(Describe).AddSchemaTransformer(Describe);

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
