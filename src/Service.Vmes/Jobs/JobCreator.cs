using System.Security.Cryptography;
using System.Text;
using AntPat.Formats.Input;
using AntPat.Hosting;
using AntPat.Service.Vmes.Studies;
using AntPat.Vmes.V1;
using Google.Protobuf;
using Grpc.Core;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>Turns a request into a stored job. All checks come before anything is stored, so bad input leaves nothing behind.</summary>
internal sealed class JobCreator(IGrainFactory grains, StudyFactory factory)
{
    private const int LongestRequestId = 128, IdBytes = 10;

    public async Task<JobSnapshot> CreateAsync(CreateJobRequest request, ServerCallContext context)
    {
        if (request.RequestId.Length > LongestRequestId)
        {
            throw new InputException("request_id", $"has {request.RequestId.Length} characters. Allowed: up to {LongestRequestId}.");
        }

        Check.Required<IMessage>("eirp", (IMessage?)request.Eirp ?? request.Interference, "Give the study to run, as eirp or interference.");
        var requestHash = Hash(request);

        // With the id derived from the key, the job's own grain settles a race between retries.
        var id = request.RequestId.Length > 0 ? SHA256.HashData(Encoding.UTF8.GetBytes(request.RequestId)) : RandomNumberGenerator.GetBytes(IdBytes);
        var grain = grains.GetGrain<IJobGrain>(Convert.ToHexStringLower(id, 0, IdBytes));
        var snapshot = request.RequestId.Length > 0 ? await grain.GetAsync() : null;
        if (snapshot is null)
        {
            var input = request.Eirp is { } eirp ? (await factory.PrepareAsync(eirp, context)).Input : (await factory.PrepareAsync(request.Interference, context)).Input;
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
}
