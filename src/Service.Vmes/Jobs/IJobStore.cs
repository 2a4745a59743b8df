using AntPat.Vmes.V1;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>A job as stored.</summary>
/// <param name="Job">Its public state, with its outcome once it has one.</param>
/// <param name="RequestHash">Tells a repeated request from another with the same idempotency key.</param>
/// <param name="Checkpoint">The packed counts of the shards finished so far; empty once the job is done.</param>
internal sealed record StoredJob(Job Job, string RequestHash, byte[] Checkpoint);

/// <summary>Keeps jobs. A write is durable and whole when it returns. Only a job's own grain writes it.</summary>
internal interface IJobStore
{
    Task InsertAsync(StoredJob job, JobInput input);

    Task UpdateAsync(StoredJob job);

    Task DeleteAsync(string id);

    Task<StoredJob?> FindAsync(string id);

    Task<JobInput> ReadInputAsync(string id);

    /// <summary>Jobs without their outcomes, newest first, each with a position to continue before.</summary>
    Task<IReadOnlyList<(long Position, Job Job)>> ListAsync(long beforePosition, int count);

    Task<IReadOnlyList<string>> ListUnfinishedIdsAsync();
}
