using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Coverage.V1;
using AntPat.Formats.Input;
using AntPat.Formats.Reports;
using AntPat.Gateway;
using AntPat.Patterns.V1;
using AntPat.Report.V1;
using AntPat.Vmes.V1;
using Google.Protobuf;
using Grpc.Core;

namespace AntPat.Cli.Commands;

internal sealed class VerifyCommand : ClientCommand
{
    private readonly Argument<string> _path;

    public VerifyCommand()
        : base(SuiteService.Vmes, "verify", "Run a report's request again, and say whether the report holds. If not, the exit status is 1.", "verify report.html") =>
        _path = Positional<string>("REPORT", "A file written by --output report.html, or by the workbench.");

    protected override IEnumerable<SuiteService> Services => Enum.GetValues<SuiteService>();

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var report = new StoredReport(TextFile.ReadAll(parsed.GetRequiredValue(_path)), parsed.GetRequiredValue(_path));
        return async (channel, cancellation) =>
        {
            var verification = report.Verify(await RunAgainAsync(report.Record, channel, cancellation));
            printer.Print(verification, () =>
            {
                Screen.Heading(verification.Holds ? "HOLDS: the report shows what its request gives." : "DOES NOT HOLD");
                verification.Differences.Concat(verification.Remarks).ToList().ForEach(line => Console.WriteLine(Spelling.Printable(line)));
            });
            return verification.Holds ? ExitStatus.Done : ExitStatus.CheckFailed;
        };
    }

    private static async Task<IMessage> RunAgainAsync(ReportRecord record, ChannelBase channel, CancellationToken cancellation)
    {
        if (record.Check is { } check)
        {
            return await new PatternService.PatternServiceClient(channel).CheckPatternAsync(check, cancellationToken: cancellation);
        }

        if (record.Contours is { } contours)
        {
            return await new CoverageService.CoverageServiceClient(channel).DrawContoursAsync(contours, cancellationToken: cancellation);
        }

        var client = new VmesService.VmesServiceClient(channel);
        var job = await client.CreateJobAsync(record.Eirp is { } eirp ? new() { Eirp = eirp } : new CreateJobRequest { Interference = record.Interference }, cancellationToken: cancellation);
        try
        {
            job = await JobProgressBar.FollowAsync(client, job, cancellation);
            return (IMessage?)job.EirpResult ?? job.InterferenceResult ?? throw new InvalidOperationException(job.Failure?.Message ?? $"Job {job.Id} was cancelled.");
        }
        finally
        {
            await client.DeleteJobAsync(new() { Id = job.Id }, deadline: DateTime.UtcNow.AddSeconds(30), cancellationToken: CancellationToken.None);
        }
    }
}
