using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Gateway;
using AntPat.Hosting;
using AntPat.Vmes.V1;
using Grpc.Core;
using static AntPat.Vmes.V1.VmesService;

namespace AntPat.Cli.Commands;

internal sealed class JobListCommand()
    : ClientCommand(SuiteService.Vmes, "list", "List the jobs, newest first.", "jobs list --server http://127.0.0.1:5081")
{
    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer) => async (channel, cancellation) =>
    {
        var all = new ListJobsResponse();
        do
        {
            var page = await new VmesServiceClient(channel).ListJobsAsync(new() { PageToken = all.NextPageToken }, cancellationToken: cancellation);
            all.Jobs.AddRange(page.Jobs);
            all.NextPageToken = page.NextPageToken;
        }
        while (all.NextPageToken.Length > 0);

        printer.Print(all, () =>
        {
            if (all.Jobs.Count > 0)
            {
                JobView.PrintList(all.Jobs);
            }
            else
            {
                Console.WriteLine($"There are no jobs.{(ServerOf(parsed) is null ? JobCommand.NoServerHint : "")}");
            }
        });
        return ExitStatus.Done;
    };
}

/// <summary>A command on one job.</summary>
internal abstract class JobCommand : ClientCommand
{
    public const string NoServerHint = " Only a server keeps jobs: give --server, such as http://127.0.0.1:5081.";

    private readonly Argument<string> _id;

    protected JobCommand(string name, string description)
        : base(SuiteService.Vmes, name, description, $"jobs {name} 5d41402abc4b2a76b971 --server http://127.0.0.1:5081") =>
        _id = Positional<string>("ID", "The job's id.");

    protected abstract Task<int> CallAsync(VmesServiceClient client, string id, Printer printer, CancellationToken cancellation);

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer) => ServerOf(parsed) is null
        ? throw Errors.Status(StatusCode.NotFound, $"There is no job {parsed.GetValue(_id)} here.{NoServerHint}")
        : (channel, cancellation) => CallAsync(new(channel), parsed.GetValue(_id)!, printer, cancellation);
}

internal sealed class JobShowCommand : JobCommand
{
    public JobShowCommand()
        : base("show", "Show a job, with its result if it has one.") => AddOutputFlag("a report, or the curves,", ".html", ".svg", ".csv");

    protected override async Task<int> CallAsync(VmesServiceClient client, string id, Printer printer, CancellationToken cancellation)
    {
        JobView.Print(client, await client.GetJobAsync(new() { Id = id }, cancellationToken: cancellation), printer);
        return ExitStatus.Done;
    }
}

internal sealed class JobWatchCommand : JobCommand
{
    public JobWatchCommand()
        : base("watch", "Follow a job to its end. Ctrl-C leaves it running.") => AddOutputFlag("a report, or the curves,", ".html", ".svg", ".csv");

    protected override async Task<int> CallAsync(VmesServiceClient client, string id, Printer printer, CancellationToken cancellation)
    {
        var job = await client.GetJobAsync(new() { Id = id }, cancellationToken: cancellation);
        return JobView.PrintOutcome(client, await JobProgressBar.FollowAsync(client, job, cancellation), printer, asJob: true);
    }
}

internal sealed class JobCancelCommand() : JobCommand("cancel", "Stop a job, keeping its last estimate.")
{
    protected override async Task<int> CallAsync(VmesServiceClient client, string id, Printer printer, CancellationToken cancellation)
    {
        JobView.Print(client, await client.CancelJobAsync(new() { Id = id }, cancellationToken: cancellation), printer);
        return ExitStatus.Done;
    }
}

internal sealed class JobDeleteCommand() : JobCommand("delete", "Stop a job and forget it.")
{
    protected override async Task<int> CallAsync(VmesServiceClient client, string id, Printer printer, CancellationToken cancellation)
    {
        printer.Print(await client.DeleteJobAsync(new() { Id = id }, cancellationToken: cancellation), () => Console.WriteLine($"Deleted job {id}."));
        return ExitStatus.Done;
    }
}
