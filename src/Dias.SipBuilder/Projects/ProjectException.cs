namespace Dias.SipBuilder;

/// <summary>An edit or a file cannot be used. The message says why, and the project is as it was.</summary>
public sealed class ProjectException(string message, Exception? cause = null) : Exception(message, cause);
