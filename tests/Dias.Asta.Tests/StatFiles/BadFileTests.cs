using System.Text;
using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta.Tests.StatFiles;

public class BadFileTests
{
    private const int MutationsPerFile = 250;
    private const long MostAllocated = 200 << 20;

    [Fact]
    public void A_file_that_is_cut_anywhere_is_refused_or_still_has_all_its_rows() => StatCorpus.Each(StatCorpus.DataFiles().Select(file => file.File), file =>
    {
        var whole = File.ReadAllBytes(StatCorpus.PathOf(file));
        var rows = CountRows(whole, file);
        for (var length = whole.Length - 1; length >= 0; length -= 1 + (whole.Length / 150))
        {
            // Nothing in a transport file of version 5 tells that rows should follow a whole record.
            if (file.EndsWith("sample.xpt") && length % 80 == 0)
                continue;
            if (Record.Exception(() => Assert.Equal(rows, CountRows(whole[..length], file))) is { } failure)
                Assert.True(failure is BadPackageException { Finding.Code: var code }
                    && (code == "stat-cut-off" || length < 64), $"Cut at {length}: {failure.Message}");
        }
    });

    [Fact]
    public void A_mutated_file_gives_rows_or_a_finding() => StatCorpus.Each(StatCorpus.DataFiles().Select(file => file.File), file =>
        Fuzz(file, mutated => CountRows(mutated, file)));

    [Fact]
    public void A_mutated_catalogue_gives_labels_or_a_finding() => StatCorpus.Each(StatCorpus.DataFiles().Select(file => file.Catalog).OfType<string>(), catalog =>
        Fuzz(Path.GetRelativePath(StatCorpus.PathOf(""), catalog), mutated =>
            _ = new SasCatalog(new StatSource(new MemoryStream(mutated), "formats", new(), ownsStream: true))));

    [Fact]
    public void A_flipped_bit_in_a_zsav_block_is_noticed()
    {
        var bytes = File.ReadAllBytes(StatCorpus.PathOf("pyreadstat/sample.zsav"));
        bytes[^50] ^= 1;

        Assert.Equal("stat-damaged", Assert.Throws<BadPackageException>(() => CountRows(bytes, "a.zsav")).Finding.Code);
    }

    [Theory]
    [InlineData("a.sav", "", "stat-cut-off", "empty")]
    [InlineData("a.sav", "\u001C\0\0\0\0\0\0\0ENCRYPTEDSAV\u0015\0\0\0\0\0\0\0", "stat-encrypted", "without a password")]
    [InlineData("a.sav", "Dear archive, here is the study.\nRegards\n", "stat-unknown-format", "no table")]
    [InlineData("a.csv", "PK\u0003\u0004\u0014\0", "stat-unknown-format", ".xlsx")]
    [InlineData("a.xpt", "**COMPRESSED** **COMPRESSED**", "stat-unknown-format", "CIMPORT")]
    [InlineData("a.dta", "<!doctype html><title>Sign in</title>", "stat-unknown-format", "web page")]
    [InlineData("a.csv", "\u0089PNG\r\n\u001A\n\0\0\0\rIHDR\0\0\0\u0001", "stat-unknown-format", ".sas7bdat")]
    [InlineData("a.dta", "<stata_dta><header><release>130</release><byteorder>LSF</byteorder>", "stat-unsupported", "130")]
    public void A_file_that_cannot_be_read_is_named_with_its_cause(string name, string content, string code, string cause)
    {
        var finding = Assert.Throws<BadPackageException>(() => CountRows(Encoding.Latin1.GetBytes(content), name)).Finding;

        Assert.Equal((code, name), (finding.Code, finding.Path));
        Assert.Contains(cause, finding.Message);
    }

    [Fact]
    public void A_SAS_file_whose_pages_are_unreadable_is_said_to_be_perhaps_encrypted()
    {
        var bytes = File.ReadAllBytes(StatCorpus.PathOf("haven/datetime.sas7bdat"));
        new Random(1).NextBytes(bytes.AsSpan(BitConverter.ToInt32(bytes, 200)));

        Assert.Contains("encrypted", Assert.Throws<BadPackageException>(() => CountRows(bytes, "a.sas7bdat")).Message);
    }

    [Fact]
    public void A_catalogue_is_not_taken_for_data()
    {
        var path = StatCorpus.PathOf("haven/tagged-na.sas7bcat");

        Assert.True(StatFile.IsCatalog(path));
        Assert.Contains("--catalog", Assert.Throws<BadPackageException>(() => StatFile.Open(path)).Message);
    }

    private static long CountRows(byte[] bytes, string name)
    {
        using var reader = StatFile.Open(new MemoryStream(bytes), name);
        while (reader.Read())
        {
            Assert.True(reader.Row <= bytes.Length * 1000L, "The rows never end.");
            foreach (var (column, variable) in reader.Variables.Index())
                variable.Scale?.TryToTime(reader[column].Number, out _);
        }
        return reader.Row;
    }

    private static void Fuzz(string file, Action<byte[]> read)
    {
        var original = File.ReadAllBytes(StatCorpus.PathOf(file));
        // Most of a SAS file is empty, so the mutations go where something stands.
        var places = Enumerable.Range(0, original.Length - 4).Where(place => original[place] is not (0 or 32)).ToArray();
        for (var seed = 0; seed < MutationsPerFile; seed++)
        {
            var mutated = Mutate([.. original], places, new Random(seed));
            var before = GC.GetAllocatedBytesForCurrentThread();

            var failure = Record.Exception(() => read(mutated));

            Assert.True(failure is null or BadPackageException, $"Seed {seed}: {failure}");
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < MostAllocated, $"Seed {seed} took too much memory.");
        }
    }

    private static byte[] Mutate(byte[] bytes, int[] places, Random random)
    {
        int[] extremes = [0, 1, -1, int.MaxValue, int.MinValue, 0x7FFF, 0xFFFF, 0x00FF_FFFF, unchecked((int)0xFFFF_FF7F)];
        for (var count = random.Next(1, 8); count > 0; count--)
        {
            var place = Math.Max(places[random.Next(places.Length)] - random.Next(2) * random.Next(8), 0);
            if (random.Next(3) == 0)
                BitConverter.TryWriteBytes(bytes.AsSpan(place), extremes[random.Next(extremes.Length)]);
            else
                bytes[place] = (byte)(random.Next(2) == 0 ? random.Next(256) : bytes[place] ^ (1 << random.Next(8)));
        }
        return bytes;
    }
}
