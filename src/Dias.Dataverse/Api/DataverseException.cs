using System.Net;

namespace Dias.Dataverse;

/// <summary>Dataverse did not give what was asked for. The message never holds the API key.</summary>
public sealed class DataverseException(string message, HttpStatusCode? status = null) : IOException(message)
{
    /// <summary>Null if there was no answer, or one with status 200 that could not be used.</summary>
    public HttpStatusCode? Status => status;

    /// <summary>Asking again may help.</summary>
    internal bool IsPassing { get; init; }

    internal TimeSpan RetryAfter { get; init; }

    internal bool IsRefusal => Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden;
}
