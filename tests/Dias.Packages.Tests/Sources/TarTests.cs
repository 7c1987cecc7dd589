using System.Formats.Tar;
using System.Security.Cryptography;
using System.Text;

namespace Dias.Packages.Tests;

public class TarTests
{
    private static readonly DateTime Time = new(2020, 5, 17, 12, 0, 0, DateTimeKind.Utc);
    private static readonly string[] Names = ["a.txt", "blåbær/syltetøy 100%.txt", $"{new string('m', 90)}/{new string('n', 90)}", $"{new string('ø', 120)}/{new string('x', 200)}/end"];

    [Theory]
    [InlineData("gnu")]
    [InlineData("oldgnu")]
    [InlineData("pax")]
    [InlineData("ustar")]
    [InlineData("v7")]
    public void Each_format_of_GNU_tar_is_read(string format)
    {
        using var temp = new TempFolder();
        var names = Names[..(format == "v7" ? 2 : format == "ustar" ? 3 : 4)];
        foreach (var name in names)
            temp.Write($"in/{name}", name);
        Tool.Run("tar", $"--format={format}", "-cf", temp["a.tar"], "-C", temp["in"], ".").Succeeded();

        using var source = PackageSource.Open(temp["a.tar"]);

        Assert.Empty(source.Findings);
        Assert.Equal(names.Order(StringComparer.Ordinal), source.Tree.Files.Select(file => file.Path.Value));
        Assert.All(source.Tree.Files, file => Assert.Equal(file.Path.Value, Encoding.UTF8.GetString(file.ReadAllBytes())));
    }

    [Fact]
    public void What_is_written_is_read_by_GNU_tar_and_by_dotnet()
    {
        using var temp = new TempFolder();
        Write(temp["a.tar"], Names.Select(name => PackageFile.FromBytes(PackagePath.Parse(name), Encoding.UTF8.GetBytes(name), Time)));

        var gnu = Tool.Run("tar", "-xf", temp["a.tar"], "-C", temp.Folder("gnu"));
        TarFile.ExtractToDirectory(temp["a.tar"], temp.Folder("dotnet"), overwriteFiles: false);

        Assert.Equal((0, ""), (gnu.ExitCode, gnu.Error));
        foreach (var path in Names.SelectMany(name => new[] { $"gnu/{name}", $"dotnet/{name}" }))
            Assert.Equal((path.Split('/', 2)[1], Time), (File.ReadAllText(temp[path]), File.GetLastWriteTimeUtc(temp[path])));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(200)]
    public void A_name_in_a_legacy_code_page_keeps_its_bytes(int length)
    {
        Needs.Linux();
        using var temp = new TempFolder();
        var name = RawName.Decode([.. Enumerable.Repeat((byte)0xF8, length)]);
        Write(temp["a.tar"], [PackageFile.FromBytes(PackagePath.Parse(name), [1], Time)]);

        Tool.Run("tar", "-xf", temp["a.tar"], "-C", temp.Folder("out")).Succeeded();

        using var unpacked = PackageSource.Open(temp["out"]);
        Assert.Equal(name, Assert.Single(unpacked.Tree.Files).Path.Value);
        Assert.Equal("name-legacy-encoding", Assert.Single(unpacked.Findings).Code);
    }

    [Fact]
    public void A_time_before_1970_survives()
    {
        using var temp = new TempFolder();
        var old = new DateTime(1905, 6, 7, 0, 0, 0, DateTimeKind.Utc);
        Write(temp["a.tar"], [PackageFile.FromBytes(PackagePath.Parse("a"), [1], old)]);

        using var source = PackageSource.Open(temp["a.tar"]);

        Assert.Equal(old, source.Tree.Files[0].Modified);
    }

    [Fact]
    public void A_file_over_8_GiB_and_the_one_after_it_are_found_again()
    {
        const long Size = (8L << 30) + 12_345;
        using var temp = new TempFolder();
        var huge = PackageFile.FromStream(PackagePath.Parse("huge.bin"), Size, Time, () => new Zeros(Size));
        using (var file = File.Create(temp["a.tar"]))
            Write(new Sparse(file), [huge, PackageFile.FromBytes(PackagePath.Parse("last.txt"), "slutt"u8.ToArray(), Time)]);

        using var source = PackageSource.Open(temp["a.tar"]);

        Assert.Equal([Size, 5], source.Tree.Files.Select(file => file.Size));
        Assert.Equal("slutt", Tool.Run("tar", "-xOf", temp["a.tar"], "last.txt").Succeeded());
        Assert.Contains($" {Size} ", Tool.Run("tar", "-tvf", temp["a.tar"]).Succeeded());
    }

    [Fact]
    public void A_file_that_changes_after_it_was_hashed_is_not_packed()
    {
        using var temp = new TempFolder();
        var file = PackageFile.FromDisk(PackagePath.Parse("a.txt"), temp.Write("a.txt", "before"));
        file.Hash(CancellationToken.None);
        temp.Write("a.txt", "after!");

        Assert.Equal("file-unstable", Assert.Throws<BadPackageException>(() => Write(Stream.Null, [file])).Finding.Code);
    }

    [Theory]
    [InlineData(0)]
    [InlineData((1 << 20) - 1)]
    [InlineData(1 << 20)]
    [InlineData((9 << 20) + 7)]
    public void Hashing_while_copying_gives_the_plain_hash(int size)
    {
        var bytes = new byte[size];
        new Random(size).NextBytes(bytes);
        using var copy = new MemoryStream();

        var fixity = HashingCopy.Run(new MemoryStream(bytes), copy);

        Assert.Equal((size, Convert.ToHexStringLower(SHA256.HashData(bytes))), (fixity.Size, fixity.Checksum.ToString()));
        Assert.True(bytes.AsSpan().SequenceEqual(copy.ToArray()));
    }

    private static void Write(string path, IEnumerable<PackageFile> files)
    {
        using var stream = File.Create(path);
        Write(stream, files);
    }

    private static void Write(Stream stream, IEnumerable<PackageFile> files)
    {
        var tar = new TarBuilder(stream);
        tar.AddTree(PackagePath.Root, new FileTree("", files), Time);
        tar.Finish();
    }

    private sealed class Zeros(long length) : ReadOnlyStream
    {
        private long _left = length;

        public override int Read(Span<byte> buffer)
        {
            var count = (int)Math.Min(buffer.Length, _left);
            buffer[..count].Clear();
            _left -= count;
            return count;
        }
    }

    /// <summary>Leaves holes for long runs of zeros, so that the test needs no room.</summary>
    private sealed class Sparse(FileStream file) : WriteOnlyStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            if (buffer.Length > 100_000 && !buffer.ContainsAnyExcept((byte)0))
                file.Position += buffer.Length;
            else
                file.Write(buffer);
        }
    }
}
