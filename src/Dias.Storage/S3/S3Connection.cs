using System.Collections.Concurrent;
using System.Net;
using Amazon;
using Amazon.Runtime;
using Amazon.S3;

namespace Dias.Storage;

/// <summary>Calls to one S3 server, made blocking, with every failure turned into an <see cref="IOException"/> that names the target.</summary>
internal sealed class S3Connection(S3Place place, S3Keys? keys, string name)
{
    /// <summary>A client owns a pool of connections, so it outlives the targets that use it.</summary>
    private static readonly ConcurrentDictionary<(string? Server, string? Region, S3Keys Keys), AmazonS3Client> Clients = new();

    public S3Place Place => place;

    /// <summary>The status that the server refused with, if that is what caused <paramref name="e"/>.</summary>
    public static HttpStatusCode? StatusOf(Exception e) => (e.InnerException as AmazonServiceException)?.StatusCode;

    /// <exception cref="FileNotFoundException">The bucket is there, but the key or version is not.</exception>
    /// <exception cref="TargetUnreachableException">Anything else.</exception>
    public T Call<T>(Func<IAmazonS3, CancellationToken, Task<T>> call)
    {
        // Keys are always explicit: the SDK's own search for them would go out on the network.
        var known = keys ?? throw Unreachable($"it has no keys. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or use 'dias storage set {name} --keys FILE'.", null);
        using var patience = new CancellationTokenSource(place.Timeout);
        try
        {
            var client = Clients.GetOrAdd((place.Server, place.Region, known), _ => Connect(known));
            // On the pool, so that a caller's synchronisation context cannot deadlock it.
            return Task.Run(() => call(client, patience.Token)).GetAwaiter().GetResult();
        }
        catch (AmazonS3Exception e) when (e.StatusCode == HttpStatusCode.NotFound && e.ErrorCode != "NoSuchBucket")
        {
            throw new FileNotFoundException($"It is not in {place.Url}.", e);
        }
        catch (AmazonServiceException e) when (e.StatusCode != 0)
        {
            // The server's own message may quote the access key.
            throw Unreachable($"the server answered {(int)e.StatusCode} {e.ErrorCode}.", e);
        }
        catch (Exception e) when (e is OperationCanceledException or TimeoutException)
        {
            throw Unreachable($"the server did not answer within {place.Timeout.TotalSeconds:0.#} seconds.", e);
        }
        catch (Exception e) when (e is AmazonServiceException or AmazonClientException or HttpRequestException or IOException or System.Xml.XmlException)
        {
            throw Unreachable(e.GetBaseException().Message, e);
        }
    }

    public TargetUnreachableException Unreachable(string cause, Exception? inner) => new($"The target '{name}' at {place.Url} cannot be used: {cause}", inner);

    private AmazonS3Client Connect(S3Keys known)
    {
        var config = new AmazonS3Config
        {
            MaxErrorRetry = 2,
            // Servers other than Amazon's reject or ignore the newer checksums. Each upload has its MD5, and is read back.
            RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED,
            ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED,
        };
        var region = place.Region ?? "us-east-1";
        if (place.Server is { } server)
            (config.ServiceURL, config.ForcePathStyle, config.AuthenticationRegion) = (server, true, region);
        else
            config.RegionEndpoint = RegionEndpoint.GetBySystemName(region);
        return new AmazonS3Client(
            known.SessionToken is { } token
                ? new SessionAWSCredentials(known.AccessKey, known.Secret, token)
                : new BasicAWSCredentials(known.AccessKey, known.Secret), config);
    }
}
