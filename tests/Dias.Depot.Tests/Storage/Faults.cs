using System.Data.Common;
using Dias.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Dias.Depot.Tests;

/// <summary>A real target that fails when told to. A write can fail before it begins, halfway, or after it has taken effect.</summary>
internal sealed class FaultyTarget(IStorageTarget inner, Func<string, string, bool> fails) : IStorageTarget
{
    public long? FreeBytes => inner.FreeBytes;

    public string Locate(string key) => inner.Locate(key);

    public TargetLabel? ReadLabel() => inner.ReadLabel();

    public void WriteLabel() => inner.WriteLabel();

    public void Probe() => inner.Probe();

    public string? Put(string key, Action<Stream> write) => After("stored", key, inner.Put(key, stream =>
    {
        write(stream);
        Pass("put", key);
    }));

    public string? Adopt(string key, string path) => After("stored", key, inner.Adopt(Pass("put", key), path));

    public StoredKey? Find(string key) => inner.Find(Pass("find", key));

    public Stream OpenRead(string key, string? version = null) => inner.OpenRead(Pass("read", key), version);

    public IEnumerable<StoredKey> List(string folder = "") => inner.List(Pass("list", folder));

    public string? SetAside(string key) => After("moved", key, inner.SetAside(Pass("move", key)));

    public void Delete(string key) => inner.Delete(Pass("delete", key));

    private string Pass(string operation, string key) => After(operation, key, key);

    private T After<T>(string operation, string key, T result) => fails(operation, key) ? throw new IOException($"Injected fault: {operation} {key}") : result;
}

/// <summary>A real database whose commands and commits fail when told to. A commit can also go through and still seem to fail.</summary>
internal sealed class FaultyDatabase(CatalogueDatabase inner, Func<bool> fails) : CatalogueDatabase
{
    internal override void Configure(DbContextOptionsBuilder options)
    {
        inner.Configure(options);
        options.AddInterceptors(new Interceptor(fails));
    }

    internal override void Migrate(CatalogueContext db) => inner.Migrate(db);

    internal override void TakeWriteLock(CatalogueContext db) => inner.TakeWriteLock(db);

    internal override void InsertFiles(CatalogueContext db, IEnumerable<FileRow> files) => inner.InsertFiles(db, fails() ? throw new Fault() : files);

    internal override void Close() => inner.Close();

    private sealed class Fault() : DbException("Injected fault: database");

    private sealed class Interceptor(Func<bool> fails) : DbCommandInterceptor, IDbTransactionInterceptor
    {
        public override InterceptionResult<DbDataReader> ReaderExecuting(DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result) => Pass(result);

        public override InterceptionResult<int> NonQueryExecuting(DbCommand command, CommandEventData eventData, InterceptionResult<int> result) => Pass(result);

        public InterceptionResult TransactionCommitting(DbTransaction transaction, TransactionEventData eventData, InterceptionResult result) => Pass(result);

        public void TransactionCommitted(DbTransaction transaction, TransactionEndEventData eventData) => Pass(eventData);

        private T Pass<T>(T result) => fails() ? throw new Fault() : result;
    }
}
