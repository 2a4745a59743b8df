using AntPat.Formats.Messages;
using Google.Protobuf;

namespace AntPat.Cli.Output;

/// <summary>Sends a response where the flags say: to the screen for people or as JSON, and to a file.</summary>
internal sealed class Printer(bool printsJson, OutputFile? file)
{
    public bool WritesFile => file is not null;

    /// <summary>Prints columns, or writes them as CSV, and then says where they came from.</summary>
    /// <param name="response">What <c>--json</c> prints.</param>
    /// <param name="columns">The columns.</param>
    /// <param name="printOrigin">Prints the notices and the provenance.</param>
    /// <param name="drawSvg">Draws them, for a command that offers a plot.</param>
    public void PrintColumns(IMessage response, IReadOnlyList<NumberColumn> columns, Action printOrigin, Func<string>? drawSvg = null) => Print(
        response,
        () =>
        {
            if (!WritesFile)
            {
                NumberColumn.Print(columns);
            }

            printOrigin();
        },
        (extension, writer) =>
        {
            if (extension == ".svg")
            {
                writer.Write(drawSvg!());
            }
            else
            {
                NumberColumn.WriteCsv(columns, writer);
            }
        });

    /// <summary>Prints a stream's messages as they arrive, as one line of JSON each if asked, and then writes the file.</summary>
    public async Task PrintEachAsync<T>(IAsyncEnumerable<T> stream, Action<T> printOne, Action<IReadOnlyList<T>> printEnd, Action<IReadOnlyList<T>, string, TextWriter> writeFile)
        where T : IMessage
    {
        List<T> all = [];
        await foreach (var message in stream)
        {
            all.Add(message);
            (printsJson ? each => Console.WriteLine(MessageJson.OneLine.Format(each)) : printOne)(message);
        }

        if (!printsJson)
        {
            printEnd(all);
        }

        file?.Write(file.Extension == ".json"
            ? writer => writer.WriteLine($"[\n{string.Join(",\n", all.Select(each => MessageJson.OneLine.Format(each)))}\n]")
            : writer => writeFile(all, file.Extension, writer));
    }

    /// <param name="response">What <c>--json</c> prints, and what a .json file holds.</param>
    /// <param name="printForPeople">Prints it otherwise.</param>
    /// <param name="writeFile">Writes it in the format of any other extension; null if there is nothing to write.</param>
    public void Print(IMessage response, Action printForPeople, Action<string, TextWriter>? writeFile = null)
    {
        // The screen comes first, so that a full disk does not cost the result of a long run.
        if (printsJson)
        {
            Console.WriteLine(MessageJson.Indented.Format(response));
        }
        else
        {
            printForPeople();
        }

        if (file?.Extension == ".json")
        {
            file.Write(writer => writer.WriteLine(MessageJson.Indented.Format(response)));
        }
        else
        {
            file?.Write(writer => (writeFile ?? throw new InvalidOperationException($"There is no result to write to {file.Path}."))(file.Extension, writer));
        }
    }
}
