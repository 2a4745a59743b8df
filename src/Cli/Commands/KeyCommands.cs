using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Formats.Input;
using AntPat.Gateway.Access;

namespace AntPat.Cli.Commands;

/// <summary>A command on the gateway's file of API keys. A running gateway takes up a change within a second.</summary>
internal abstract class KeyCommand : AntPatCommand
{
    private readonly Option<string> _file;

    protected KeyCommand(string name, string description, string example)
        : base(name, description, example) => _file = RequiredFlag<string>("--file", "FILE", "The file of keys, as given to `antpat serve --api-keys`.");

    protected ApiKeys Read(ParseResult parsed, bool mayBeNew = false) => parsed.GetRequiredValue(_file) is var path && mayBeNew && !File.Exists(path)
        ? ApiKeys.None
        : ApiKeys.Parse(TextFile.ReadAll(path), path);

    protected void Write(ParseResult parsed, ApiKeys keys) =>
        new OutputFile(parsed.GetRequiredValue(_file), [".json"], [], _file.Name).Write(writer => writer.WriteLine(keys.ToJson()));
}

internal sealed class KeyCreateCommand : KeyCommand
{
    private readonly Argument<string> _caller;
    private readonly Option<decimal?> _days;

    public KeyCreateCommand()
        : base("create", "Make an API key and print it, this once. Only its hash is stored.", "keys create planning --file keys.json --days 365")
    {
        _caller = Positional<string>("CALLER", "Whose key it is, such as a department. Keys of one caller open the same jobs.");
        _days = WholeFlag("--days", "N", "How long it works. Default: until it is revoked.", 1, 36_500);
    }

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var caller = parsed.GetRequiredValue(_caller).Trim() is { Length: > 0 and <= 200 } name ? name : throw new InputException(_caller.Name, "must have 1 to 200 characters.");
        var (keys, key) = Read(parsed, mayBeNew: true).WithNewKey(caller, parsed.GetValue(_days) is { } days ? DateTimeOffset.UtcNow.AddDays((double)days) : null);
        Write(parsed, keys);
        Console.WriteLine(key);
        return Task.FromResult(ExitStatus.Done);
    }
}

internal sealed class KeyListCommand() : KeyCommand("list", "List the keys' ids and callers.", "keys list --file keys.json")
{
    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Screen.Table(["Id", "Caller", "Expires"], Read(parsed).Keys.Select(key => new[] { key.Id, key.Caller, key.ExpireTime is { } time ? $"{time:u}" : "never" }));
        return Task.FromResult(ExitStatus.Done);
    }
}

internal sealed class KeyRevokeCommand : KeyCommand
{
    private readonly Argument<string> _id;

    public KeyRevokeCommand()
        : base("revoke", "Remove a key. Its caller's jobs stay.", "keys revoke ID --file keys.json") => _id = Positional<string>("ID", "The key's id, from `antpat keys list`.");

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (file, id) = (Read(parsed), parsed.GetRequiredValue(_id));
        var kept = file.Keys.Where(key => key.Id != id).ToList();
        Write(parsed, kept.Count < file.Keys.Count ? file with { Keys = kept } : throw new InputException(_id.Name, "is not the id of a key in that file. See `antpat keys list`."));
        return Task.FromResult(ExitStatus.Done);
    }
}
