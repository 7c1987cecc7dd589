using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using CsCheck;

namespace Dias.Packages.Tests;

public sealed class PackageSourceTests : IDisposable
{
    private static readonly Dictionary<string, string[]> Packers = new()
    {
        ["tar"] = ["tar", "-cf", "packed", "sak"],
        ["gzip"] = ["tar", "-czf", "packed", "sak"],
        ["bzip2"] = ["tar", "-cjf", "packed", "sak"],
        ["bzip2-streams"] = ["sh", "-c", "tar -cf - sak | split -b 4096 --filter=bzip2 >packed"],
        ["xz"] = ["tar", "-cJf", "packed", "sak"],
        ["xz-blocks"] = ["tar", "-I", "xz --block-size=100000 --check=crc32", "-cf", "packed", "sak"],
        ["zstd"] = ["tar", "--zstd", "-cf", "packed", "sak"],
        ["zip"] = ["zip", "-qr", "packed.zip", "sak"],
        ["zip-bzip2"] = ["zip", "-qr", "-Z", "bzip2", "packed.zip", "sak"],
        ["7z"] = ["7z", "a", "packed.7z", "sak"],
        ["zip-password"] = ["zip", "-qr", "-P", "hemmelig", "packed.zip", "sak"],
        ["zip-aes"] = ["7z", "a", "-tzip", "-mem=AES256", "-phemmelig", "packed.zip", "sak"],
        ["7z-password"] = ["7z", "a", "-phemmelig", "packed.7z", "sak"],
        ["7z-hidden-names"] = ["7z", "a", "-phemmelig", "-mhe=on", "packed.7z", "sak"],
    };

    private static readonly SourceOptions WithPassword = new() { Password = "hemmelig" };

    private readonly TempFolder _temp = new();

    public static TheoryData<string> Plain => ["tar", "gzip", "bzip2", "bzip2-streams", "xz", "xz-blocks", "zstd", "zip", "zip-bzip2", "7z"];

    public static TheoryData<string> Encrypted => ["zip-password", "zip-aes", "7z-password", "7z-hidden-names"];

    public void Dispose() => _temp.Dispose();

    [Theory, MemberData(nameof(Plain)), MemberData(nameof(Encrypted))]
    public void An_archive_gives_the_tree_of_its_folder_whatever_it_is_called(string packer)
    {
        using var archive = PackageSource.Open(Pack(packer), WithPassword);
        using var folder = PackageSource.Open(_temp["sak"] + Path.DirectorySeparatorChar);

        var tree = archive.Tree.Subtree(archive.Tree.Wrapper);
        Assert.Empty(archive.Findings);
        Assert.Equal(folder.Tree.Files.Select(file => (file.Path, file.Sha256)), tree.Files.Select(file => (file.Path, file.Sha256)));
        Assert.Equal(folder.Tree.Folders, tree.Folders);
        Assert.Equal(("sak", "sak"), (tree.Name, folder.Tree.Name));
        Assert.Equal(Encrypted.Any(row => row.Data == packer), archive.WasEncrypted);
    }

    [Theory, MemberData(nameof(Encrypted))]
    public void A_missing_or_wrong_password_is_named(string packer)
    {
        var path = Pack(packer);

        Assert.Equal("archive-encrypted", Fatal(path).Code);
        Assert.Equal("archive-password-wrong", Fatal(path, new SourceOptions { Password = "feil" }).Code);
    }

