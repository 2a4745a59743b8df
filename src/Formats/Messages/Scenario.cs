using System.Text.Json;
using System.Text.Json.Nodes;
using AntPat.Formats.Input;
using Google.Protobuf;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace AntPat.Formats.Messages;

/// <summary>Reads a request message written as YAML or JSON.</summary>
public static class Scenario
{
    private const int DeepestNesting = 32;

    public static T Read<T>(string path)
        where T : IMessage, new() => Parse<T>(TextFile.ReadAll(path), path);

    public static T Parse<T>(string text, string name)
        where T : IMessage, new()
    {
        var json = ToJson(text.TrimEnd('\x1A', '\0').Replace('\u00A0', ' '), name);
        var message = new T();
        try
        {
            MessageReader.Merge(message, json);
        }
        catch (InputException error)
        {
            throw new InputException($"{name}: {error.Field}", error.Problem);
        }

        return message;
    }

    private static JsonElement ToJson(string text, string name)
    {
        try
        {
            return JsonElement.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException)
        {
            // YAML is the wider language, and its parser says where the text goes wrong.
        }

        var yaml = new YamlStream();
        var parser = new Parser(new StringReader(text));
        try
        {
            yaml.Load(parser);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var line = (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            throw InputException.AtLine(name, line, $"it is neither YAML nor JSON. {(error is YamlException ? error.Message : "Is a bracket left open?")}");
        }

        return yaml.Documents is [var only]
            ? JsonSerializer.SerializeToElement(Convert(only.RootNode, name, 0))
            : throw new InputException(name, $"holds {yaml.Documents.Count} scenarios. Allowed: one.");
    }

    // Scalars stay text: the field's type, not YAML's guess, decides how each is read.
    private static JsonNode? Convert(YamlNode node, string name, int depth) => node switch
    {
        _ when depth > DeepestNesting => throw InputException.AtLine(name, node.Start.Line, $"it nests deeper than {DeepestNesting} levels."),
        YamlMappingNode map => new JsonObject(map.Select(pair => KeyValuePair.Create(pair.Key.ToString(), Convert(pair.Value, name, depth + 1)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(item => Convert(item, name, depth + 1))]),
        YamlScalarNode { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
        _ => JsonValue.Create(((YamlScalarNode)node).Value),
    };
}
