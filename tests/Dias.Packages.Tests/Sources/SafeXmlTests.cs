using System.Text;

namespace Dias.Packages.Tests;

public class SafeXmlTests
{
    static SafeXmlTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("utf-8", "utf-8", true, "")]
    [InlineData("utf-8", "UTF-8", false, "\r\n\r\n")]
    [InlineData("utf-16", "utf-8", true, "")]
    [InlineData("utf-16BE", "utf-16", false, "")]
    [InlineData("utf-8", "utf-16", false, "")]
    [InlineData("windows-1252", "windows-1252", false, "")]
    [InlineData("ibm865", "IBM865", false, "")]
    public void XML_reads_the_same_however_it_was_saved(string actual, string declared, bool withMark, string before)
    {
        var encoding = Encoding.GetEncoding(actual);
        byte[] bytes = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes($"{before}<?xml version=\"1.0\" encoding=\"{declared}\"?><a>blåbær</a>")];

        Assert.Equal("blåbær", SafeXml.Parse(bytes).Value);
    }

    [Theory]
    [InlineData("<!DOCTYPE a [<!ENTITY e SYSTEM \"other.xml\">]><a>&e;</a>", "xml-dtd", "DOCTYPE")]
    [InlineData("<a><b></a>", "xml-malformed", "'b'")]
    [InlineData("", "xml-malformed", "Root element")]
    [InlineData("<a>blåbær</a>", "xml-malformed", "E5 is not valid utf-8")]
    [InlineData("<?xml version='1.0' encoding='klingon'?><a/>", "xml-malformed", "klingon")]
    public void What_cannot_be_read_is_a_finding_that_names_the_cause(string xml, string code, string cause)
    {
        var finding = Load(Encoding.Latin1.GetBytes(xml));

        Assert.Equal((code, "a.xml"), (finding.Code, finding.Path));
        Assert.Contains(cause, finding.Message);
    }

    [Fact]
    public void Depth_has_a_limit() => Assert.Equal("limit-xml-depth", Load(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("<a>", 100_000)))).Code);

    [Fact]
    public void Findings_past_the_limit_are_counted_also_when_they_are_passed_on()
    {
        FindingList inner = [], outer = [];
        inner.AddRange(Enumerable.Range(0, FindingList.MostOfOneKind + 7).Select(n => Finding.Error("fault", $"{n}", "A fault.")));

        outer.AddRange(inner);

        Assert.Equal((FindingList.MostOfOneKind + 1, "7 more findings of this kind are not listed."), (outer.Count(), outer.Last().Message));
    }

    private static Finding Load(byte[] bytes)
    {
        var findings = new FindingList();
        Assert.Null(SafeXml.Load(PackageFile.FromBytes(PackagePath.Parse("a.xml"), bytes, default), findings));
        return Assert.Single(findings);
    }
}
