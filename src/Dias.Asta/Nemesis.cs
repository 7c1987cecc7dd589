using Dias.Packages;

namespace Dias.Asta;

/// <summary>Tests a SIP against Schedule 9. It writes nothing.</summary>
public static class Nemesis
{
    /// <summary>In <see cref="Finding.Details"/>: ASTA's own number for the finding.</summary>
    public const string AstaCodeDetail = "astaCode";

    /// <summary>In <see cref="Finding.Details"/>: the clause of Executive Order 128.</summary>
    public const string ClauseDetail = "clause";

    /// <summary>In <see cref="Finding.Details"/>: what to do, in English.</summary>
    public const string GuidanceDetail = "guidance";

    /// <summary>In <see cref="Finding.Details"/>: what to do, in Danish.</summary>
    public const string DanishGuidanceDetail = "guidanceDa";

    /// <summary>In <see cref="Finding.Details"/> of a warning about something that the order allows and ASTA refuses.</summary>
    public const string AstaRefusesDetail = "astaRefuses";

    /// <param name="sip">A folder or an archive.</param>
    /// <param name="context">Gives the schemas, cancellation and <see cref="CheckContext.AllFindings"/>. Its findings are left alone.</param>
    /// <param name="progress">May be called from any thread.</param>
    public static SipTestResult Test(string sip, CheckContext context, IProgress<AstaProgress>? progress = null)
    {
        using var package = OpenPackage.At(sip, context.Cancellation);
        return SipTest.Run(package.Root, context, progress).ToResult();
    }
}
