using AntPat.Formats.Input;
using AntPat.Hosting;
using AntPat.Vmes.V1;
using Google.Protobuf;
using Microsoft.Data.Sqlite;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>Keeps jobs in <c>jobs.db</c> in the data directory, or in memory if there is none.</summary>
internal sealed class SqliteJobStore : IJobStore, IDisposable
{
    /// <summary>Covers the tables, and what a seed and a checkpoint mean. A change to any of them needs a migration.</summary>
    private const long FormatVersion = 1;

    private const int SqliteBusy = 5;

    // Inputs have their own table because SQLite rewrites a whole row at each checkpoint.
    private const string Schema = """
        CREATE TABLE IF NOT EXISTS jobs (
          position INTEGER PRIMARY KEY AUTOINCREMENT, id TEXT NOT NULL UNIQUE, request_hash TEXT NOT NULL,
          done INTEGER NOT NULL, summary BLOB NOT NULL, job BLOB NOT NULL, checkpoint BLOB NOT NULL);
        CREATE TABLE IF NOT EXISTS inputs (id TEXT PRIMARY KEY, input BLOB NOT NULL);
        """;

    private readonly SqliteConnection _connection;
    private readonly Lock _lock = new();

    public SqliteJobStore(HostSettings settings)
    {
        var path = settings.DataDirectory is [_, ..] directory ? Path.GetFullPath(Path.Combine(directory, "jobs.db")) : ":memory:";
        _connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = 2 }.ToString());
        try
        {
            if (settings.DataDirectory is [_, ..])
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            }

            _connection.Open();

            // The exclusive lock lasts as long as the process, and keeps a second server from running the same jobs.
            Query("PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL", _ => 0);
            if (Query("PRAGMA user_version", row => row.GetInt64(0))[0] is > FormatVersion and var version)
            {
                throw new InputException(path, $"has format {version}, and this AntPat reads up to {FormatVersion}. Use a newer AntPat.");
            }

            Write($"{Schema} PRAGMA user_version = {FormatVersion}");
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException or InputException)
        {
            _connection.Dispose();
            throw error as InputException ?? new InputException(path, error is SqliteException { SqliteErrorCode: SqliteBusy }
                ? "is in use by another AntPat server. Stop that one, or choose another data directory."
                : $"cannot be opened as a job store: {error.Message}");
        }
    }

    public Task InsertAsync(StoredJob job, JobInput input) => Task.Run(() => Write(
        """
        INSERT INTO jobs (id, request_hash, done, summary, job, checkpoint) VALUES ($0, $1, $2, $3, $4, $5);
        INSERT INTO inputs VALUES ($0, $6)
        """,
        [.. Columns(job), input.ToByteArray()]));

    public Task UpdateAsync(StoredJob job) =>
        Task.Run(() => Write("UPDATE jobs SET done = $2, summary = $3, job = $4, checkpoint = $5 WHERE id = $0", Columns(job)));

    public Task DeleteAsync(string id) => Task.Run(() => Write("DELETE FROM jobs WHERE id = $0; DELETE FROM inputs WHERE id = $0", id));

    public Task<StoredJob?> FindAsync(string id) => Task.Run(() => Query(
        "SELECT job, request_hash, checkpoint FROM jobs WHERE id = $0",
        row => new StoredJob(Job.Parser.ParseFrom((byte[])row[0]), row.GetString(1), (byte[])row[2]),
        id).SingleOrDefault());

    public Task<JobInput> ReadInputAsync(string id) =>
        Task.Run(() => JobInput.Parser.ParseFrom(Query("SELECT input FROM inputs WHERE id = $0", row => (byte[])row[0], id).Single()));

    public Task<IReadOnlyList<(long Position, Job Job)>> ListAsync(long beforePosition, int count) => Task.Run<IReadOnlyList<(long, Job)>>(() => Query(
        "SELECT position, summary FROM jobs WHERE position < $0 ORDER BY position DESC LIMIT $1",
        row => (row.GetInt64(0), Job.Parser.ParseFrom((byte[])row[1])),
        beforePosition,
        count));

    public Task<IReadOnlyList<string>> ListUnfinishedIdsAsync() =>
        Task.Run<IReadOnlyList<string>>(() => Query("SELECT id FROM jobs WHERE NOT done ORDER BY position", row => row.GetString(0)));

    public void Dispose()
    {
        lock (_lock)
        {
            _connection.Dispose();
        }
    }

    private static object[] Columns(StoredJob stored)
    {
        var summary = stored.Job.Clone();
        summary.ClearOutcome();
        return [stored.Job.Id, stored.RequestHash, stored.Job.Done, summary.ToByteArray(), stored.Job.ToByteArray(), stored.Checkpoint];
    }

    private void Write(string sql, params object[] values)
    {
        lock (_lock)
        {
            using var transaction = _connection.BeginTransaction();
            using var command = Command(sql, values);
            command.ExecuteNonQuery();
            transaction.Commit();
        }
    }

    private List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object[] values)
    {
        lock (_lock)
        {
            using var command = Command(sql, values);
            using var reader = command.ExecuteReader();
            List<T> rows = [];
            while (reader.Read())
            {
                rows.Add(read(reader));
            }

            return rows;
        }
    }

    private SqliteCommand Command(string sql, object[] values)
    {
        var command = _connection.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddRange(values.Select((value, i) => new SqliteParameter($"${i}", value)));
        return command;
    }
}
