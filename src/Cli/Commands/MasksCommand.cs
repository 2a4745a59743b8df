using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Gateway;
using AntPat.Vmes.V1;
using Grpc.Core;

namespace AntPat.Cli.Commands;

internal sealed class MasksCommand() : ClientCommand(SuiteService.Vmes, "masks", "List the named reference masks. --json adds their rows.", "vmes masks")
{
    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer) => async (channel, cancellation) =>
    {
        var response = await new VmesService.VmesServiceClient(channel).ListMasksAsync(new(), cancellationToken: cancellation);
        printer.Print(response, () => Screen.Table(["Name", "Text", "Starts at", "Confirmation"], response.Masks.Select(mask => new[]
        {
            mask.Name, mask.Title, $"{mask.Table.OffAxisDeg[0]} deg, {mask.Table.DensityDbw[0]:F2} dBW/{mask.Table.BandwidthKhz} kHz", EirpView.Describe(mask.Confirmation),
        })));
        return ExitStatus.Done;
    };
}
