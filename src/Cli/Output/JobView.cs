using AntPat.Vmes.V1;
using Google.Protobuf;
using static AntPat.Vmes.V1.VmesService;

namespace AntPat.Cli.Output;

/// <summary>Shows jobs.</summary>
internal static class JobView
{
    public static void PrintList(IEnumerable<Job> jobs) => Screen.Table(
        ["Id", "State", "Created (UTC)", "Done", "Estimate"],
        jobs.Select(job => new[] { job.Id, StateName(job), $"{job.CreateTime.ToDateTime():yyyy-MM-dd HH:mm}", $"{ShareDone(job.Progress):P0}", Estimate(job.Progress) ?? "" }));

    public static void Print(VmesServiceClient client, Job job, Printer printer) => printer.Print(
        job,
        () =>
        {
            Screen.Facts(
                ("Job", job.Id),
                ("State", StateName(job)),
                ("Created", $"{job.CreateTime.ToDateTime():u}"),
                ("Ended", job.Done ? $"{job.EndTime.ToDateTime():u}" : null),
                ("Samples", job.State != JobState.Succeeded ? $"{job.Progress.DoneSampleCount:N0} of {job.Progress.TotalSampleCount:N0}" : null),
                ("Time left", TimeLeft(job.Progress)),
                ("Estimate", job.State != JobState.Succeeded ? Estimate(job.Progress) : null),
                ("Failure", job.Failure?.Message));
            PrintResult(job);
        },
        FileWriter(client, job));

    /// <summary>Prints a job that is done, or just its result, and gives the exit status that follows from it.</summary>
    public static int PrintOutcome(VmesServiceClient client, Job job, Printer printer, bool asJob)
    {
        if (asJob)
        {
            Print(client, job, printer);
        }
        else if (((IMessage?)job.EirpResult ?? job.InterferenceResult) is { } result)
        {
            printer.Print(result, () => PrintResult(job), FileWriter(client, job));
        }

        return job.State != JobState.Succeeded
            ? throw new InvalidOperationException(job.Failure?.Message ?? $"Job {job.Id} was cancelled.")
            : job.EirpResult is { Verdict.Passes: false } ? ExitStatus.CheckFailed : ExitStatus.Done;
    }

    public static double ShareDone(JobProgress progress) => (double)progress.DoneSampleCount / Math.Max(1, progress.TotalSampleCount);

    public static string? Estimate(JobProgress progress) => progress switch
    {
        { EirpEstimate: { } eirp } => $"{eirp.MaxBoresightDbw40Khz:F3} ({eirp.Interval.LowerDbw40Khz:F3} to {eirp.Interval.UpperDbw40Khz:F3}) dBW/40 kHz",
        { InterferenceEstimate: { } backOffs } => $"back-off {InterferenceView.Describe(backOffs.ShortTerm ?? backOffs.LongTerm)}",
        _ => null,
    };

    public static string? TimeLeft(JobProgress progress) => !progress.HasRemainingS ? null : progress.RemainingS switch
    {
        < 100 and var seconds => $"{seconds:F0} s",
        < 6000 and var seconds => $"{seconds / 60:F0} min",
        var seconds => $"{seconds / 3600:F1} h",
    };

    private static string StateName(Job job) => job.State.ToString().ToLowerInvariant();

    private static void PrintResult(Job job)
    {
        if (job.EirpResult is { } eirp)
        {
            EirpView.Print(eirp);
        }
        else if (job.InterferenceResult is { } interference)
        {
            InterferenceView.Print(interference);
        }
    }

    // The service writes the file, since only it has all of the job's input for a report.
    private static Action<string, TextWriter>? FileWriter(VmesServiceClient client, Job job) => job.State == JobState.Succeeded
        ? (extension, writer) => writer.Write(client.ExportJob(new() { Id = job.Id, Format = extension[1..] }).Content.ToStringUtf8())
        : null;
}
