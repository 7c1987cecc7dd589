namespace Dias.Asta;

/// <summary>The codes of findings about an AIP.</summary>
internal static class AipFaults
{
    public const string IndexInvalid = "avid-index-invalid";
    public const string FileMissing = "avid-file-missing";
    public const string FileChanged = "avid-file-changed";
    public const string FileUnlisted = "avid-file-unlisted";
    public const string TableInvalid = "avid-table-invalid";
    public const string MediumAbsent = "avid-medium-absent";
    public const string SchemasAbsent = "avid-schemas-absent";
}
