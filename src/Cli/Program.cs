using System.CommandLine;
using System.CommandLine.Help;
using System.Text;
using AntPat.Cli.Commands;
using AntPat.Formats.Input;
using AntPat.Hosting;
using Grpc.Core;

namespace AntPat.Cli;

internal static class Program
{
    public static RootCommand Commands()
    {
        var root = new RootCommand("ITU-R antenna patterns, satellite coverage (S.672), and the statistics of vehicle-mounted earth stations (S.1857).")
        {
            new Command("vmes", "Studies of vehicle-mounted earth stations.")
            {
                new EirpCommand(), new InterferenceCommand(), new FitCommand(), new RainCommand(), new LargestScaleCommand(), new MasksCommand(),
                new Command("sweep", "Run a study over ranges of its inputs, by the exact method.") { new EirpSweepCommand(), new InterferenceSweepCommand() },
            },
            new Command("patterns", "Antenna patterns.")
            {
                new PatternListCommand(), new PatternShowCommand(), new PatternGainCommand(), new PatternTowardCommand(), new PatternAngleCommand(),
                new PatternTableCommand(), new PatternPlotCommand(), new PatternCheckCommand(),
            },
            new Command("coverage", "Coverage and gain contours of geostationary beams (S.672).")
            {
                new ContoursCommand(), new PointGainCommand(), new GridCommand(), new ArcCommand(), new EllipseCommand(), new GxtShowCommand(), new GxtCheckCommand(),
            },
            new Command("plugins", "The plugins that offer the patterns.") { new PluginListCommand() },
            new Command("jobs", "Simulations stored on a server.")
            {
                new JobListCommand(), new JobShowCommand(), new JobWatchCommand(), new JobCancelCommand(), new JobDeleteCommand(),
            },
            new VerifyCommand(),
            new Command("keys", "API keys for a server.") { new KeyCreateCommand(), new KeyListCommand(), new KeyRevokeCommand() },
            new ServeCommand(),
            new ExamplesCommand(),
        };
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return root;
    }

    private static async Task<int> Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var parsed = Commands().Parse(args.Length > 0 ? args : ["--help"]);
        try
        {
            Usage.RequireValid(parsed);
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
        }
        catch (Exception error)
        {
            var (status, message) = error switch
            {
                InputException input => (ExitStatus.BadInput, Usage.Explain(input, parsed)),
                RpcException rpc when rpc.AsInputException() is { } input => (ExitStatus.BadInput, Usage.Explain(input, parsed)),
                RpcException { StatusCode: StatusCode.NotFound or StatusCode.AlreadyExists or StatusCode.FailedPrecondition } rpc =>
                    (ExitStatus.BadInput, rpc.Status.Detail),
                OperationCanceledException or RpcException { StatusCode: StatusCode.Cancelled } => (ExitStatus.Failure, "Interrupted."),
                RpcException { Status.DebugException: { } cause } => (ExitStatus.Failure, $"The server cannot be reached: {cause.GetBaseException().Message.TrimEnd('.')}. "
                    + "Is `antpat serve` running, and is --server its gRPC address (by default http://127.0.0.1:5081)?"),
                RpcException { StatusCode: StatusCode.Unauthenticated } rpc => (ExitStatus.Failure, $"{rpc.Status.Detail} This command takes it from ANTPAT_TOKEN."),
                RpcException rpc => (ExitStatus.Failure, rpc.Status.Detail),
                _ => (ExitStatus.Failure, error.Message),
            };
            await Console.Error.WriteLineAsync($"error: {message}");
            return status;
        }
    }
}

internal static class ExitStatus
{
    public const int Done = 0, CheckFailed = 1, BadInput = 2, Failure = 3;
}
