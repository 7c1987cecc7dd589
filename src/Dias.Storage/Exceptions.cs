namespace Dias.Storage;

/// <summary>The target cannot be used now. That says nothing about the copies on it.</summary>
public class TargetUnreachableException(string message, Exception? cause = null) : IOException(message, cause);

/// <summary>A removable volume is not mounted. The message says which one, where it is kept, and where it goes.</summary>
public sealed class VolumeOfflineException(string message) : TargetUnreachableException(message);

/// <summary>An object lock keeps something from being deleted.</summary>
public sealed class ObjectLockedException(string message) : IOException(message);
