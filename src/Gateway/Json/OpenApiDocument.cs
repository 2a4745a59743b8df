using System.Text.Json.Nodes;
using AntPat.Hosting;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace AntPat.Gateway.Json;

/// <summary>Describes the JSON routes in OpenAPI 3.1, in the words of the protos' comments.</summary>
internal sealed class OpenApiDocument
{
    private static readonly JsonFormatter ExampleFormatter = new(JsonFormatter.Settings.Default.WithPreserveProtoFieldNames(true));

    private readonly JsonObject _schemas = new()
    {
        ["Status"] = JsonNode.Parse("""
            {
              "type": "object",
              "properties": {
                "code": { "type": "integer", "description": "A google.rpc.Code: 3 is bad input." },
                "message": { "type": "string" },
                "details": { "type": "array", "items": { "type": "object" }, "description": "For bad input, field_violations names the field." }
              }
            }
            """),
    };

    public string Write(IEnumerable<JsonRoute> routes)
    {
        using var protos = typeof(OpenApiDocument).Assembly.GetManifestResourceStream("protos.pb")!;
        var commented = FileDescriptor.BuildFromByteStrings(FileDescriptorSet.Parser.ParseFrom(protos).File.Select(file => file.ToByteString()))
            .SelectMany(file => file.Services).ToList();
        var methods = commented.SelectMany(service => service.Methods).ToDictionary(method => method.FullName);
        var paths = routes.GroupBy(route => route.Template).Select(path => Named(
            path.Key, new JsonObject(path.Select(route => Named(route.Verb.ToLowerInvariant(), Operation(route, methods[route.Method.FullName]))))));
        return new JsonObject
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject { ["title"] = "AntPat", ["version"] = Product.Version },
            ["tags"] = new JsonArray([.. commented.Select(service => Described(new() { ["name"] = service.Name }, service))]),
            ["paths"] = new JsonObject(paths),
            ["security"] = JsonNode.Parse("""[{}, { "bearer": [] }]"""),
            ["components"] = new JsonObject
            {
                ["schemas"] = _schemas,
                ["securitySchemes"] = JsonNode.Parse("""{ "bearer": { "type": "http", "scheme": "bearer", "description": "An API key or an OIDC token, if the server asks for one." } }"""),
            },
        }.ToJsonString(new() { WriteIndented = true });
    }

    private static KeyValuePair<string, JsonNode?> Named(string name, JsonNode value) => new(name, value);

    private static string Comment(DescriptorBase descriptor) =>
        string.Join('\n', (descriptor.Declaration?.LeadingComments ?? "").Split('\n').Select(line => line.Trim())).Trim().Replace("\n\n", "\r").Replace('\n', ' ').Replace("\r", "\n\n");

    private static JsonObject Described(JsonObject node, DescriptorBase descriptor)
    {
        node["description"] = Comment(descriptor);
        return node;
    }

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/components/schemas/{name}" };

    private static JsonObject Typed(string type, string? format = null) => format is null ? new() { ["type"] = type } : new() { ["type"] = type, ["format"] = format };

    private static JsonObject Content(string mediaType, JsonObject schema) => new() { [mediaType] = new JsonObject { ["schema"] = schema } };

    private JsonObject Operation(JsonRoute route, MethodDescriptor method)
    {
        var operation = Described(
            new()
            {
                ["operationId"] = method.Name,
                ["summary"] = Comment(method).Split(". ")[0].TrimEnd('.'),
                ["tags"] = new JsonArray(method.Service.Name),
                ["parameters"] = new JsonArray([.. method.InputType.Fields.InDeclarationOrder()
                    .Where(field => route.IsInPath(field.Name) || !route.TakesBody)
                    .Select(field => Parameter(field, route.IsInPath(field.Name)))]),
                ["responses"] = new JsonObject
                {
                    ["200"] = new JsonObject
                    {
                        ["description"] = method.IsServerStreaming ? "One object on each line. A failure on the way is a last line {\"error\": Status}." : "Done.",
                        ["content"] = Content(method.IsServerStreaming ? "application/x-ndjson" : "application/json", Schema(method.OutputType)),
                    },
                    ["default"] = new JsonObject { ["description"] = "An error.", ["content"] = Content("application/json", Reference("Status")) },
                },
            },
            method);
        if (route.TakesBody)
        {
            var content = Content("application/json", Schema(method.InputType));
            content[0]!["example"] = JsonNode.Parse(ExampleFormatter.Format(RequestExamples.All.Single(example => example.Descriptor == route.Method.InputType)));
            operation["requestBody"] = new JsonObject { ["required"] = true, ["content"] = content };
        }

        return operation;
    }

    private JsonObject Parameter(FieldDescriptor field, bool isInPath) =>
        Described(new() { ["name"] = field.Name, ["in"] = isInPath ? "path" : "query", ["required"] = isInPath, ["schema"] = Schema(field) }, field);

    private JsonObject Schema(MessageDescriptor message)
    {
        if (message.FullName == Timestamp.Descriptor.FullName)
        {
            return Typed("string", "date-time");
        }

        if (_schemas.TryAdd(message.Name, null))
        {
            var properties = message.Fields.InDeclarationOrder().Select(field => Named(field.Name, Described(Schema(field), field)));
            _schemas[message.Name] = Described(new() { ["type"] = "object", ["properties"] = new JsonObject(properties) }, message);
        }

        return Reference(message.Name);
    }

    private JsonObject Schema(FieldDescriptor field)
    {
        if (field.IsMap)
        {
            return new() { ["type"] = "object", ["additionalProperties"] = Schema(field.MessageType.Fields[2]) };
        }

        var one = field.FieldType switch
        {
            FieldType.Message => Schema(field.MessageType),
            FieldType.Enum => new() { ["type"] = "string", ["enum"] = new JsonArray([.. field.EnumType.Values.Select(value => (JsonNode)value.Name)]) },
            FieldType.Double => Typed("number", "double"),
            FieldType.Int32 => Typed("integer", "int32"),
            FieldType.Int64 => Typed("string", "int64"),
            FieldType.UInt64 => Typed("string", "uint64"),
            FieldType.Bool => Typed("boolean"),
            FieldType.Bytes => Typed("string", "byte"),
            _ => Typed("string"),
        };
        return field.IsRepeated ? new() { ["type"] = "array", ["items"] = one } : one;
    }
}
