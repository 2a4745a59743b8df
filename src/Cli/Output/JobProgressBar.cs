using AntPat.Client;
using AntPat.Vmes.V1;
using Spectre.Console;

namespace AntPat.Cli.Output;

/// <summary>Waits for a job, with a progress bar on standard error when that is a terminal.</summary>
internal static class JobProgressBar
{
    public static async Task<Job> FollowAsync(VmesService.VmesServiceClient client, Job job, CancellationToken cancellation)
    {
        var updates = client.FollowJobAsync(job.Id, cancellation);
        if (Console.IsErrorRedirected)
        {
            return await updates.LastAsync(cancellation);
        }

        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        console.Profile.Width = Math.Max(console.Profile.Width, 40);
        return await console.Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn { Width = 24 }, new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
            .StartAsync(async bar =>
            {
                var task = bar.AddTask("starting", maxValue: 1);
                await foreach (var update in updates)
                {
                    job = update;
                    task.Value = Math.Min(JobView.ShareDone(job.Progress), job.Done ? 1 : 0.994);
                    task.Description = (JobView.Estimate(job.Progress) ?? "computing")
                        + (JobView.TimeLeft(job.Progress) is { } left ? $", {left} left" : "");
                }

                return job;
            });
    }
}
