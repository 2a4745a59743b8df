using AntPat.Vmes.V1;
using Orleans.Concurrency;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>A job at one moment.</summary>
/// <param name="Revision">Differs whenever the job does.</param>
/// <param name="Owner">The caller that created it.</param>
/// <param name="RequestHash">Identifies the request that created it.</param>
/// <param name="JobBytes">The <see cref="Job"/>, serialised once for all its watchers.</param>
[GenerateSerializer, Immutable, Alias("antpat.JobSnapshot")]
internal sealed record JobSnapshot(Guid Revision, string Owner, string RequestHash, byte[] JobBytes)
{
    public Job ToJob() => Job.Parser.ParseFrom(JobBytes);
}

/// <summary>The one owner of a job, keyed by its id. Each call gives null if there is no such job.</summary>
[Alias("antpat.IJobGrain")]
internal interface IJobGrain : IGrainWithStringKey
{
    /// <summary>Also starts a job that is new in the store, or was interrupted.</summary>
    [Alias("Get"), AlwaysInterleave]
    Task<JobSnapshot?> GetAsync();

    /// <summary>Returns once the job is done, or differs from a revision after the shortest wait; or after some seconds anyway.</summary>
    [Alias("WaitForChange"), AlwaysInterleave]
    Task<JobSnapshot?> WaitForChangeAsync(Guid seenRevision, TimeSpan shortestWait);

    [Alias("Cancel")]
    Task<JobSnapshot?> CancelAsync();

    /// <returns>The job as it was.</returns>
    [Alias("Delete")]
    Task<JobSnapshot?> DeleteAsync();
}
