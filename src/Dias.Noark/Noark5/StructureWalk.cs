using System.Globalization;
using System.Xml;
using System.Xml.Schema;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>The one pass over <c>arkivstruktur.xml</c>. It holds the open units, and of the others only their ids.</summary>
internal sealed class StructureWalk(PackageFile file, DocumentTests documents, TestLog log) : ElementWalk(file, log, N5.Validity, "arkiv")
{
    private const int Outside = int.MaxValue;

    private readonly string _path = file.Path.Value;
    private Unit? _unit;
    private DocumentObject _object = new();
    private int _businessDepth = Outside;
    private bool _hasAttributes;

    public StructureCounts Counts { get; } = new();

    public UnitIndex Units { get; } = new(log);

    public References SeriesReferences { get; } = new(file.Path.Value);

    public References ClassReferences { get; } = new(file.Path.Value);

    protected override string? CurrentId => _unit?.NearestId;

    protected override void Open(string name, int depth, XmlReader reader)
    {
        // Business-specific metadata may use any names, the standard's own included.
        if (depth > _businessDepth)
            _hasAttributes = reader.HasAttributes;
        else if (KindOf(name) is { } kind)
            OpenUnit(kind, name, depth, reader);
        else if (name == "virksomhetsspesifikkeMetadata")
            (_businessDepth, _hasAttributes) = (depth, false);
        else if (CountedBy(name) is { } test)
            Counts.Add(test);
    }

    protected override void Close(string name, int depth, string? text)
    {
        if (depth >= _businessDepth)
        {
            if (text is "" && !_hasAttributes)
                Log.Warning(N5.EmptyElements, Here(),
                    $"The business-specific element <{name}> is empty.",
                    $"Det virksomhetsspesifikke elementet <{name}> er tomt.");
            _businessDepth = depth == _businessDepth ? Outside : _businessDepth;
            return;
        }
        if (text is "")
            Log.Error(N5.EmptyElements, Here(),
                $"<{name}> is empty. An element without a value must be left out.",
                $"<{name}> er tomt. Et element uten verdi skal utelates.");
        if (_unit is not { } unit)
            return;
        if (depth == unit.Depth)
        {
            CloseUnit(unit);
            return;
        }
        if (unit.Fingerprint is not null)
            unit.Remember(name, text);
        if (text is not null && depth == unit.Depth + 1)
            ReadField(unit, name, text);
        else if (name == "avskrivningsmaate")
            Counts.Add(N5.SignOffs, text);
        // Before version 5.0 the element has a child of the same name, which holds the grade.
        if (name == "gradering" && depth == unit.Depth + 1)
            Counts.Add(N5.Gradings);
    }

    private static UnitKind? KindOf(string name) => name switch
    {
        "arkiv" => UnitKind.Archive,
        "arkivdel" => UnitKind.Series,
        "klassifikasjonssystem" => UnitKind.ClassificationSystem,
        "klasse" => UnitKind.Class,
        "mappe" => UnitKind.Folder,
        "registrering" => UnitKind.Registration,
        "dokumentbeskrivelse" => UnitKind.DocumentDescription,
        "dokumentobjekt" => UnitKind.DocumentObject,
        _ => null,
    };

    private static Test? CountedBy(string name) => name switch
    {
        "sakspart" or "part" => N5.Parties,
        "merknad" => N5.Remarks,
        "kryssreferanse" => N5.CrossReferences,
        "presedens" => N5.Precedents,
        "korrespondansepart" => N5.Correspondents,
        "dokumentflyt" => N5.DocumentFlows,
        "skjerming" => N5.Screenings,
        "kassasjon" => N5.PlannedDisposals,
        "utfoertKassasjon" => N5.Disposals,
        "konvertering" => N5.Conversions,
        _ => null,
    };

    private void OpenUnit(UnitKind kind, string name, int depth, XmlReader reader)
    {
        var parent = _unit;
        var isSystem = kind == UnitKind.ClassificationSystem;
        var type = kind is UnitKind.Folder or UnitKind.Registration ? TypeOf(reader) ?? name : null;
        Counts.Add(CountOf(kind), type);
        _unit = new Unit(kind, name, depth, Line, parent)
        {
            SystemNumber = isSystem ? Counts[N5.Systems] : parent?.SystemNumber ?? 0,
            IsPrimary = isSystem ? parent?.Has(kind) != true : parent?.IsPrimary == true,
            IsRegistryEntry = type == "journalpost",
        };
        parent?.Adopt(kind);
        if (parent is { Kind: UnitKind.Class } && kind is UnitKind.Folder or UnitKind.Registration)
            Counts.Add(kind == UnitKind.Folder ? N5.FoldersByClass : N5.RegistrationsByClass, parent.Label ?? parent.Id ?? "");
        if (kind == UnitKind.DocumentObject)
            _object = new DocumentObject();
    }

    private static string? TypeOf(XmlReader reader) =>
        reader.GetAttribute("type", XmlSchema.InstanceNamespace) is { } type ? type[(type.IndexOf(':') + 1)..].Trim() : null;

    private static Test CountOf(UnitKind kind) => kind switch
    {
        UnitKind.Archive => N5.Archives,
        UnitKind.Series => N5.Series,
        UnitKind.ClassificationSystem => N5.Systems,
        UnitKind.Class => N5.Classes,
        UnitKind.Folder => N5.Folders,
        UnitKind.Registration => N5.Registrations,
        UnitKind.DocumentDescription => N5.Descriptions,
        _ => N5.Objects,
    };

