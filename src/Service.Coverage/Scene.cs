using System.Security.Cryptography;
using AntPat.Coverage.V1;
using AntPat.Formats.Areas;
using AntPat.Formats.Input;
using AntPat.Geodesy;
using AntPat.Hosting;
using AntPat.Service.Coverage.Geometry;
using AntPat.Types.V1;
using Google.Protobuf;

namespace AntPat.Service.Coverage;

/// <summary>The part of a request's beam that needs no pattern: the satellite, and the service polygon as it sees it.</summary>
internal sealed class Scene
{
    private const string AreaField = "beam.area";

    private readonly List<Notice> _notices = [];
    private readonly string _areaSha256 = "";

    public Scene(Beam? request, Limits limits, CancellationToken cancellation)
    {
        Request = Check.Required("beam", request, "Give the satellite, the pattern, and an area or a boresight.");
        View = new(SiteField.ReadLonDeg("beam.satellite_lon_deg", Request.HasSatelliteLonDeg, Request.SatelliteLonDeg));
        Earth = new(View, Check.InRange("beam.min_elevation_deg", Request.MinElevationDeg, 0, 89));
        CornerGains = Request.CornerGains;
        var toleranceDeg = Check.InRange("beam.pointing_tolerance_deg", Request.PointingToleranceDeg, 0, 5);
        var boresight = Request.Boresight is { } site ? SiteField.Read("beam.boresight", site) : (EarthSite?)null;
        if (boresight is { } given && View.ElevationDeg(given) < 0)
        {
            throw new InputException("beam.boresight", $"is {given.LatDeg}, {given.LonDeg}, which is below the horizon of a satellite at {View.LonDeg}.");
        }

        if (Request.Area is null)
        {
            Boresight = boresight ?? throw new InputException(AreaField, "is required. A beam with an off-axis pattern may have a boresight instead.");
            return;
        }

        var (content, bytes) = ReadArea(Request.Area, limits);
        Limits.Require(AreaField, content.Region.Polygons.Sum(polygon => polygon.Rings.Sum(ring => ring.LonDeg.Count)), "vertices", limits.Vertices, nameof(limits.Vertices));
        _areaSha256 = Convert.ToHexStringLower(SHA256.HashData(bytes));
        CornerGains = CornerGains.Count > 0 ? CornerGains : content.CornerGains;
        var ground = new GroundArea(AreaField, content.Region, content.IsPointList);
        Note(content.Notices);
        if (ground.WasRepaired)
        {
            Note(content.IsPointList ? "POINTS_NOT_AN_OUTLINE" : "RING_REPAIRED", content.IsPointList
                ? "Joined in order the points cross their own path, so their convex hull is the area."
                : "A ring crosses itself or another. All that it encloses was taken as the area.");
        }

        GroundParts = VisibleParts(ground, Earth);
        var seen = GroundParts.Select(part => part.Mapped(Earth.ToView).Valid()).ToList();
        if (Request.ServiceArc is { } arc)
        {
            seen.AddRange(FromArcEnds(ground, arc, boresight ?? CentreOf(Fit(Collect(seen), cancellation))));
        }

        Area = toleranceDeg > 0 ? Regions.Union(seen.SelectMany(Regions.Polygons).Select(part => part.GrownAtLeast(toleranceDeg))) : Collect(seen);
        Ellipse = Fit(Area, cancellation);
        Boresight = boresight ?? CentreOf(Ellipse);
    }

    public Beam Request { get; }

    public SatelliteView View { get; }

    public VisibleEarth Earth { get; }

    public EarthSite Boresight { get; }

    public IReadOnlyList<PlacedGain> CornerGains { get; }

    /// <summary>The service polygon in the view, as parts that may overlap. Null without an area, as is the ellipse.</summary>
    public Shape? Area { get; }

    public EnclosingEllipse? Ellipse { get; }

    public IReadOnlyList<Shape> GroundParts { get; } = [];

    public IEnumerable<Notice> Notices => _notices.DistinctBy(notice => (notice.Code, notice.Clause, notice.Clause.Length > 0 ? "" : notice.Message));

    public static Site ToSite(EarthSite site) => new() { LatDeg = site.LatDeg, LonDeg = Math.IEEERemainder(site.LonDeg, 360) };

