using AntPat.Formats.Input;

namespace AntPat.Hosting;

/// <summary>What a file held at most a second ago, so that keys and certificates change without a restart.</summary>
public sealed class WatchedFile<T>
{
    private const int FreshForMs = 1000;

    private readonly Func<string> _read;
    private readonly Func<string, T> _parse;
    private readonly Lock _lock = new();
    private (string Text, T Value, long ReadAtMs) _latest;

    /// <param name="key">The setting that names the file. One that cannot be used now stops the host.</param>
    /// <param name="read">Reads its text.</param>
    /// <param name="parse">Turns that into the value.</param>
    public WatchedFile(string key, Func<string> read, Func<string, T> parse)
    {
        (_read, _parse) = (read, parse);
        try
        {
            var text = read();
            _latest = (text, parse(text), Environment.TickCount64);
        }
        catch (Exception error)
        {
            throw new InputException(key, $"cannot be used: {error.Message}");
        }
    }

    /// <param name="whenUnusable">Gets the fault and the last good value, and gives the value to use until the file is mended.</param>
    public T Read(Func<Exception, T, T> whenUnusable)
    {
        lock (_lock)
        {
            if (Environment.TickCount64 - _latest.ReadAtMs > FreshForMs)
            {
                try
                {
                    var text = _read();
                    _latest = (text, text == _latest.Text ? _latest.Value : _parse(text), Environment.TickCount64);
                }
                catch (Exception error)
                {
                    _latest = ("\0", whenUnusable(error, _latest.Value), Environment.TickCount64);
                }
            }

            return _latest.Value;
        }
    }
}