    private void ReadField(Unit unit, string name, string text)
    {
        switch (unit.Kind, name)
        {
            case (_, "systemID") when text.Length > 0:
                unit.Id = text;
                break;
            case (UnitKind.DocumentObject, _):
                _object.Read(name, text, Line);
                break;
            case (_, "referanseArkivdel") when text.Length > 0:
                SeriesReferences.Add(text, Line, unit.Id);
                break;
            case (_, "referanseSekundaerKlassifikasjon") when text.Length > 0:
                ClassReferences.Add(text, Line, unit.Id);
                break;
            case (UnitKind.Series, "arkivdelstatus"):
                Counts.Add(N5.SeriesStatus, text);
                break;
            case (UnitKind.Class, "klasseID"):
                unit.Label = text;
                break;
            case (UnitKind.Folder, "opprettetDato"):
                Counts.Add(N5.FoldersByYear, YearOf(DateSpan.Parse(text)));
                break;
            case (UnitKind.Folder, "saksstatus"):
                ReadStatus(N5.CaseStatus, name, text, "Avsluttet", "Utgår");
                break;
            case (UnitKind.Registration, "opprettetDato"):
                ReadCreationDate(unit, text);
                break;
            case (UnitKind.Registration, "journalposttype"):
                (unit.IsRegistryEntry, unit.HasEntryType) = (true, text.Length > 0);
                Counts.Add(N5.EntryTypes, text);
                break;
            case (UnitKind.Registration, "journalstatus"):
                ReadStatus(N5.EntryStatus, name, text, "Arkivert", "Utgår");
                break;
            case (UnitKind.Registration, "journaldato"):
                Counts.Journalled = Counts.Journalled.With(DateSpan.Parse(text));
                break;
            case (UnitKind.DocumentDescription, "dokumentstatus"):
                ReadStatus(N5.DocumentStatus, name, text, "Dokumentet er ferdigstilt");
                break;
        }
    }

    private static string YearOf(DateOnly? date) => date?.Year.ToString("D4", CultureInfo.InvariantCulture) ?? "?";

    private void ReadCreationDate(Unit unit, string text)
    {
        var date = DateSpan.Parse(text);
        unit.HasCreationDate = date is not null;
        Counts.Add(N5.RegistrationsByYear, YearOf(date));
        Counts.Created = Counts.Created.With(date);
    }

    private void ReadStatus(Test test, string name, string status, params ReadOnlySpan<string> closed)
    {
        Counts.Add(test, status);
        foreach (var allowed in closed)
        {
            if (status.Equals(allowed, StringComparison.OrdinalIgnoreCase))
                return;
        }
        Log.Error(test, Here(),
            $"<{name}> is {Words.Quote(status)}. What is transferred must be finished: '{string.Join("' or '", closed)}'.",
            $"<{name}> er {Words.Quote(status)}. Det som avleveres, skal være ferdig: '{string.Join("' eller '", closed)}'.");
    }

    private void CloseUnit(Unit unit)
    {
        var place = new Place(_path, unit.Line, unit.NearestId);
        Units.Add(unit, _path);
        switch (unit.Kind)
        {
            case UnitKind.Class:
                CloseClass(unit, place);
                break;
            case UnitKind.Folder when !unit.HasChildren:
                Counts.Add(N5.EmptyFolders);
                break;
            case UnitKind.Registration:
                CloseRegistration(unit, place);
                break;
            case UnitKind.DocumentDescription when !unit.HasChildren:
                Counts.Add(N5.EmptyDescriptions);
                break;
            case UnitKind.DocumentObject:
                Counts.Add(N5.Formats, _object.Format);
                documents.Add(_object, _object.Line > 0 ? place with { Line = _object.Line } : place);
                break;
        }
        _unit = unit.Parent;
    }

    private void CloseClass(Unit unit, Place place)
    {
        if (unit.IsPrimary && !unit.HasChildren)
            Counts.Add(N5.UnusedClasses);
        if (unit.Has(UnitKind.Class) && unit.Has(UnitKind.Folder))
            Log.Error(N5.ClassesWithFolders, place,
                "The class has both subclasses and folders. Folders belong in the lowest classes.",
                "Klassen har både underklasser og mapper. Mapper hører til i de laveste klassene.");
        if (unit.Has(UnitKind.Class) && unit.Has(UnitKind.Registration))
            Log.Error(N5.ClassesWithRegistrations, place,
                "The class has both subclasses and registrations. Registrations belong in the lowest classes.",
                "Klassen har både underklasser og registreringer. Registreringer hører til i de laveste klassene.");
    }

    private void CloseRegistration(Unit unit, Place place)
    {
        if (!unit.Has(UnitKind.DocumentDescription))
            Counts.Add(N5.EmptyRegistrations);
        if (!unit.HasCreationDate)
            Log.Error(N5.RegistrationDates, place,
                "The registration's <opprettetDato> is missing or is not a date of the form YYYY-MM-DD.",
                "Registreringens <opprettetDato> mangler eller er ikke en dato på formen ÅÅÅÅ-MM-DD.");
        if (!unit.IsRegistryEntry)
            return;
        Counts.RegistryEntries++;
        if (!unit.HasEntryType)
            Log.Error(N5.EntryTypes, place,
                "The registry entry's <journalposttype> is missing or empty.",
                "Journalpostens <journalposttype> mangler eller er tom.");
    }
}
