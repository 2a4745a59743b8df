namespace AntPat.Gateway;

/// <summary>Serves the page that <c>web/</c> builds. It is embedded, so that it needs no folder beside the host.</summary>
internal static class Workbench
{
    public const string AssetsPath = "/app";

    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static void Map(WebApplication app)
    {
        foreach (var (name, mediaType) in new[] { ("index.html", "text/html"), ("app.js", "text/javascript"), ("app.css", "text/css"), ("countries.json", "application/json"), ("licences.txt", "text/plain") })
        {
            app.MapGet(name == "index.html" ? "/" : $"{AssetsPath}/{name}", context =>
            {
                var (assembly, headers) = (typeof(Workbench).Assembly, context.Response.Headers);
                (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-cache");
                return Results.Stream(assembly.GetManifestResourceStream(name)!, $"{mediaType}; charset=utf-8", entityTag: new($"\"{assembly.ManifestModule.ModuleVersionId}\"")).ExecuteAsync(context);
            });
        }
    }
}
