using System.Text;

namespace Dias.Asta;

/// <summary>In the order of ASTA's four numbers for a bad name.</summary>
internal enum NameFault
{
    StartsWithDigit,
    IllegalCharacter,
    TooLong,
    Reserved,
}

/// <summary>The rules for names of data files, variables and code lists (figure 9.11).</summary>
internal static class SqlNames
{
    public const int Longest = 128;

    private const string AstaLetters = "æøåäöáðéíóúýþÆØÅÄÖÁÐÉÍÓÚÝÞ";

    /// <summary>The reserved words of SQL:1999.</summary>
    private static readonly HashSet<string> Reserved = new("""
        ABSOLUTE ACTION ADD ADMIN AFTER AGGREGATE ALIAS ALL ALLOCATE ALTER AND ANY ARE ARRAY AS ASC ASSERTION AT AUTHORIZATION BEFORE BEGIN BINARY BIT
        BLOB BOOLEAN BOTH BREADTH BY CALL CASCADE CASCADED CASE CAST CATALOG CHAR CHARACTER CHECK CLASS CLOB CLOSE COLLATE COLLATION COLUMN COMMIT
        COMPLETION CONNECT CONNECTION CONSTRAINT CONSTRAINTS CONSTRUCTOR CONTINUE CORRESPONDING CREATE CROSS CUBE CURRENT CURRENT_DATE CURRENT_PATH
        CURRENT_ROLE CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER CURSOR CYCLE DATA DATE DAY DEALLOCATE DEC DECIMAL DECLARE DEFAULT DEFERRABLE DEFERRED
        DELETE DEPTH DEREF DESC DESCRIBE DESCRIPTOR DESTROY DESTRUCTOR DETERMINISTIC DIAGNOSTICS DICTIONARY DISCONNECT DISTINCT DOMAIN DOUBLE DROP
        DYNAMIC EACH ELSE END END-EXEC EQUALS ESCAPE EVERY EXCEPT EXCEPTION EXEC EXECUTE EXTERNAL FALSE FETCH FIRST FLOAT FOR FOREIGN FOUND FREE FROM
        FULL FUNCTION GENERAL GET GLOBAL GO GOTO GRANT GROUP GROUPING HAVING HOST HOUR IDENTITY IGNORE IMMEDIATE IN INDICATOR INITIALIZE INITIALLY INNER
        INOUT INPUT INSERT INT INTEGER INTERSECT INTERVAL INTO IS ISOLATION ITERATE JOIN KEY LANGUAGE LARGE LAST LATERAL LEADING LEFT LESS LEVEL LIKE
        LIMIT LOCAL LOCALTIME LOCALTIMESTAMP LOCATOR MAP MATCH MINUTE MODIFIES MODIFY MODULE MONTH NAMES NATIONAL NATURAL NCHAR NCLOB NEW NEXT NO NONE
        NOT NULL NUMERIC OBJECT OF OFF OLD ON ONLY OPEN OPERATION OPTION OR ORDER ORDINALITY OUT OUTER OUTPUT PAD PARAMETER PARAMETERS PARTIAL PATH
        POSTFIX PRECISION PREFIX PREORDER PREPARE PRESERVE PRIMARY PRIOR PRIVILEGES PROCEDURE PUBLIC READ READS REAL RECURSIVE REF REFERENCES REFERENCING
        RELATIVE RESTRICT RESULT RETURN RETURNS REVOKE RIGHT ROLE ROLLBACK ROLLUP ROUTINE ROW ROWS SAVEPOINT SCHEMA SCOPE SCROLL SEARCH SECOND SECTION
        SELECT SEQUENCE SESSION SESSION_USER SET SETS SIZE SMALLINT SOME SPACE SPECIFIC SPECIFICTYPE SQL SQLEXCEPTION SQLSTATE SQLWARNING START STATE
        STATEMENT STATIC STRUCTURE SYSTEM_USER TABLE TEMPORARY TERMINATE THAN THEN TIME TIMESTAMP TIMEZONE_HOUR TIMEZONE_MINUTE TO TRAILING TRANSACTION
        TRANSLATION TREAT TRIGGER TRUE UNDER UNION UNIQUE UNKNOWN UNNEST UPDATE USAGE USER USING VALUE VALUES VARCHAR VARIABLE VARYING VIEW WHEN WHENEVER
        WHERE WITH WITHOUT WORK WRITE YEAR ZONE
        """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), StringComparer.OrdinalIgnoreCase);

    public static string Unquote(string written) => written is ['"', _, .., '"'] ? written[1..^1] : written;

    /// <summary>As a SIP writes it.</summary>
    public static string ForSip(string name) => Reserved.Contains(name) ? $"\"{name}\"" : name;

    /// <summary>As an AIP writes it, whose schema also wants quotes when no letter comes first.</summary>
    public static string ForAip(string name) => name.Length > 0 && char.IsLetter(name[0]) ? ForSip(name) : $"\"{name}\"";

    public static NameFault? FaultOf(string written) => Unquote(written) switch
    {
        [>= '0' and <= '9', ..] => NameFault.StartsWithDigit,
        var name when name.Length == 0 || !name.All(IsLegal) => NameFault.IllegalCharacter,
        { Length: > Longest } => NameFault.TooLong,
        _ => Reserved.Contains(written) ? NameFault.Reserved : null,
    };

    /// <summary>ASTA knows fewer letters than the order, and no underscore first.</summary>
    public static bool AstaAccepts(string name) =>
        !name.StartsWith('_') && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_' || AstaLetters.Contains(c, StringComparison.Ordinal));

    /// <summary>Illegal characters become underscores, and a <c>v</c> goes before a digit. A legal name stays as it is.</summary>
    public static string Legal(string name)
    {
        var composed = name.Any(char.IsSurrogate) || name.Contains('\uFFFE', StringComparison.Ordinal) ? name : name.Normalize(NormalizationForm.FormC);
        var legal = string.Concat(composed.Trim().Select(c => IsLegal(c) ? c : '_'));
        return legal is [] or [>= '0' and <= '9', ..] ? "v" + legal : legal;
    }

    /// <summary>Cuts a name to a length and numbers it until it is not among <paramref name="taken"/>, to which it is added.</summary>
    public static string Unique(string name, ISet<string> taken, int longest = Longest - 2)
    {
        for (var number = 1; ; number++)
        {
            var suffix = number == 1 ? "" : $"_{number}";
            var candidate = name[..Math.Min(name.Length, longest - suffix.Length)] + suffix;
            if (taken.Add(candidate))
                return candidate;
        }
    }

    private static bool IsLegal(char c) => char.IsLetter(c) || char.IsAsciiDigit(c) || c == '_';
}
