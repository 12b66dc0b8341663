using System.Text;

namespace EBayes.Cli.Output;

/// <summary>The error stream, which drops what it cannot write: a closed terminal or a log on a full disk must not end the work.</summary>
internal sealed class ErrorWriter(Stream stream) : TextWriter
{
    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            stream.Write(Encoding.GetBytes(value ?? ""));
        }
        catch (IOException)
        {
            // There is nowhere left to say so.
        }
    }
}
