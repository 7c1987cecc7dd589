using System.Net;
using System.Net.Sockets;

namespace Dias.Storage.Tests;

public class S3TargetTests : TargetContract
{
    private static readonly S3Keys Keys = new(CephServer.AccessKey, CephServer.Secret);

    private S3Place Place => field ??= new S3Place(CephServer.NewUrl());

    [Theory, InlineData(5), InlineData(9 << 20)]
    public void A_locked_version_outlasts_deleting_and_its_key_can_be_used_again(int size)
    {
        var target = new S3Target(Place with { LockDays = 1, IsCompliance = true }, Keys, Label);
        target.WriteLabel();
        var locked = target.Put(Key, stream => stream.Write(Noise(size)));

        Assert.Throws<ObjectLockedException>(() => target.Delete(Key));
        Assert.Null(target.Find(Key));
        var next = target.Put(Key, stream => stream.Write("next"u8));

        Assert.Equal(size, Read(target, Key, locked).Length);
        Assert.Equal([new StoredKey(Key, 4, next), new StoredKey(Key, size, locked, IsCurrent: false)], target.List());
    }

    [Fact]
    public void A_wrong_secret_is_unreachable_and_is_not_repeated()
    {
        Target.Probe();

        var failure = Assert.Throws<TargetUnreachableException>(() => new S3Target(Place, Keys with { Secret = "wrong-secret" }, Label).OpenRead(Key));

        Assert.Contains("403", failure.Message);
        Assert.DoesNotContain("wrong-secret", failure.Message);
        Assert.DoesNotContain(CephServer.AccessKey, failure.Message);
    }

    [Fact]
    public void A_server_that_never_answers_times_out()
    {
        Environment.SetEnvironmentVariable("AWS_EC2_METADATA_DISABLED", "true");
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var target = new S3Target(new S3Place($"http://{silent.LocalEndpoint}/bucket") { Timeout = TimeSpan.FromSeconds(0.3) }, Keys, Label);

        Assert.Contains("did not answer", Assert.Throws<TargetUnreachableException>(target.Probe).Message);
    }

    [Theory]
    [InlineData("s3://bucket", "s3://bucket", null, "bucket", "")]
    [InlineData("s3://bucket/a/b/?endpoint=http://127.0.0.1:9000&region=x", "s3://bucket/a/b", "http://127.0.0.1:9000", "bucket", "a/b/")]
    [InlineData("http://KEY:se/cr+et@127.0.0.1:9000/bucket/a", "http://127.0.0.1:9000/bucket/a", "http://127.0.0.1:9000", "bucket", "a/")]
    public void A_url_is_taken_apart_and_loses_its_keys(string text, string url, string? server, string bucket, string prefix)
    {
        var (place, keys) = S3Place.Parse(text);

        Assert.Equal((url, server, bucket, prefix), (place.Url, place.Server, place.Bucket, place.Prefix));
        Assert.Equal(text.Contains('@') ? new S3Keys("KEY", "se/cr+et") : null, keys);
    }

    [Theory, InlineData("s3://"), InlineData("http://KEY:secret@127.0.0.1"), InlineData("ftp://127.0.0.1/bucket"), InlineData("s3://bucket?password=secret")]
    public void A_bad_url_is_refused_without_its_secret(string text) => Assert.DoesNotContain("secret", Assert.Throws<FormatException>(() => S3Place.Parse(text)).Message);

    protected override IStorageTarget Open(TargetLabel label) => new S3Target(Place, Keys, label);
}
