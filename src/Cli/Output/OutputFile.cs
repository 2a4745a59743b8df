using AntPat.Formats.Input;

namespace AntPat.Cli.Output;

/// <summary>The file named by <c>--output</c>. It is checked before the work starts, and replaced only by a complete successor.</summary>
internal sealed class OutputFile
{
    public OutputFile(string path, IReadOnlyList<string> extensions, IEnumerable<string> commandLine, string flag = "--output")
    {
        (Path, Extension) = (path, System.IO.Path.GetExtension(path).ToLowerInvariant());
        if (!extensions.Contains(Extension))
        {
            throw new InputException(flag, $"is {path}. Allowed: a name that ends in {string.Join(", ", extensions)}.");
        }

        var fullPath = System.IO.Path.GetFullPath(path);
        if (!Directory.Exists(System.IO.Path.GetDirectoryName(fullPath)) || Directory.Exists(path))
        {
            throw new InputException(flag, $"is {path}, which is not a file in a folder that exists.");
        }

        if (commandLine.Count(word => new[] { word, word.Split(':')[0] }.Any(name => File.Exists(name) && System.IO.Path.GetFullPath(name) == fullPath)) > 1)
        {
            throw new InputException(flag, $"is {path}, which this command also reads. Choose another name.");
        }
    }

    public string Path { get; }

    public string Extension { get; }

    public void Write(Action<TextWriter> write)
    {
        var draft = $"{Path}.{Environment.ProcessId}.tmp";
        try
        {
            using (var writer = File.CreateText(draft))
            {
                write(writer);
            }

            File.Move(draft, Path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }

        Console.Error.WriteLine($"Wrote {Path}");
    }
}