    public void Note(IEnumerable<Notice> notices) => _notices.AddRange(notices.Except(_notices).ToList());

    public void Note(string code, string message) => Note([new() { Code = code, Message = message }]);

    public Ellipse? Describe(EnclosingEllipse? ellipse) => ellipse is null ? null : new()
    {
        Centre = ToSite(CentreOf(ellipse)),
        Shape = new() { MajorDeg = 2 * ellipse.SemiMajorDeg, MinorDeg = 2 * ellipse.SemiMinorDeg, OrientationDeg = ellipse.OrientationDeg },
    };

    public CoverageProvenance Provenance(Patterns.V1.PatternProvenance? pattern)
    {
        var beam = Request.Clone();
        beam.Area = Request.Area is null ? null : Request.Area.File is { } file ? new() { File = new() { Name = file.Name } } : new() { Region = new() };
        beam.Pattern?.Measured?.Content = ByteString.Empty;
        return new()
        {
            Citation = new() { Recommendation = "ITU-R S.672", Edition = "4", Clause = "Annex 1, section 2.1, and Annex 2" },
            AntpatVersion = Product.Version,
            Pattern = pattern,
            Beam = beam,
            AreaSha256 = _areaSha256,
        };
    }

    private static NetTopologySuite.Geometries.GeometryCollection Collect(IEnumerable<Shape> parts) => Regions.Factory.CreateGeometryCollection([.. parts]);

    private static (AreaContent Content, byte[] Bytes) ReadArea(Area area, Limits limits)
    {
        if (area.File is not { } file)
        {
            return (new(Check.Required(AreaField, area.Region, "Allowed: a file or a region.")), area.Region.ToByteArray());
        }

        var bytes = file.Content.ToByteArray();
        return (Check.File($"{AreaField}.file", file.Name, name => AreaReader.Read(bytes, name, limits.UnpackedBytes, limits.Nesting)), bytes);
    }

    private EarthSite CentreOf(EnclosingEllipse ellipse) => View.Ground(View.Project(ellipse.View.Direction(default)));

    private EnclosingEllipse Fit(Shape area, CancellationToken cancellation) =>
        EnclosingEllipse.Around([.. area.ConvexHull().Coordinates.Skip(1).Select(corner => View.Direction(corner.ToPoint()))], View, cancellation);

    private List<Shape> VisibleParts(GroundArea ground, VisibleEarth earth)
    {
        var (parts, isCut) = ground.SeenFrom(earth);
        var limit = earth.MinElevationDeg > 0 ? $"{earth.MinElevationDeg} degrees of elevation" : "the horizon";
        if (parts.Count == 0)
        {
            throw new InputException(AreaField, $"is wholly below {limit} for a satellite at {earth.View.LonDeg}."
                + (ground.WouldBeSeenIfSwapped(earth.View) ? " It would be in view if its latitude and longitude are swapped." : ""));
        }

        if (isCut)
        {
            Note("AREA_PARTLY_HIDDEN", $"Part of the area is below {limit} for a satellite at {earth.View.LonDeg}, and was cut off.");
        }

        return parts;
    }

    private IEnumerable<Shape> FromArcEnds(GroundArea ground, ServiceArc arc, EarthSite aim)
    {
        foreach (var (name, isPresent, given) in new[] { ("west", arc.HasWestLonDeg, arc.WestLonDeg), ("east", arc.HasEastLonDeg, arc.EastLonDeg) })
        {
            var field = $"beam.service_arc.{name}_lon_deg";
            if (Math.Abs(Math.IEEERemainder(SiteField.ReadLonDeg(field, isPresent, given) - View.LonDeg, 360)) > 60)
            {
                throw new InputException(field, $"is {given}. Allowed: within 60 degrees of the satellite at {View.LonDeg}.");
            }

            // The antenna stays aimed at the same place, so each view is laid over the nominal one there.
            var end = new SatelliteView(given);
            SatelliteView there = end.CentredOn(end.DirectionTo(aim)), here = View.CentredOn(View.DirectionTo(aim));
            foreach (var part in VisibleParts(ground, new(end, Earth.MinElevationDeg)))
            {
                yield return part.Mapped(point => View.Project(here.Direction(there.Project(new EarthSite(point.Y, point.X))))).Valid();
            }
        }
    }
}
