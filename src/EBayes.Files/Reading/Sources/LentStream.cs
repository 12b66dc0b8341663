namespace EBayes.Files.Reading.Sources;

/// <summary>The rest of a caller's stream. Closing this leaves that open, and each read looks for a request to stop.</summary>
internal sealed class LentStream(Stream stream, CancellationToken cancellation) : Stream
{
    private readonly long start = stream.CanSeek ? stream.Position : 0;

    public override bool CanRead => true;

    public override bool CanSeek => stream.CanSeek;

    public override bool CanWrite => false;

    public override long Length => stream.Length - start;

    public override long Position
    {
        get => stream.Position - start;
        set => stream.Position = value + start;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        return stream.Read(buffer);
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        stream.Seek(origin == SeekOrigin.Begin ? offset + start : offset, origin) - start;

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
