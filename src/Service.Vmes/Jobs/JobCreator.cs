using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using AntPat.Formats.Input;
using AntPat.Hosting;
using AntPat.Patterns.V1;
using AntPat.Service.Vmes.Eirp;
using AntPat.Vmes.V1;
using Google.Protobuf;
using Grpc.Core;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>Turns a request into a stored job. All checks come before anything is stored, so bad input leaves nothing behind.</summary>
internal sealed class JobCreator(IGrainFactory grains, PatternCaller patterns)
{
    private const int LongestRequestId = 128, IdBytes = 10;
    private const double UsualDepthDb = 70, DeepestDb = 250;

    public async Task<JobSnapshot> CreateAsync(CreateJobRequest request, ServerCallContext context)
    {
        if (request.RequestId.Length > LongestRequestId)
        {
            throw new InputException("request_id", $"has {request.RequestId.Length} characters. Allowed: up to {LongestRequestId}.");
        }

        Check.Required("eirp", request.Eirp, "Give the study to run.");
        var requestHash = Hash(request);

        // With the id derived from the key, the job's own grain settles a race between retries.
        var id = request.RequestId.Length > 0 ? SHA256.HashData(Encoding.UTF8.GetBytes(request.RequestId)) : RandomNumberGenerator.GetBytes(IdBytes);
        var grain = grains.GetGrain<IJobGrain>(Convert.ToHexStringLower(id, 0, IdBytes));
        var snapshot = request.RequestId.Length > 0 ? await grain.GetAsync() : null;
        if (snapshot is null)
        {
            var input = await PrepareAsync(request.Eirp, context);
            context.CancellationToken.ThrowIfCancellationRequested();
            snapshot = await grain.CreateAsync(requestHash, new(input.ToByteArray()));
        }

        return snapshot.RequestHash == requestHash
            ? snapshot
            : throw Errors.Status(StatusCode.AlreadyExists, $"This request_id made job {snapshot.ToJob().Id} for a different study. Use a new one.");
    }

    // Deterministic output sorts map entries, which clients send in any order.
    private static string Hash(CreateJobRequest request)
    {
        var bytes = new byte[request.CalculateSize()];
        using var output = new CodedOutputStream(bytes) { Deterministic = true };
        request.WriteTo(output);
        return Convert.ToHexStringLower(SHA256.HashData(bytes));
    }

    private async Task<JobInput> PrepareAsync(EirpRequest request, ServerCallContext context)
    {
        Task<TabulatePatternResponse> TabulateAsync(double depthDb) =>
            patterns.CallAsync("eirp.pattern", context, (client, options) => client.TabulatePatternAsync(new() { Pattern = request.Pattern, DepthDb = depthDb }, options));

        EirpRequests.Resolve(request);
        var table = await TabulateAsync(UsualDepthDb);

        // The table's floor must lie under the lowest gain that can pass the reference, and a high static limit lowers that.
        for (var depthDb = UsualDepthDb; depthDb < DeepestDb;)
        {
            var highestDbw40Khz = Math.Max(new EirpStudy(request, table).Terminal.StaticLimitDbw40Khz, request.BoresightDbw40Khz);
            if (highestDbw40Khz - ReferenceMask.LowestDbw40Khz < depthDb - 1)
            {
                break;
            }

            depthDb = Math.Min(depthDb + 30, DeepestDb);
            table = await TabulateAsync(depthDb);
        }

        request.Pattern = table.Provenance.Pattern;
        return new() { Eirp = request, PatternTable = table, TraceParent = Activity.Current?.Id ?? "" };
    }
}
