using AntPat.PatternSdk;

namespace AntPat.Service.Patterns;

/// <summary>The notices that apply to a result, each once however many rows raise it.</summary>
internal sealed class NoticeSet
{
    private readonly OrderedDictionary<(string Code, string Clause), Notice> _notices = [];

    public IEnumerable<Types.V1.Notice> Messages =>
        _notices.Values.Select(notice => new Types.V1.Notice { Code = notice.Code, Message = notice.Message, Clause = notice.Citation.ToString() });

    /// <summary>All of a pattern's notices, for a result that concerns every angle.</summary>
    public static IEnumerable<Types.V1.Notice> ForAllAngles(IEnumerable<Notice> notices) => new NoticeSet().Add([.. notices], [0, 180]).Messages;

    public NoticeSet Add(IReadOnlyList<Notice> notices, ReadOnlySpan<double> anglesDeg)
    {
        for (var i = 0; i < notices.Count; i++)
        {
            var key = (notices[i].Code, notices[i].Citation.Clause);
            if (!_notices.ContainsKey(key) && Applies(notices[i], anglesDeg))
            {
                _notices.Add(key, notices[i]);
            }
        }

        return this;
    }

    private static bool Applies(Notice notice, ReadOnlySpan<double> anglesDeg)
    {
        if (notice is { BeyondDeg: null, WithinDeg: null })
        {
            return true;
        }

        double beyondDeg = notice.BeyondDeg ?? -1, withinDeg = notice.WithinDeg ?? 181;
        foreach (var angleDeg in anglesDeg)
        {
            if (Math.Abs(GainCurve.WrapDeg(angleDeg)) is var sizeDeg && sizeDeg > beyondDeg && sizeDeg < withinDeg)
            {
                return true;
            }
        }

        return false;
    }
}
