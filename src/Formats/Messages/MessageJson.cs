using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Rpc;

namespace AntPat.Formats.Messages;

/// <summary>Messages as JSON, with the same field names as in the protos, scenario files and error messages.</summary>
public static class MessageJson
{
    private static readonly JsonFormatter.Settings Settings = JsonFormatter.Settings.Default
        .WithPreserveProtoFieldNames(true)
        .WithFormatDefaultValues(true)
        .WithTypeRegistry(TypeRegistry.FromFiles(ErrorDetailsReflection.Descriptor));

    public static JsonFormatter OneLine { get; } = new(Settings);

    public static JsonFormatter Indented { get; } = new(Settings.WithIndentation());
}
