using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using AntPat.Cli.Commands;
using AntPat.Formats.Input;

namespace AntPat.Cli;

/// <summary>Explains mistakes in a command line in the user's own terms.</summary>
internal static class Usage
{
    public static void RequireValid(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var name = string.Join(' ', Lineage(command).Reverse().Skip(1).Select(each => each.Name).Prepend("antpat"));
        if (parsed.Action is HelpWithExamples)
        {
            return;
        }

        // An optional argument would otherwise swallow a misspelt flag and take it for a file.
        var strays = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []).Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens).ToList();
        if (strays.Find(token => token.StartsWith("--", StringComparison.Ordinal)) is { } flag && command.Subcommands.Count == 0)
        {
            throw new InputException(flag, $"is not a flag of `{name}`. {Spelling.Suggest(flag.Split('=')[0], command.Options.Select(option => option.Name))}");
        }

        if (parsed.Errors.Count > 0)
        {
            throw command.Subcommands.Count > 0
                ? new InputException($"`{name}`", $"needs a command. {Spelling.Suggest(strays.FirstOrDefault(""), command.Subcommands.Select(each => each.Name))}")
                : new InputException($"`{name}`:", $"{parsed.Errors[0].Message} See `{name} --help`.");
        }
    }

    /// <summary>A service names a field of the request; this adds the flag that sets it.</summary>
    public static string Explain(InputException error, ParseResult parsed) =>
        (parsed.CommandResult.Command as AntPatCommand)?.FlagFor(error.Field) is { } flag ? $"{flag}: {error.Message}" : error.Message;

    private static IEnumerable<Command> Lineage(Command command) => command.Parents.OfType<Command>().SelectMany(Lineage).Prepend(command);
}

/// <summary>The usual help, followed by examples of the command or of those under it.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        usual.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = command is AntPatCommand leaf ? leaf.Examples : FirstExamples(command);
        Console.WriteLine($"Examples:\n{string.Concat(examples.Select(example => $"  antpat {example}\n"))}");
        return ExitStatus.Done;
    }

    private static IEnumerable<string> FirstExamples(Command command) =>
        command is AntPatCommand leaf ? leaf.Examples.Take(1) : command.Subcommands.SelectMany(FirstExamples);
}
