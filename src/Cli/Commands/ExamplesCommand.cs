using System.CommandLine;

namespace AntPat.Cli.Commands;

internal sealed class ExamplesCommand() : AntPatCommand("examples", "Write the example files that the help refers to into ./examples. A file that is there is kept.", "examples")
{
    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Directory.CreateDirectory("examples");
        foreach (var source in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "examples")).Order(StringComparer.Ordinal))
        {
            var target = Path.Combine("examples", Path.GetFileName(source));
            var isNew = !File.Exists(target);
            if (isNew)
            {
                File.Copy(source, target);
            }

            Console.WriteLine($"{(isNew ? "Wrote" : "Kept")} {target}");
        }

        return Task.FromResult(ExitStatus.Done);
    }
}
