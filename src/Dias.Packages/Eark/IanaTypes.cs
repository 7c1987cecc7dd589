using System.Text.RegularExpressions;

namespace Dias.Packages.Eark;

internal enum Registration
{
    Registered,

    /// <summary>Well formed, but private or unknown to Dias.</summary>
    Unregistered,
    Malformed,
}

/// <summary>
/// Media types. Dias carries the names of IANA's standards tree that files in archives have. It takes the vendor and
/// personal trees, and names with a suffix such as <c>+xml</c>, on trust.
/// </summary>
internal static partial class IanaTypes
{
    private static readonly Dictionary<string, HashSet<string>> Standard = new (string Type, string Subtypes)[]
    {
        ("application", "applefile cbor cms dicom dns ecmascript edi-consent edi-x12 edifact efi exi express fastinfoset fdf fits font-sfnt font-tdpfr font-woff "
            + "gzip hyperstudio iges java-archive javascript json json-seq jsonpath jwt link-format lxf mac-binhex40 macwriteii marc mathematica mbox mp21 mp4 msword "
            + "mxf n-quads n-triples node octet-stream oda odx ogg onenote oxps p21 pdf pdx pem-certificate-chain pgp-encrypted pgp-keys pgp-signature pkcs10 pkcs12 "
            + "pkcs7-mime pkcs7-signature pkcs8 pkix-attr-cert pkix-cert pkix-crl pkixcmp postscript relax-ng-compact-syntax riscos rtf sdp sgml sieve smil "
            + "sparql-query sql srgs timestamp-query timestamp-reply timestamped-data toml trig tzif warc wasm wita wordperfect5.1 xfdf xml xml-dtd "
            + "xml-external-parsed-entity yaml yang zip zlib zstd"),
        ("audio", "32kadpcm 3gpp 3gpp2 aac ac3 amr amr-wb asc atrac3 basic dls dv eac3 evrc flac g722 g729 gsm ilbc l8 l16 l20 l24 matroska mhas midi-clip mobile-xmf "
            + "mp4 mp4a-latm mpa mpeg mpeg4-generic ogg opus pcma pcmu qcelp sofa sp-midi speex usac vorbis"),
        ("font", "collection otf sfnt ttf woff woff2"),
        ("haptics", "hjif hmpg ivs"),
        ("image", "aces apng avci avcs avif bmp cgm dicom-rle dpx emf fits g3fax gif heic heic-sequence heif heif-sequence hej2k ief j2c jls jp2 jpeg jph jphc jpm jpx "
            + "jxl jxr jxs ktx ktx2 naplps png t38 tiff tiff-fx webp wmf"),
        ("message", "cpim delivery-status disposition-notification external-body feedback-report global global-headers http news partial rfc822 sip"),
        ("model", "3mf e57 gltf-binary iges jt mesh mtl obj prc step stl u3d vrml x3d-vrml"),
        ("multipart", "alternative appledouble byteranges digest encrypted form-data mixed parallel related report signed"),
        ("text", "cache-manifest calendar cql css csv csv-schema directory dns ecmascript enriched gff3 html javascript markdown n3 plain provenance-notation "
            + "rfc822-headers richtext rtf sgml shaclc shex spdx strings tab-separated-values troff turtle uri-list vcard vtt wgsl xml xml-external-parsed-entity"),
        ("video", "3gpp 3gpp2 av1 dv evc ffv1 h261 h263 h264 h265 h266 iso.segment jpeg jpeg2000 jxsv matroska matroska-3d mj2 mp1s mp2p mp2t mp4 mp4v-es mpeg "
            + "mpeg4-generic mpv ogg quicktime raw vc1 vc2 vp8 vp9"),
    }.ToDictionary(entry => entry.Type, entry => entry.Subtypes.Split(' ').ToHashSet(StringComparer.OrdinalIgnoreCase), StringComparer.OrdinalIgnoreCase);

    public static Registration Classify(string mediaType)
    {
        if (mediaType.Split(';')[0].Trim().Split('/') is not [var type, var subtype] || !Standard.TryGetValue(type, out var known))
            return Registration.Malformed;
        if (known.Contains(subtype))
            return Registration.Registered;
        return !Subtype().IsMatch(subtype) ? Registration.Malformed : TakenOnTrust().IsMatch(subtype) ? Registration.Registered : Registration.Unregistered;
    }

    /// <summary>Whether the type says itself that it is not registered, as <c>audio/x-wav</c> does.</summary>
    public static bool IsPrivate(string mediaType) =>
        mediaType.Contains("/x-", StringComparison.OrdinalIgnoreCase) || mediaType.Contains("/x.", StringComparison.OrdinalIgnoreCase);

    /// <summary>The registered type that a name suggests.</summary>
    public static string OfName(PackagePath path) => path.Extension switch
    {
        "txt" or "log" => "text/plain",
        "htm" or "html" => "text/html",
        "md" => "text/markdown",
        "tsv" => "text/tab-separated-values",
        "xml" or "xsd" => "application/xml",
        "jpg" or "jpeg" => "image/jpeg",
        "tif" or "tiff" => "image/tiff",
        "svg" => "image/svg+xml",
        "mp3" => "audio/mpeg",
        "wav" => "audio/vnd.wave",
        "mp4" => "video/mp4",
        "mpg" or "mpeg" => "video/mpeg",
        "mov" => "video/quicktime",
        "mkv" => "video/matroska",
        "eml" => "message/rfc822",
        "gz" => "application/gzip",
        "doc" => "application/msword",
        "xls" => "application/vnd.ms-excel",
        "ppt" => "application/vnd.ms-powerpoint",
        "docx" => "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
        "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        "pptx" => "application/vnd.openxmlformats-officedocument.presentationml.presentation",
        "odt" => "application/vnd.oasis.opendocument.text",
        "ods" => "application/vnd.oasis.opendocument.spreadsheet",
        "odp" => "application/vnd.oasis.opendocument.presentation",
        "flac" => "audio/flac",
        var same and ("csv" or "css") => "text/" + same,
        var same and ("png" or "gif" or "bmp" or "jp2" or "webp") => "image/" + same,
        var same and ("pdf" or "zip" or "json" or "rtf" or "warc" or "mbox" or "sql") => "application/" + same,
        _ => "application/octet-stream",
    };

    [GeneratedRegex("^[A-Za-z0-9][A-Za-z0-9!#$&^_.+-]{0,126}$")]
    private static partial Regex Subtype();

    [GeneratedRegex(@"^(vnd|prs)\.|^(?!x[-.]).*\+[a-z0-9-]+$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TakenOnTrust();
}