    [Theory, MemberData(nameof(Plain))]
    public void An_archive_that_is_cut_off_is_refused(string packer)
    {
        var bytes = File.ReadAllBytes(Pack(packer));

        // A tar may lose the padding after its end marker. Any other archive needs its last byte.
        foreach (var length in new[] { bytes.Length / 2, packer == "tar" ? 1024 : bytes.Length - 1 })
        {
            var finding = Fatal(_temp.Write("cut", bytes[..length]));
            Assert.Equal("cut", finding.Path);
            Assert.Contains("cut off", finding.Message);
        }
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    [InlineData("xz")]
    [InlineData("xz-blocks")]
    [InlineData("zstd")]
    [InlineData("zip")]
    [InlineData("7z")]
    public void A_flipped_byte_in_compressed_data_is_found(string packer)
    {
        var whole = File.ReadAllBytes(Pack(packer));

        Assert.All([0.3, 0.45, 0.6, 0.8], share =>
        {
            var bytes = whole.ToArray();
            bytes[(int)(bytes.Length * share)] ^= 0x10;
            Assert.Equal("archive-damaged", Fatal(_temp.Write("flipped", bytes)).Code);
        });
    }

    [Theory]
    [InlineData("bzip2", 11)]
    [InlineData("gzip", -6)]
    [InlineData("zstd", -2)]
    public void The_checksum_of_a_compressed_stream_is_checked(string packer, int place)
    {
        var bytes = File.ReadAllBytes(Pack(packer));
        bytes[place < 0 ? bytes.Length + place : place] ^= 1;

        Assert.Equal("archive-damaged", Fatal(_temp.Write("flipped", bytes)).Code);
    }

    [Theory, MemberData(nameof(Plain))]
    public void Damage_anywhere_gives_findings_and_no_exception(string packer)
    {
        var whole = File.ReadAllBytes(Pack(packer, large: false));
        Gen.Select(Gen.Int[0, Math.Min(whole.Length, 4096) - 1], Gen.Byte[1, 255]).Sample((at, mask) =>
        {
            var bytes = whole.ToArray();
            bytes[at] ^= mask;
            var result = Validate(_temp.Write("damaged", bytes));
            Assert.True(result.Verdict == Verdict.Invalid || result.Report is not null);
        }, seed: "0N0XIzNsQ0O2", iter: 40, threads: 1);
    }

    [Fact]
    public void Any_flipped_byte_in_the_first_header_shows_a_damaged_tar()
    {
        var whole = Tars.Of(new UstarTarEntry(TarEntryType.RegularFile, "a.txt") { DataStream = new MemoryStream([1]) });
        // The last two bytes of the checksum field only end it.
        foreach (var at in Enumerable.Range(0, 512).Where(at => at is not (154 or 155)))
        {
            var bytes = whole.ToArray();
            bytes[at] ^= 0x41;
            Assert.Equal("archive-damaged", Fatal(_temp.Write("flipped", bytes)).Code);
        }
    }

    [Theory]
    [InlineData("../outside.txt", TarEntryType.RegularFile, "entry-outside-root")]
    [InlineData("/etc/outside.txt", TarEntryType.RegularFile, "entry-outside-root")]
    [InlineData("link", TarEntryType.SymbolicLink, "entry-link")]
    [InlineData("link", TarEntryType.HardLink, "entry-link")]
    [InlineData("device", TarEntryType.CharacterDevice, "entry-special")]
    [InlineData("pipe", TarEntryType.Fifo, "entry-special")]
    [InlineData("a/b.txt", TarEntryType.RegularFile, "entry-duplicate")]
    [InlineData("a", TarEntryType.RegularFile, "entry-duplicate")]
    public void An_unsafe_entry_is_refused_by_name(string name, TarEntryType type, string code)
    {
        var entry = new PaxTarEntry(type, name);
        if (type is TarEntryType.SymbolicLink or TarEntryType.HardLink)
            entry.LinkName = "a/b.txt";

        var finding = Fatal(_temp.Write("a.tar", Tars.Of(Tars.File("a/b.txt", "b"), entry)));

        Assert.Equal((code, name), (finding.Code, finding.Path));
    }

    [Fact]
    public void Links_and_pipes_in_a_folder_or_zip_are_refused_without_being_opened()
    {
        _temp.Write("sak/a.txt", "a");
        File.CreateSymbolicLink(_temp["sak/loop"], _temp["sak"]);
        Tool.RunIn(_temp.Path, "zip", "-qry", "sak.zip", "sak").Succeeded();
        Tool.Run("mkfifo", _temp["sak/pipe"]).Succeeded();

        Assert.Equal([("entry-link", "loop"), ("entry-special", "pipe")], Validate(_temp["sak"]).Findings.Select(finding => (finding.Code, finding.Path)));
        Assert.Equal("entry-link", Fatal(_temp["sak.zip"]).Code);
    }

    [Theory]
    [InlineData("empty.tar", 0)]
    [InlineData("empty.tar", 10240)]
    [InlineData("empty.txt", 0)]
    public void An_empty_file_or_tar_is_refused(string name, int zeros) => Assert.Equal("archive-empty", Fatal(_temp.Write(name, new byte[zeros])).Code);

    [Fact]
    public void An_empty_zip_or_folder_is_refused()
    {
        ZipFile.CreateFromDirectory(_temp.Folder("nothing"), _temp["nothing.zip"]);

        Assert.Equal(["archive-empty", "archive-empty"], new[] { "nothing", "nothing.zip" }.Select(name => Fatal(_temp[name]).Code));
    }

    [Fact]
    public void Two_joined_tars_are_refused_since_the_second_would_be_lost() =>
        Assert.Contains("joined", Fatal(_temp.Write("a.tar", [.. Tars.Of(Tars.File("a", "a")), .. Tars.Of(Tars.File("b", "b"))])).Message);

    [Fact]
    public void Limits_stop_a_bomb_before_it_is_decoded()
    {
        var header = Tars.Of(new UstarTarEntry(TarEntryType.RegularFile, "bomb"))[..512];
        "77777777777"u8.CopyTo(header.AsSpan(124));
        "        "u8.CopyTo(header.AsSpan(148));
        Encoding.ASCII.GetBytes(Convert.ToString(header.Sum(b => b), 8).PadLeft(6, '0') + "\0").CopyTo(header, 148);
        using (var gzip = new GZipStream(File.Create(_temp["bomb.tgz"]), CompressionLevel.Fastest))
            gzip.Write(header);

        Assert.Equal("limit-expansion", Fatal(_temp["bomb.tgz"]).Code);
        Assert.Equal("limit-entries", Fatal(Pack("zip"), new SourceOptions { Limits = new Limits { Entries = 3 } }).Code);
        Assert.Equal("limit-path", Fatal(_temp.Write("long.tar", Tars.Of(Tars.File(string.Concat(Enumerable.Repeat("mappe/", 700)) + "a", "a")))).Code);
    }

    [Fact]
    public void An_office_file_or_a_compressed_file_stays_one_file()
    {
        _temp.Write("docx/[Content_Types].xml", "<Types/>");
        ZipFile.CreateFromDirectory(_temp["docx"], _temp["brev.docx"]);
        Tool.Run("gzip", _temp.Write("tabell.csv", "a;b")).Succeeded();

        foreach (var name in new[] { "brev.docx", "tabell.csv.gz" })
        {
            using var source = PackageSource.Open(_temp[name]);
            Assert.Equal((SourceFormat.File, name), (source.Format, Assert.Single(source.Tree.Files).Path.Value));
        }
    }

    [Fact]
    public void A_file_that_only_calls_itself_an_archive_can_be_accepted_as_a_file() =>
        Assert.Equal(("archive-unrecognised", false), Validate(_temp.Write("a.tar", "not a tar")).Findings.Select(finding => (finding.Code, finding.IsFatal)).Single());

    [Fact]
    public void A_zip_from_Windows_has_folders_but_a_backslash_in_a_tar_is_a_letter()
    {
        using (var zip = ZipFile.Open(_temp["a.zip"], ZipArchiveMode.Create))
            zip.CreateEntry(@"mappe\a.txt");
        using var fromZip = PackageSource.Open(_temp["a.zip"]);
        using var fromTar = PackageSource.Open(_temp.Write("a.tar", Tars.Of(Tars.File(@"mappe\a.txt", "a"))));

        Assert.Equal(["mappe/a.txt", @"mappe\a.txt"], new[] { fromZip, fromTar }.Select(source => source.Tree.Files[0].Path.Value));
    }

    private static Validation Validate(string path, SourceOptions? options = null) => Validation.Run(new Inspector([], []), path, new CheckContext(SchemaLibrary.None), options: options);

    private static Finding Fatal(string path, SourceOptions? options = null) => Assert.Single(Validate(path, options).Findings, finding => finding.IsFatal);

    /// <summary>Packs with an outside program, and gives the archive a name that says nothing.</summary>
    private string Pack(string packer, bool large = true)
    {
        var noise = new byte[large ? 300_000 : 300];
        new Random(1).NextBytes(noise);
        _temp.Write("sak/bilde.bin", noise);
        _temp.Write("sak/Vedlegg æøå/100% #1+2.txt", string.Concat(Enumerable.Repeat("tekst ", 100)));
        _temp.Write("sak/tom.txt", "");
        _temp.Folder("sak/tom mappe");
        // Fixed times give the same bytes in each run.
        foreach (var path in Directory.GetFileSystemEntries(_temp["sak"], "*", SearchOption.AllDirectories).Append(_temp["sak"]))
            File.SetLastWriteTimeUtc(path, new DateTime(2020, 5, 17, 0, 0, 0, DateTimeKind.Utc));
        // A packer's name begins with the compressor that tar or the shell calls on.
        if (Packers[packer][0] is "tar" or "sh")
            Needs.Program(packer.Split('-')[0]);
        var start = Tool.Start(Packers[packer][0], Packers[packer][1..]);
        (start.WorkingDirectory, start.Environment["LC_ALL"]) = (_temp.Path, "C.UTF-8");
        Tool.Run(start).Succeeded();
        File.Move(Directory.GetFiles(_temp.Path, "packed*").Single(), _temp["delivery"]);
        return _temp["delivery"];
    }
}
